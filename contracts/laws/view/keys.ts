// A selection or an edit belongs to one record, which its key names. A view without keys has only positions.
import { GridView, type WritingEventArgs } from "../../../controls/index.js";
import {
  assume,
  call,
  callWith,
  type Case,
  example,
  get,
  instanceIn,
  listen,
  type LocalSubject,
  type LocalVisit,
  openScripted,
  type Operation,
  recordSetups,
  type Script,
  set,
  type Setup,
  show,
  type Violation,
} from "../local.js";
import { clickAmong, combinations, contrast } from "../support/examples.js";
import { endingIn, generatesAllFields, lastClickOf, viewIn } from "./clicks.js";
import { subclassMayMeanIt } from "./excuses.js";

export const marksEndWithKeys = example({
  says: "in a grid, a selection or an edit ends when its key no longer names its record",
  about: "a grid's row to select or edit",
  follows: ["code-does-as-click", "selection-follows-key"],
  async cases(subject: LocalSubject) {
    if (!(subject.host.create() instanceof GridView)) return [];
    const { featured } = await recordSetups(subject);
    return [
      ...combinations(await endingIn(subject, ["select", "edit"]), [{ variant: "new keys", move: undefined }]),
      { setup: featured, variant: "sort", move: sortByCode },
      { setup: featured, variant: "delete", move: deleteFirstRow },
    ];
  },
  check: (subject, { move, ...given }) =>
    move ? selectionEndsWithMove(subject, given.setup, move) : markEndsWithNewKeys(subject, given),
});

async function markEndsWithNewKeys(subject: LocalSubject, given: Case): Promise<Violation | undefined> {
  const { verb, plain: visit } = await lastClickOf(subject, given);
  const other = visit.fields.find((field) => !visit.keys.includes(field));
  const index = verb === "select" ? "selectedIndex" : "editIndex";
  const reading = (as: string): Operation => ({ ...get(index), at: "load", as });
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

/** Brings another record to the second row, and gives the words for what the visit's steps do not show. */
type RowMove = (visit: LocalVisit) => Promise<string[]>;

async function sortByCode(visit: LocalVisit): Promise<string[]> {
  await visit.postBack([callWith("sort", [visit.setup.data?.keys[0], "descending"], "load")]);
  return ["the last postback calls sort"];
}

async function deleteFirstRow(visit: LocalVisit): Promise<string[]> {
  await clickAmong(visit, visit.view.actions, "Delete");
  return [];
}

const withoutKeys: Script = (grid, _, store) => {
  (grid as GridView).dataKeyNames = [];
  // With no keys, it takes a listener to say which record a write is for.
  listen(grid, "rowDeleting", ({ keys, rowIndex }: WritingEventArgs) => {
    for (const name of store?.keys ?? []) keys[name] = store?.records[rowIndex]?.[name];
  });
};

async function selectionEndsWithMove(
  subject: LocalSubject,
  setup: Setup,
  move: RowMove,
): Promise<Violation | undefined> {
  assume(setup.data && setup.data.records.length > 2);
  const visit = await openScripted(subject, setup, withoutKeys);
  await visit.postBack([set("selectedIndex", 1, "load"), call("dataBind", "load")]);
  const was = instanceIn<GridView>(visit.last).selectedRow?.dataItem;
  assume(was !== undefined);
  const moved = await move(visit);
  const { selectedIndex, selectedRow } = instanceIn<GridView>(visit.last);
  const is = selectedRow?.dataItem;
  if (is === undefined || show(is) === show(was) || selectedIndex !== 1) return undefined;
  return {
    visit,
    given: ["the grid has no dataKeyNames, and code selects its second row", ...moved],
    detail: contrast(`${show(was)} is selected, or nothing`, `${show(is)} is selected`),
    cause: "an override of onKeysInvalid does not call the base class.",
  };
}

export const generatedKeysReadOnly = example({
  says: "the generated fields of an edit row offer no input for the record's key",
  about: "a row of generated fields to edit",
  cases: (subject) => endingIn(subject, ["edit"]),

  async check(subject, given) {
    const { plain: visit } = await lastClickOf(subject, given);
    const view = viewIn(visit.last);
    const rows = view.rows.filter(({ rowState }) => rowState === "edit");
    assume(generatesAllFields(view) && rows.length > 0);
    // The page does not tell which field an input is for, since a subclass may give the columns any headers.
    const editable = rows.flatMap((row) => view["entriesOf"](row, false)).map(({ name }) => name);
    const key = view.dataKeyNames.find((name) => editable.includes(name));
    const cause = "the fields are generated without regard to dataKeyNames.";
    return key === undefined ? undefined : { visit, detail: `The key ${key} can be edited.`, cause };
  },
  excuses: [subclassMayMeanIt],
});
