// A selection or an edit belongs to one record, which its key names. A view without keys has only positions.
import type { WritingEventArgs } from "../../../controls/views/events.js";
import { GridView } from "../../../controls/views/grid-view.js";
import type { Case } from "../../engine/cases/cases.js";
import { recordSetups } from "../../engine/generate/record-setups.js";
import type { Violation } from "../../engine/violation.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, set } from "../../engine/visit/operations.js";
import { stepFor } from "../../engine/visit/steps.js";
import { isStock } from "../../hosts/local/own-members.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { show } from "../../page/show.js";
import { casesFor } from "../support/controls.js";
import { instanceIn, listen, localLaw, type LocalRun, type LocalVisit, openScripted } from "../support/local.js";
import { endingIn, lastClickOf, viewIn } from "./clicks.js";
import { generatesAllFields } from "./plain-records.js";

const NEW_KEYS = "new keys";

function openKeyless(run: LocalRun, setup: Setup): Promise<LocalVisit> {
  return openScripted(run, setup, (control, _, store) => {
    const grid = control as GridView;
    grid.dataKeyNames = [];
    // With no keys, it takes a listener to say which record a write is for.
    listen(grid, "rowDeleting", ({ keys, rowIndex }: WritingEventArgs) => {
      for (const name of store?.keys ?? []) keys[name] = store?.records[rowIndex]?.[name];
    });
  });
}

async function selectionMoves(run: LocalRun, setup: Setup, verb: string | undefined): Promise<Violation | undefined> {
  assume(setup.data && setup.data.records.length > 2);
  const visit = await openKeyless(run, setup);
  const selectedIn = (frame: Frame): unknown => instanceIn<GridView>(frame).selectedRow?.dataItem;
  const was = selectedIn(await visit.postBack([set("selectedIndex", 1, "load"), call("dataBind", "load")]));
  const item = visit.view.actions.find(({ label }) => label === "Delete");
  assume(was !== undefined && (verb === "sort" || item));
  const sorting: Operation = { do: "call", at: "load", path: ["sort"], args: [setup.data.keys[0], "descending"] };
  const now = await (item && verb !== "sort" ? visit.take(stepFor(visit.last, { item })) : visit.postBack([sorting]));
  const is = selectedIn(now);
  if (is === undefined || show(is) === show(was) || instanceIn<GridView>(now).selectedIndex !== 1) return undefined;
  return {
    visit,
    given: [
      "the grid has no dataKeyNames, and code selects its second row",
      ...(verb === "sort" ? ["the last postback calls sort"] : []),
    ],
    detail: [`- ${show(was)} is selected, or nothing`, `+ ${show(is)} is selected`],
    cause: "an override of onKeysInvalid does not call the base class.",
  };
}

async function markOutlivesKeys(run: LocalRun, given: Case): Promise<Violation | undefined> {
  const { verb, step, approach } = await lastClickOf(run, given);
  const visit = await (await approach()).play([step]);
  const other = visit.fields.find((field) => !visit.keys.includes(field));
  const index = verb === "select" ? "selectedIndex" : "editIndex";
  const reading = (as: string): Operation => ({ do: "get", path: [index], at: "load", as });
  assume(other);
  const now = await visit.postBack([reading("before"), set("dataKeyNames", [other], "load"), reading("after")]);
  assume(now.value("before") !== -1);
  if (now.value("after") === -1) return undefined;
  return {
    visit,
    given: [`the last postback sets dataKeyNames to ${show([other])}`],
    detail: `${index} is still ${show(now.value("after"))}, by a key of the old fields.`,
    cause: "an override of dataKeyNames or onKeysInvalid does not call the base class.",
  };
}

export const marksEndWithKeys = localLaw({
  says: "in a grid, a selection or an edit ends when its key no longer names its record",
  needs: "a grid's row to select or edit",
  follows: ["code-does-as-click", "selection-follows-key"],
  weight: 0,
  async cases(_, run) {
    if (!(run.host.create() instanceof GridView)) return [];
    const marking = (await endingIn(run, ["select", "edit"])).map((one) => ({ ...one, variant: NEW_KEYS }));
    const { featured } = await recordSetups(run);
    return [...marking, ...casesFor(featured, ["sort", "delete"])];
  },
  checkCase: (run, given) =>
    given.variant === NEW_KEYS ? markOutlivesKeys(run, given) : selectionMoves(run, given.setup, given.variant),
});

export const generatedKeysReadOnly = localLaw({
  says: "the generated fields of an edit row offer no input for the record's key",
  needs: "a row of generated fields to edit",
  weight: 0,
  cases: (_, run) => endingIn(run, ["edit"]),

  async checkCase(run, given) {
    const { step, approach } = await lastClickOf(run, given);
    const visit = await (await approach()).play([step]);
    const view = viewIn(visit.last);
    const rows = view.rows.filter(({ rowState }) => rowState === "edit");
    assume(generatesAllFields(view) && rows.length > 0);
    const editable = rows.flatMap((row) => view["entriesOf"](row, false)).map(({ name }) => name);
    const key = view.dataKeyNames.find((name) => editable.includes(name));
    if (key === undefined) return undefined;
    return {
      visit,
      detail: `The key ${key} can be edited.`,
      cause: "the fields are generated without regard to dataKeyNames.",
      // A subclass may let its keys be changed.
      isAdvice: !isStock(view),
    };
  },
});
