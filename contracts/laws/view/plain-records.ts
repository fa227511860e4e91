// A view whose records are an array, and not a data source control's.
import { DetailsView } from "../../../controls/views/details-view.js";
import type { WritingEventArgs } from "../../../controls/views/events.js";
import { GridView } from "../../../controls/views/grid-view.js";
import type { RecordView } from "../../../controls/views/record-view.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { DataStore } from "../../hosts/data/store.js";
import { isStock } from "../../hosts/local/own-members.js";
import type { View } from "../../page/dom/view.js";
import type { Verb } from "../../page/rows/commands.js";
import { show } from "../../page/show.js";
import { fixedCases } from "../support/controls.js";
import { instanceIn, listen, localLaw, openScripted } from "../support/local.js";
import { endingIn, eventsFor, lastClickOf, WRITES } from "./clicks.js";

/** Gives the view the store's records in place of its source, and listeners that write to the store. */
export function givePlainRecords(view: RecordView, store: DataStore | undefined, hasListeners = true): void {
  if (!store) return;
  view.dataSourceID = "";
  view.dataSource = store.records;
  const writes = {
    update: ({ keys, values }: WritingEventArgs) => store.update(keys, values),
    insert: ({ values }: WritingEventArgs) => store.insert(values),
    delete: ({ keys }: WritingEventArgs) => store.delete(keys),
  };
  for (const [verb, write] of hasListeners ? Object.entries(writes) : []) {
    for (const event of eventsFor(view, verb as Verb).slice(0, 1)) {
      listen(view, event, (args: WritingEventArgs) => {
        write(args);
        view.dataSource = store.records;
      });
    }
  }
}

const NO_LISTENER = "no listener";

export const listenerDoesWrite = localLaw({
  says: "with plain records, a listener's write shows as a source's would, and with no listener the view says why it failed",
  needs: "a write",
  follows: ["commands-raise-events", "failed-write-is-told"],
  weight: 0,
  cases: async (_, run) => (await endingIn(run, WRITES)).flatMap((one) => [one, { ...one, variant: NO_LISTENER }]),

  async checkCase(run, given) {
    const { step, plain, approach } = await lastClickOf(run, given);
    assume(plain.writes.length > 0);
    let hasListeners = true;
    const visit = await openScripted(run, given.setup, (view, _, store) =>
      givePlainRecords(view as RecordView, store, hasListeners),
    );
    await visit.play(given.steps.slice(0, -1));
    assume(run.changes((await approach()).view, visit.view).length === 0, "the view needs a data source control");
    hasListeners = given.variant !== NO_LISTENER;
    const now = await visit.take(step);
    if (!hasListeners) {
      const { errorMessage } = instanceIn<RecordView>(now);
      if (errorMessage !== "" && !/Cannot read properties/.test(errorMessage)) return undefined;
      return {
        visit,
        given: ["dataSource is an array, and nothing listens for the write"],
        detail: `Nothing was written, and errorMessage is ${show(errorMessage)}.`,
        cause: "the write counts on a data source control.",
      };
    }
    const again = async (): Promise<View> => (await run.play(given.setup, given.steps)).view;
    const changes = await run.steadyChanges(plain.view, now.view, again);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      given: ["dataSource is an array, which a listener of the -ing event replaces"],
      detail: "With a data source control (-) and with the array (+):",
      cause: "the view binds again only when its source has changed.",
    };
  },
});

const WORDS = ["Plum", "Quince"];

export const plainValuesShown = localLaw({
  says: "a view that generates its fields shows a list of plain values",
  needs: "a view with generated fields alone",
  follows: ["records-shown"],
  weight: 0,
  cases: fixedCases(),

  async checkCase(run) {
    const sample = run.host.create() as RecordView;
    assume(generatesAllFields(sample) && sample.visible && sample.currentMode === "readOnly");
    const source = { dataSourceID: "", dataKeyNames: [], dataSource: WORDS };
    // A subclass may be made for records of one kind.
    const visit = await attempt(() => openScripted(run, {}, (view) => Object.assign(view, source)));
    assume(visit, "the view does not take plain values");
    if (visit.last.ownHtml.includes(WORDS[0] as string)) return undefined;
    return {
      visit,
      given: [`dataSource is ${show(WORDS)}`],
      detail: "No value is shown.",
      cause: "the fields are generated from the records' properties, and a plain value has none.",
      isAdvice: !isStock(sample),
    };
  },
});

export function generatesAllFields(view: RecordView): boolean {
  if (view instanceof GridView) return view.autoGenerateColumns && view.columns.length === 0;
  return view instanceof DetailsView && view.autoGenerateRows && view.fields.length === 0;
}
