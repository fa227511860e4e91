// The master and the detail stand in panels of their own, so each change must name those that it concerns.
import type { ContainerType } from "../../../controls/master-detail/base-master-detail.js";
import type { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import { pursue } from "../../engine/generate/goals.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, set } from "../../engine/visit/operations.js";
import type { RecordVisit } from "../../engine/visit/record-visit.js";
import { type ClickStep, type Step, stepFor } from "../../engine/visit/steps.js";
import { labelFieldOf } from "../../hosts/local/bindings/flat.js";
import type { Operation } from "../../hosts/operations.js";
import { instanceIn, localLaw } from "../support/local.js";
import { after, PICK, picking } from "./picking.js";

const RENAMED = "Renamed elsewhere";

/** Changes the label of a record, which both panes show. */
function rename({ site: { store }, index }: RecordVisit, id: string): void {
  assume(store && !store.keys.includes(labelFieldOf(store)));
  const record = index.recordOf(id);
  store.update(Object.fromEntries(store.keys.map((key) => [key, record[key]])), { [labelFieldOf(store)]: RENAMED });
}

/** A click in one pane that leaves the other as it is: Edit in the detail, or Select on the selected row. */
function clickIn(pane: ContainerType, visit: RecordVisit, picking: Step | undefined): ClickStep {
  if (pane === "master") {
    assume(picking?.do === "click");
    return picking;
  }
  const { detail } = instanceIn<DataBoundMasterDetail>(visit.last);
  const edit = visit.last.page.offering("edit").find(({ action }) => action.name.startsWith(detail.uniqueID));
  assume(edit);
  return stepFor(visit.last, { item: edit.action }) as ClickStep;
}

interface Change {
  readonly says: string;
  /** The pane of the last click, which is refreshed anyway. */
  readonly from: ContainerType;
  /** Gives what the page's code does during that click. */
  prepare(visit: RecordVisit, picked: string): Promise<Operation[]> | Operation[];
}

const rebinding = (from: ContainerType): Change => ({
  says: "the selected record is changed elsewhere, and the last postback calls dataBind",
  from,
  prepare(visit, picked) {
    rename(visit, picked);
    return [call("dataBind", "loadComplete")];
  },
});

const CHANGES: Readonly<Record<string, Change>> = {
  "a binding, from the master": rebinding("master"),
  "a binding, from the detail": rebinding("detail"),
  "a selection by code": {
    says: "the last postback sets selectedValue to null",
    from: "detail",
    prepare: () => [set("selectedValue", null, "loadComplete")],
  },
  "an old message": {
    says: "the data source refuses the delete",
    from: "master",
    async prepare(visit) {
      const { store } = visit.site;
      assume(store);
      store.refusal = "The table is locked";
      await pursue(visit, "delete", 0);
      return [];
    },
  },
};

export const panesRefreshTogether = localLaw({
  says: "a partial postback from one pane shows what has changed in the other, as a full one does",
  needs: "a record to select",
  follows: ["detail-shows-selection", "binding-refreshes-both", "code-selects-record", "partial-equals-full"],
  weight: 0,
  cases: after(PICK, ...Object.keys(CHANGES)),

  async checkCase(run, given) {
    const change = CHANGES[given.variant ?? ""];
    assume(change);
    const play = async (isFull: boolean): Promise<RecordVisit> => {
      const { visit, picked } = await picking(run, given);
      const operations = await change.prepare(visit, picked);
      const step = clickIn(change.from, visit, given.steps.at(-1));
      await visit.take(isFull ? { ...step, full: true } : step, operations);
      return visit;
    };
    const [full, visit] = [await play(true), await play(false)];
    assume(visit.last.sent === "partial");
    const changes = await run.steadyChanges(full.view, visit.view, async () => (await play(true)).view);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      given: [change.says],
      detail: "After a full postback (-) and a partial one (+):",
      cause: "the pane changes, and refresh is not called for it.",
    };
  },
});
