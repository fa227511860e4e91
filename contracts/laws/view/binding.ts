// A view that the page binds by itself: to an array in place of a data source control, or earlier than usual.
import type { RecordView, WritingEventArgs } from "../../../controls/index.js";
import type { DataStore } from "../../hosts/data/store.js";
import {
  assume,
  attempt,
  call,
  changed,
  example,
  type Frame,
  get,
  listen,
  type LocalSubject,
  type LocalVisit,
  openScripted,
  type Operation,
  type Script,
  show,
  type Verb,
  type Violation,
  type Visit,
} from "../local.js";
import { combinations, contrast, describeValues, setAll, steadyChanges } from "../support/examples.js";
import { endingIn, eventsFor, generatesAllFields, lastClickOf, viewIn, WRITES } from "./clicks.js";
import { subclassMayMeanIt } from "./excuses.js";

/** Gives the view the store's records in place of its source, and listeners that write to the store. */
function giveArray(view: RecordView, store: DataStore | undefined, hasListeners = true): void {
  if (!store) return;
  view.dataSourceID = "";
  view.dataSource = store.records;
  const onWrite = (verb: Verb, write: (args: WritingEventArgs) => unknown): void => {
    const [event] = eventsFor(view, verb);
    if (!hasListeners || !event) return;
    listen(view, event, (args: WritingEventArgs) => {
      write(args);
      view.dataSource = store.records;
    });
  };
  onWrite("update", ({ keys, values }) => store.update(keys, values));
  onWrite("insert", ({ values }) => store.insert(values));
  onWrite("delete", ({ keys }) => store.delete(keys));
}

/** A visit under the script that stands just before the last step of `plain`, and sees the same page there. */
async function approachWith(subject: LocalSubject, plain: Visit, script: Script): Promise<LocalVisit> {
  const visit = await (await openScripted(subject, plain.setup, script)).play(plain.steps.slice(0, -1));
  assume(subject.changes(plain.previous.view, visit.view).length === 0, "the view needs a data source control");
  return visit;
}

export const listenerDoesWrite = example({
  says: "with plain records, a listener's write shows as a source's would, and with no listener the view says why it failed",
  about: "a write",
  follows: ["commands-raise-events", "failed-write-is-told"],
  cases: async (subject: LocalSubject) =>
    combinations(await endingIn(subject, WRITES), [{ isHeard: true }, { isHeard: false, variant: "no listener" }]),

  async check(subject, given) {
    const { step, plain } = await lastClickOf(subject, given);
    assume(plain.last.writes.length > 0);
    let hasListeners = true;
    const visit = await approachWith(subject, plain, (view, _, store) =>
      giveArray(view as RecordView, store, hasListeners),
    );
    hasListeners = given.isHeard;
    await visit.take(step);
    if (!given.isHeard) return unexplainedFailure(visit);
    return changed({
      visit,
      changes: await steadyChanges(subject, plain, visit, () => subject.playOnPage(given)),
      given: ["dataSource is an array, which a listener of the -ing event replaces"],
      detail: "With a data source control (-) and with the array (+):",
      cause: "the view binds again only when its source has changed.",
    });
  },
});

function unexplainedFailure(visit: Visit): Violation | undefined {
  const { errorMessage } = viewIn(visit.last);
  if (errorMessage !== "" && !/Cannot read properties/.test(errorMessage)) return undefined;
  return {
    visit,
    given: ["dataSource is an array, and nothing listens for the write"],
    detail: `Nothing was written, and errorMessage is ${show(errorMessage)}.`,
    cause: "the write counts on a data source control.",
  };
}

const WORDS = ["Plum", "Quince"] as const;

export const plainValuesShown = example({
  says: "a view that generates its fields shows a list of plain values",
  about: "a view with generated fields alone",
  follows: ["records-shown"],

  async check(subject: LocalSubject) {
    const sample = subject.host.create() as RecordView;
    assume(generatesAllFields(sample) && sample.visible && sample.currentMode === "readOnly");
    const visit = await attempt(() =>
      subject.open({}, setAll({ dataSourceID: "", dataKeyNames: [], dataSource: WORDS })),
    );
    // A subclass may be made for records of one kind.
    assume(visit, "the view does not take plain values");
    if (visit.last.ownHtml.includes(WORDS[0])) return undefined;
    return {
      visit,
      given: describeValues({ dataSource: WORDS }),
      detail: "No value is shown.",
      cause: "the fields are generated from the records' properties, and a plain value has none.",
    };
  },
  excuses: [subclassMayMeanIt],
});

const BINDING_LATE = [call("dataBind", "loadComplete")];
const BINDING_IN_LOAD: Operation[] = [call("dataBind", "load"), { ...get("rows", ["dataItem"]), at: "load" }];

const bindToArray: Script = (view, _, store) => {
  giveArray(view as RecordView, store);
  view.dataBind();
};

/** When the view is bound, and how the data has changed since the visitor saw it. */
const EARLY_BINDINGS = combinations(
  [
    { moment: "load", says: "the last postback calls dataBind during load", operations: BINDING_IN_LOAD },
    {
      moment: "construction",
      says: "each request binds the view to an array, before it joins the page",
      operations: BINDING_LATE,
      script: bindToArray,
    },
  ],
  [{ change: "add-first" }, { change: "keep-one" }] as const,
).map((binding) => ({ ...binding, variant: `${binding.moment} ${binding.change}` }));

export const earlyBindingKeepsCommand = example({
  says: "a binding before the click is delivered changes neither the record that it reaches nor the page that follows",
  about: "a command",
  follows: ["command-reaches-record", "listener-does-write", "typing-survives-binding"],
  cases: async (subject: LocalSubject) =>
    combinations(await endingIn(subject, ["select", "edit", "update", "delete"]), EARLY_BINDINGS),

  async check(subject, { says, script = () => {}, operations, change, ...given }) {
    const { step, plain, approach } = await lastClickOf(subject, given);
    const click = async (visit: Visit, binding: readonly Operation[]): Promise<Frame> => {
      await visit.take({ do: "change-data", change });
      return visit.take(step, binding);
    };
    const bindingLate = async (): Promise<Frame> => click(await approach(), BINDING_LATE);
    const visit = await approachWith(subject, plain, script);
    const [expected, now] = [await bindingLate(), await click(visit, operations)];

    const cause = "an override builds the rows from the new data while the click is still on its way to the old ones.";
    const found = { visit, given: [says], cause };
    const rows = (now.seen?.results.rows?.value ?? []) as readonly { dataItem: unknown }[];
    if (change === "add-first" && rows.some(({ dataItem }) => dataItem === undefined))
      return { ...found, detail: "After the binding a row has no dataItem, though its record is still there." };
    const [wanted, written] = [show(expected.writes), show(now.writes)];
    if (wanted !== written) return { ...found, detail: contrast(`it writes ${wanted}`, `it writes ${written}`) };
    const changes = await steadyChanges(subject, expected, now, bindingLate);
    return changed({ ...found, changes, detail: "Bound after the click (-) and before it (+):" });
  },
});
