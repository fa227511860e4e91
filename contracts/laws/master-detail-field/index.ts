import { UpdatePanel } from "../../../controls/ajax/update-panel.js";
import { TableCell } from "../../../controls/basic/table.js";
import { controlsUnder } from "../../../controls/core/control-node.js";
import { sameValue } from "../../../controls/data/records.js";
import { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import type { MasterDetailField } from "../../../controls/master-detail/master-detail-field.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { stepFor } from "../../engine/visit/steps.js";
import type { Script } from "../../hosts/local/local-host.js";
import { collapseSpace } from "../../page/dom/dom.js";
import type { Action, Field } from "../../page/dom/model.js";
import { show } from "../../page/show.js";
import {
  allSetups,
  type Cell,
  cellsIn,
  clickLink,
  editCases,
  openCell,
  playWith,
  saveStep,
} from "../data-control-field/cells.js";
import { DataControlFieldContract } from "../data-control-field/index.js";
import { instanceIn, type LocalLaw, localLaw, type LocalVisit, openScripted } from "../support/local.js";

const fieldOf = (cell: Cell): MasterDetailField => cell.field as MasterDetailField;
const chosenIn = ({ choices, initial }: Field): string =>
  choices[(initial as readonly number[])[0] ?? -1]?.label ?? "nothing";

function listIn(visit: LocalVisit): Field {
  const list = openCell(visit).inputs.find(({ choices }) => choices.length > 0);
  assume(list, "the cell has no list");
  return list;
}

/** Chooses a referenced record other than the row's own, and gives its key and text. */
async function chooseAnother(visit: LocalVisit): Promise<{ key: unknown; label: string }> {
  const [list, { dataValueField, dataTextField }] = [listIn(visit), fieldOf(openCell(visit))];
  const record = visit.site.store?.referenced?.records.findLast((one) => one[dataTextField] !== chosenIn(list));
  const label = collapseSpace(String(record?.[dataTextField]));
  const index = list.choices.findIndex((choice) => choice.label === label);
  assume(record && index >= 0);
  await visit.take(stepFor(visit.last, { item: list, value: [index] }));
  return { key: record[dataValueField], label };
}

const everyEdit: LocalLaw["cases"] = async (_, run) =>
  (await allSetups(run)).flatMap((setup) => editCases(setup, true).slice(-3));

const startsAtKey = localLaw({
  says: "a row shows the text of its key, and in edit mode lists the legal keys with its own selected",
  needs: "a row to edit",
  weight: 0,
  cases: async (_, run) =>
    (await allSetups(run)).flatMap((setup) =>
      editCases(setup)
        .slice(1)
        .flatMap((one) => [one, { ...one, variant: "again" }]),
    ),

  async checkCase(run, given) {
    const visit = await playWith(run, given, {});
    const { record } = openCell(visit);
    const { dataTextField, nullDisplayText } = fieldOf(openCell(visit));
    const text = collapseSpace(String(record[dataTextField] ?? nullDisplayText));
    const shown = cellsIn(visit, visit.previous).find((cell) => cell.record === record)?.text;
    if (!shown?.includes(text)) {
      return {
        visit,
        detail: [`- the row shows "${text}"`, `+ the row shows "${shown}"`],
        cause: "a normal row does not show dataTextField.",
      };
    }
    if (given.variant === "again") {
      await chooseAnother(visit);
      await visit.play([clickLink("Cancel"), ...given.steps.slice(-1)]);
    }
    const list = listIn(visit);
    const legal = (visit.site.store?.referenced?.records ?? []).map((one) => collapseSpace(String(one[dataTextField])));
    const missing = legal.filter((label) => !list.choices.some((choice) => choice.label === label));
    if (missing.length > 0) {
      return {
        visit,
        detail: `The list lacks ${missing.map(show).join(", ")}.`,
        cause: "the list is not bound to the master's source.",
      };
    }
    if (chosenIn(list) === shown || chosenIn(list) === text) return undefined;
    return {
      visit,
      detail: [`- "${text}" is selected`, `+ "${chosenIn(list)}" is selected`],
      cause: "the row's key is not given to the control when an edit begins.",
    };
  },
});

const writesChoice = localLaw({
  says: "an update or insert writes the chosen key, with its type, under dataValueField",
  needs: "a key to choose",
  weight: 0,
  cases: everyEdit,

  async checkCase(run, given) {
    const visit = await playWith(run, given, {});
    const cell = openCell(visit);
    const { key } = await chooseAnother(visit);
    await visit.take(saveStep(cell));
    const write = visit.site.store?.writes.at(-1);
    const name = fieldOf(cell).dataValueField;
    const values = write && write.kind !== "delete" ? write.values : {};
    if (sameValue(values[name], key)) return undefined;
    return {
      visit,
      detail: [`- ${show({ [name]: key })} is written`, `+ ${show(values)} is written`],
      cause: "extractValuesFromCell does not pass on the control's selectedValue as it is.",
    };
  },
});

const keepsChoice = localLaw({
  says: "the choice is kept when the referenced record is edited in the cell",
  needs: "a referenced record to edit",
  weight: 0,
  async cases(sequences, run) {
    const inGrid = editCases(await run.host.usualSetup()).slice(0, 1);
    return [...(await everyEdit(sequences, run)), ...inGrid.map((one) => ({ ...one, variant: "the row moves" }))];
  },

  async checkCase(run, given) {
    const visit = await playWith(run, given, {});
    const { label } = await chooseAnother(visit);
    if (given.variant === "the row moves") await visit.take({ do: "change-data", change: "add-first" });
    for (const wanted of ["Edit", "Update"]) {
      const item = openCell(visit).actions.find((action) => action.label === wanted);
      assume(item);
      await visit.take(stepFor(visit.last, { item }));
    }
    const found = chosenIn(listIn(visit));
    if (found === label) return undefined;
    const cause =
      "the write binds the row again, which builds a new control. Its selected value must be kept outside it, as the session store does.";
    return { visit, detail: [`- "${label}" is selected`, `+ "${found}" is selected`], cause };
  },
});

const RENAMED = "Renamed in the cell";

/** A panel that always refreshes would hide that the field does not ask it to. */
const refreshOnlyOnDemand: Script = (_, page) =>
  page.on("preInit", () => {
    for (const panel of page.controls) if (panel instanceof UpdatePanel) panel.updateMode = "conditional";
  });

const showsWrite = localLaw({
  says: "a change to the referenced record shows in the list, and in the other rows that refer to it",
  needs: "a referenced record to edit",
  follows: ["picker-keeps-choice"],
  weight: 0,
  async cases(_, run) {
    const setup = await run.host.usualSetup();
    return [setup, { ...setup, hosting: "in-update-panel" } as const].flatMap((one) => editCases(one).slice(0, 1));
  },

  async checkCase(run, given) {
    const visit = await (await openScripted(run, given.setup, refreshOnlyOnDemand)).play(given.steps);
    const { label } = await chooseAnother(visit);
    const take = (item: Action | Field | undefined, value?: string): Promise<unknown> => {
      assume(item);
      return visit.take(stepFor(visit.last, { item, value }));
    };
    await take(openCell(visit).actions.find((action) => action.label === "Edit"));
    const { inputs, actions } = openCell(visit);
    const box = inputs.find(({ initial }) => initial === label);
    await take(box, RENAMED);
    await take(actions.find((action) => action.label === "Update"));
    assume(visit.site.store?.referenced?.writes.length);
    const isListed = listIn(visit).choices.some((choice) => choice.label === label);
    if (!isListed && !cellsIn(visit).some(({ text }) => text === label)) return undefined;
    return {
      visit,
      detail: `${isListed ? "The list" : "Another row"} still shows "${label}".`,
      cause: "the view is not bound again after the write, or the reply refreshes only the cell.",
    };
  },
});

const SETTINGS = { masterSkinID: "masterSkin", detailSkinID: "detailSkin", enableTheming: false };

const passesSettings = localLaw({
  says: "the control in the cell gets the field's source ids, skin ids, keys and enableTheming",
  needs: "a row to edit",
  weight: 0,
  cases: async (_, run) => editCases(await run.host.usualSetup()).slice(-2),

  async checkCase(run, given) {
    // The referenced records have both these fields, and the default is the key alone.
    const { dataValueField, dataTextField } = fieldOf(openCell(await playWith(run, given, {})));
    const settings = { ...SETTINGS, dataKeyNames: [dataValueField, dataTextField] };
    const visit = await playWith(run, given, settings);
    const field = fieldOf(openCell(visit));
    const control = controlsUnder(instanceIn(visit.last)).find((one) => one instanceof DataBoundMasterDetail);
    assume(control);
    const { masterDataSourceID, detailDataSourceID } = field;
    const wanted = Object.entries({ ...settings, masterDataSourceID, detailDataSourceID });
    const lost = wanted.filter(([name, value]) => !sameValue(Reflect.get(control, name), value));
    const detail = lost.flatMap(([name, value]) => [
      `- ${name} is ${show(value)}`,
      `+ ${name} is ${show(Reflect.get(control, name))}`,
    ]);
    return lost.length === 0 ? undefined : { visit, detail, cause: "the cell's control is built without them." };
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
