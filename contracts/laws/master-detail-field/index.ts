import {
  controlsUnder,
  DataBoundMasterDetail,
  type FieldValues,
  type MasterDetailField,
  sameValue,
  TableCell,
  UpdatePanel,
} from "../../../controls/index.js";
import {
  CELLS,
  cellsIn,
  clickLink,
  editCases,
  fieldIn,
  openCell,
  playWith,
  save,
  textBeforeEdit,
} from "../data-control-field/cells.js";
import { DataControlFieldContract } from "../data-control-field/index.js";
import {
  assume,
  type Case,
  collapseSpace,
  type Contract,
  type ControlHost,
  type ControlSubject,
  defineContract,
  eachDataset,
  example,
  type Field,
  type Frame,
  get,
  instanceIn,
  type LocalSubject,
  openScripted,
  type Script,
  show,
  type Visit,
} from "../local.js";
import { clickAmong, combinations, contrast } from "../support/examples.js";

const chosenIn = ({ choices, initial }: Field): string =>
  choices[(initial as readonly number[])[0] ?? -1]?.label ?? "nothing";
const offers = ({ choices }: Field, text: string): boolean => choices.some(({ label }) => label === text);
const selected = (expected: string, found: string): string[] =>
  contrast(`"${expected}" is selected`, `"${found}" is selected`);

function listIn(visit: Visit): Field {
  const list = openCell(visit).inputs.find(({ choices }) => choices.length > 0);
  assume(list, "the cell has no list");
  return list;
}

/** The records that the field can refer to. */
function legalChoices(visit: Visit): { key: unknown; label: string }[] {
  const { dataValueField = "", dataTextField = "" } = fieldIn(visit);
  const records = visit.site.store?.referenced?.records ?? [];
  return records.map((one) => ({ key: one[dataValueField], label: collapseSpace(String(one[dataTextField])) }));
}

/** Chooses a referenced record other than the row's own. */
async function chooseAnother(visit: Visit): Promise<{ key: unknown; label: string }> {
  const list = listIn(visit);
  const choice = legalChoices(visit).findLast(({ label }) => label !== chosenIn(list));
  assume(choice && offers(list, choice.label));
  await visit.use(list, [list.choices.findIndex(({ label }) => label === choice.label)]);
  return choice;
}

const clickInCell = (visit: Visit, label: string): Promise<Frame> => clickAmong(visit, openCell(visit).actions, label);

/** With each set of data: an edit in a GridView, and an edit and an insert in a DetailsView. */
async function everyKindOfEdit(subject: ControlSubject): Promise<Case[]> {
  return (await eachDataset(subject)).flatMap(({ setup }) => editCases(setup, true).slice(-3));
}

const startsAtKey = example({
  says: "a row shows the text of its key, and in edit mode lists the legal keys with its own selected",
  about: "a row to edit",
  async cases(subject) {
    const edits = (await eachDataset(subject)).flatMap(({ setup }) => editCases(setup).slice(1));
    return combinations(edits, [{ isSecondEdit: false }, { isSecondEdit: true, variant: "again" }]);
  },

  async check(subject, given) {
    const visit = await playWith(subject, given);
    const { dataTextField = "", nullDisplayText } = fieldIn(visit);
    const text = collapseSpace(String(openCell(visit).record[dataTextField] ?? nullDisplayText));
    const shown = textBeforeEdit(visit);
    if (!shown?.includes(text)) {
      const detail = contrast(`the row shows "${text}"`, `the row shows "${shown}"`);
      return { visit, detail, cause: "a normal row does not show dataTextField." };
    }
    if (given.isSecondEdit) {
      await chooseAnother(visit);
      await visit.play([clickLink("Cancel"), ...given.steps.slice(-1)]);
    }
    const list = listIn(visit);
    const missing = legalChoices(visit).flatMap(({ label }) => (offers(list, label) ? [] : show(label)));
    if (missing.length > 0)
      return {
        visit,
        detail: `The list lacks ${missing.join(", ")}.`,
        cause: "the list is not bound to the master's source.",
      };
    if (chosenIn(list) === shown || chosenIn(list) === text) return undefined;
    const cause = "the row's key is not given to the control when an edit begins.";
    return { visit, detail: selected(text, chosenIn(list)), cause };
  },
});

const writesChoice = example({
  says: "an update or insert writes the chosen key, with its type, under dataValueField",
  about: "a key to choose",
  cases: everyKindOfEdit,

  async check(subject, given) {
    const visit = await playWith(subject, given);
    const [cell, { dataValueField: name = "" }] = [openCell(visit), fieldIn(visit)];
    const { key } = await chooseAnother(visit);
    const values = (await save(visit, cell)) ?? {};
    if (sameValue(values[name], key)) return undefined;
    return {
      visit,
      detail: contrast(`${show({ [name]: key })} is written`, `${show(values)} is written`),
      cause: "extractValuesFromCell does not pass on the control's selectedValue as it is.",
    };
  },
});

const keepsChoice = example<ControlHost, { rowMoves?: boolean }>({
  says: "the choice is kept when the referenced record is edited in the cell",
  about: "a referenced record to edit",
  cases: async (subject) => [
    ...(await everyKindOfEdit(subject)),
    { ...editCases(await subject.host.usualSetup())[0], variant: "the row moves", rowMoves: true },
  ],

  async check(subject, given) {
    const visit = await playWith(subject, given);
    const { label } = await chooseAnother(visit);
    if (given.rowMoves) await visit.take({ do: "change-data", change: "add-first" });
    await clickInCell(visit, "Edit");
    await clickInCell(visit, "Update");
    const found = chosenIn(listIn(visit));
    const cause =
      "the write binds the row again, which builds a new control. Its selected value must be kept outside it, as the session store does.";
    return found === label ? undefined : { visit, detail: selected(label, found), cause };
  },
});

/** A panel that always refreshes would hide that the field does not ask it to. */
const refreshOnlyOnDemand: Script = (_, page) =>
  page.on("preInit", () => {
    for (const panel of page.controls) if (panel instanceof UpdatePanel) panel.updateMode = "conditional";
  });

const showsWrite = example({
  says: "a change to the referenced record shows in the list, and in the other rows that refer to it",
  about: "a referenced record to edit",
  follows: ["picker-keeps-choice"],
  async cases({ host }: LocalSubject) {
    const setup = await host.usualSetup();
    return [setup, { ...setup, hosting: "in-update-panel" } as const].flatMap((one) => editCases(one).slice(0, 1));
  },

  async check(subject, { setup, steps }) {
    const visit = await (await openScripted(subject, setup, refreshOnlyOnDemand, CELLS)).play(steps);
    const { label } = await chooseAnother(visit);
    await clickInCell(visit, "Edit");
    const { inputs, actions } = openCell(visit);
    const box = inputs.find(({ initial }) => initial === label);
    assume(box);
    await visit.use(box, "Renamed in the cell");
    await clickAmong(visit, actions, "Update");
    assume(visit.site.store?.referenced?.writes.length);
    const isListed = offers(listIn(visit), label);
    if (!isListed && !cellsIn(visit).some(({ text }) => text === label)) return undefined;
    return {
      visit,
      detail: `${isListed ? "The list" : "Another row"} still shows "${label}".`,
      cause: "the view is not bound again after the write, or the reply refreshes only the cell.",
    };
  },
});

const passesSettings = example({
  says: "the control in the cell gets the field's source ids, skin ids, keys and enableTheming",
  about: "a row to edit",
  cases: async ({ host }) => editCases(await host.usualSetup()).slice(-2),

  async check(subject, given) {
    const { dataValueField, dataTextField } = fieldIn(await subject.open(given.setup, CELLS));
    // The referenced records have both these fields, and the default is the key alone.
    const dataKeyNames = [dataValueField, dataTextField];
    const settings = { masterSkinID: "masterSkin", detailSkinID: "detailSkin", enableTheming: false, dataKeyNames };
    const sources = { ...get("field", ["masterDataSourceID", "detailDataSourceID"]), as: "sources" };
    const visit = await playWith(subject, given, settings, [sources]);
    const control = controlsUnder(instanceIn(visit.last)).find((one) => one instanceof DataBoundMasterDetail);
    assume(control);
    const detail = Object.entries({ ...settings, ...visit.last.value<FieldValues>("sources") })
      .filter(([name, value]) => !sameValue(Reflect.get(control, name), value))
      .flatMap(([name, value]) =>
        contrast(`${name} is ${show(value)}`, `${name} is ${show(Reflect.get(control, name))}`),
      );
    return detail.length === 0 ? undefined : { visit, detail, cause: "the cell's control is built without them." };
  },
});

function requireError(what: string, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!/Cannot read properties|is not a function/.test(String(error))) return;
    throw new Error(`${what} fails with no word of the cause: ${String(error)}`, { cause: error });
  }
  throw new Error(`${what} raises no error.`);
}

/**
 * The kit supplies the referenced records, and any of `dataValueField` and `dataTextField` that the factory leaves out.
 */
export const MasterDetailFieldContract: Contract<MasterDetailField> = defineContract<MasterDetailField>({
  name: "MasterDetailField",
  extends: [DataControlFieldContract as Contract<MasterDetailField>],
  laws: {
    "picker-starts-at-key": startsAtKey,
    "picker-writes-choice": writesChoice,
    "picker-keeps-choice": keepsChoice,
    "picker-shows-write": showsWrite,
    "picker-gets-settings": passesSettings,
    "picker-refuses-misuse": {
      says: "setting dataField is an error, and so is extracting from a cell that lacks the control",
      check(field) {
        requireError("Setting dataField", () => (field.dataField = "name"));
        requireError("Extracting from an empty cell", () => field.extractValuesFromCell({}, new TableCell(), "edit"));
      },
    },
  },
});
