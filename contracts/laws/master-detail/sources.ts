// Sources other than the kit's usual pair, and other controls on them.
import type { Control } from "../../../controls/core/control.js";
import type { DataSourceControl } from "../../../controls/data/data-source-control.js";
import { sameValue } from "../../../controls/data/records.js";
import type { ContainerType } from "../../../controls/master-detail/base-master-detail.js";
import type { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import type { WritingEventArgs } from "../../../controls/views/events.js";
import { GridView } from "../../../controls/views/grid-view.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, set } from "../../engine/visit/operations.js";
import { type ClickStep, stepFor } from "../../engine/visit/steps.js";
import type { DataStore } from "../../hosts/data/store.js";
import { labelFieldOf } from "../../hosts/local/bindings/flat.js";
import type { Operation } from "../../hosts/operations.js";
import { show } from "../../page/show.js";
import { instanceIn, listen, localLaw, type LocalVisit, openScripted } from "../support/local.js";
import { readyOnFirstUse } from "../support/reading-early.js";
import { generatesAllFields } from "../view/plain-records.js";
import { panesIn } from "./panes.js";
import { after, PICK, picking, selectedIn } from "./picking.js";

const sourceOf = ({ page }: Control, id: string): DataSourceControl => page.findControl(id) as DataSourceControl;

const PAGED = "a paged detail";

export const selectionRestartsDetail = localLaw({
  says: "selecting another record binds the detail again and shows its first page, whatever its source's parameters",
  needs: "a record to select",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: after(PICK, undefined, PAGED),

  async checkCase(run, given) {
    await picking(run, given);
    const isPaged = given.variant === PAGED;
    let bindings = 0;
    const visit = await openScripted(run, given.setup, (control, page) => {
      const { detail, detailDataSourceID } = control as DataBoundMasterDetail;
      page.on("init", () => (sourceOf(control, detailDataSourceID).selectParameters = []));
      detail.on("dataBound", () => (bindings += 1));
      detail.allowPaging ||= isPaged;
    });
    // The detail has to have shown another record first.
    const [key] = instanceIn<DataBoundMasterDetail>(visit.last)["masterKeys"];
    await visit.postBack([set("selectedValue", key, "load")]);
    if (isPaged) await visit.postBack([{ do: "set", path: ["detail", "pageIndex"], value: 1, at: "load" }]);
    bindings = 0;
    const { detail, selectedValue } = instanceIn<DataBoundMasterDetail>((await visit.play(given.steps)).last);
    assume(selectedValue !== null && !sameValue(selectedValue, key));
    if (bindings > 0 && detail.pageIndex === 0) return undefined;
    return {
      visit,
      given: [
        "the detail's source has no parameters",
        `code selects the first record${isPaged ? ", and turns the detail's page" : ""}`,
      ],
      detail: bindings === 0 ? "The detail was not bound again." : "The detail is still on its second page.",
      cause: "the detail follows the selection only through its source's parameter.",
    };
  },
});

const WRITTEN = "Written in one pane";

/** Whatever is typed, the update changes the record's label. */
function relabelOnUpdate(view: Control, event: string, store: DataStore | undefined): void {
  listen(view, event, ({ values }: WritingEventArgs) => store && (values[labelFieldOf(store)] = WRITTEN));
}

async function update(visit: LocalVisit, pane: ContainerType): Promise<void> {
  for (const wanted of ["Edit", "Update"]) {
    const control = instanceIn<DataBoundMasterDetail>(visit.last);
    const scope = (pane === "master" && (control.master as GridView).selectedRow) || control[pane];
    const item = visit.view.actions.find(
      ({ label, name }) => label === wanted && name.startsWith(`${scope.uniqueID}$`),
    );
    assume(item);
    await visit.take({ ...(stepFor(visit.last, { item }) as ClickStep), full: true });
  }
  assume(visit.last.writes.length > 0 && visit.last.records.some((record) => Object.values(record).includes(WRITTEN)));
}

export const writeReachesOtherSource = localLaw({
  says: "a write in the detail shows in other controls on the master's source, and one in a grid master in the detail",
  needs: "a record to edit",
  follows: ["detail-shows-selection", "master-follows-writes"],
  weight: 0,
  cases: after(PICK, "detail", "master"),

  async checkCase(run, given) {
    const pane = given.variant as ContainerType;
    const { visit: plain } = await picking(run, given);
    const { master, detail } = instanceIn<DataBoundMasterDetail>(plain.last);
    assume(pane === "detail" || (master instanceof GridView && generatesAllFields(detail)));
    let beside: GridView | undefined;
    const visit = await openScripted(run, given.setup, (subject, page, store) => {
      const control = subject as DataBoundMasterDetail;
      relabelOnUpdate(control[pane], pane === "master" ? "rowUpdating" : "itemUpdating", store);
      if (pane === "master") (control.master as GridView).autoGenerateEditButton = true;
      else
        page.on("preInit", () =>
          page.controls.add((beside = new GridView({ dataSourceID: control.masterDataSourceID }))),
        );
    });
    await update(await visit.play(given.steps), pane);
    const { rows } = beside ?? instanceIn<DataBoundMasterDetail>(visit.last).detail;
    if (rows.some(({ dataItem }) => Object.values(dataItem ?? {}).includes(WRITTEN))) return undefined;
    return {
      visit,
      given: [
        pane === "master" ? "the master has Edit buttons" : "a GridView on the page has the master's source",
        "a listener changes the record's label in each update",
      ],
      detail: `The ${pane === "master" ? "detail" : "GridView"} was not bound to the changed record.`,
      cause: "the two panes have a source each, and the one that did not write is not told.",
    };
  },
});

export const selectionLeavesWithRecord = localLaw({
  says: "once the master has lost the selected record, selectedValue is no longer its key",
  needs: "a record to select",
  follows: ["detail-shows-selection", "master-follows-writes", "binding-refreshes-both"],
  weight: 0,
  cases: after(PICK, "a delete", "a binding"),

  async checkCase(run, given) {
    const { visit, picked } = await picking(run, given);
    const key = selectedIn(visit);
    const reading: Operation = { do: "get", path: ["selectedValue"], at: "loadComplete", as: "after load" };
    if (given.variant === "a delete") {
      const [remove] = visit.last.page
        .offering("delete")
        .filter(({ action }) => !panesIn(visit, visit.last)?.isInMaster(action.node));
      assume(remove);
      await visit.take(stepFor(visit.last, { item: remove.action }), [reading]);
    } else {
      await visit.take({ do: "change-data", change: "keep-one" });
      await visit.postBack([call("dataBind", "loadComplete"), reading]);
    }
    assume(!visit.exists(picked, visit.last));
    if (!sameValue(visit.last.value("after load"), key)) return undefined;
    return {
      visit,
      given: given.variant === "a delete" ? [] : ["the last postback calls dataBind"],
      detail: `selectedValue is still ${show(key)} when load is complete.`,
      cause: "the selection is settled only just before rendering, and not each time that the master is bound.",
    };
  },
});

export const selectionReadyOnUse = readyOnFirstUse(
  "selectedValue, and the state of the master and the detail, can be read before the control has built them by itself",
  [["selectedValue"], ["master.selectedIndex"], ["detail.rows.length"]],
);
