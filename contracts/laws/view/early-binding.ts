// A page may bind its view before the click has been delivered, to data that has changed since the visitor saw it.
import type { RecordView } from "../../../controls/views/record-view.js";
import type { Case } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call } from "../../engine/visit/operations.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { DataChange } from "../../hosts/data/store.js";
import type { Operation } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import { localLaw, type LocalRun, type LocalVisit, openScripted } from "../support/local.js";
import { endingIn, lastClickOf } from "./clicks.js";
import { givePlainRecords } from "./plain-records.js";

const BINDINGS = {
  load: "the last postback calls dataBind during load",
  construction: "each request binds the view to an array, before it joins the page",
} as const;
const CHANGES: readonly DataChange[] = ["add-first", "keep-one"];

const ROWS: Operation = { do: "get", path: ["rows"], fields: ["dataItem"], at: "load", as: "rows" };

async function approachBoundEarly(run: LocalRun, { setup, steps }: Case): Promise<LocalVisit> {
  const visit = await openScripted(run, setup, (view, _, store) => {
    givePlainRecords(view as RecordView, store);
    view.dataBind();
  });
  return visit.play(steps.slice(0, -1));
}

export const earlyBindingKeepsCommand = localLaw({
  says: "a binding before the click is delivered changes neither the record that it reaches nor the page that follows",
  needs: "a command",
  follows: ["command-reaches-record", "listener-does-write", "typing-survives-binding"],
  weight: 0,
  async cases(_, run) {
    const variants = Object.keys(BINDINGS).flatMap((moment) => CHANGES.map((change) => `${moment} ${change}`));
    const clicks = await endingIn(run, ["select", "edit", "update", "delete"]);
    return clicks.flatMap((one) => variants.map((variant) => ({ ...one, variant })));
  },

  async checkCase(run, given) {
    const [moment, change] = (given.variant ?? "").split(" ") as [keyof typeof BINDINGS, DataChange];
    const { step, approach } = await lastClickOf(run, given);
    const click = async (visit: Pick<Visit, "take">, operations: readonly Operation[]): Promise<Frame> => {
      await visit.take({ do: "change-data", change });
      return visit.take(step, operations);
    };
    const afterwards = [call("dataBind", "loadComplete")];
    const bindingLate = async (): Promise<Frame> => click(await approach(), afterwards);
    const expected = await bindingLate();
    const visit = moment === "load" ? await approach() : await approachBoundEarly(run, given);
    assume(run.changes((await approach()).view, visit.view).length === 0, "the view needs a data source control");
    const now = await click(visit, moment === "load" ? [call("dataBind", "load"), ROWS] : afterwards);

    const found = {
      visit,
      given: [BINDINGS[moment]],
      cause: "an override builds the rows from the new data while the click is still on its way to the old ones.",
    };
    const rows = (now.seen?.results.rows?.value ?? []) as readonly { dataItem: unknown }[];
    if (change === "add-first" && rows.some(({ dataItem }) => dataItem === undefined))
      return { ...found, detail: "After the binding a row has no dataItem, though its record is still there." };
    const [wanted, written] = [expected, now].map(({ writes }) => show(writes));
    if (wanted !== written) return { ...found, detail: [`- it writes ${wanted}`, `+ it writes ${written}`] };
    const changes = await run.steadyChanges(expected.view, now.view, async () => (await bindingLate()).view);
    return changes.length === 0
      ? undefined
      : { ...found, changes, detail: "Bound after the click (-) and before it (+):" };
  },
});
