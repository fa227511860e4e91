// Sources other than the kit's usual pair, and other controls on them. Making those takes live objects.
import {
  type ContainerType,
  type Control,
  type DataBoundMasterDetail,
  DataSourceControl,
  GridView,
  type ObjectDataSource,
  type Page,
  sameValue,
  type WritingEventArgs,
} from "../../../controls/index.js";
import { DetailView } from "../../../controls/master-detail/detail-view.js";
import { labelFieldOf } from "../../hosts/local/bindings/flat.js";
import {
  type Action,
  assume,
  example,
  instanceIn,
  listen,
  type LocalSubject,
  observerOf,
  openScripted,
  set,
  targetOf,
  type Visit,
} from "../local.js";
import { generatesAllFields } from "../view/clicks.js";
import { afterPicking, keyOf, panesIn, pick } from "./panes.js";

function changeDetailSource(control: Control, page: Page, change: (source: ObjectDataSource) => unknown): void {
  page.on("init", () => {
    const source = page.findControl((control as DataBoundMasterDetail).detailDataSourceID);
    if (source instanceof DataSourceControl) change(source as ObjectDataSource);
  });
}

export const detailOffersPossible = example({
  says: "the detail's generated buttons offer no write that its source cannot do",
  about: "a detail with generated buttons",
  cases: (subject: LocalSubject) =>
    afterPicking(subject, [
      { variant: "Edit", button: "Edit", method: "updateMethod" },
      { variant: "Delete", button: "Delete", method: "deleteMethod" },
      { variant: "New", button: "New", method: "insertMethod" },
    ] as const),

  async check(subject, { setup, steps, button, method }) {
    assume(setup.data);
    const visit = await openScripted(subject, setup, (control, page) =>
      changeDetailSource(control, page, (source) => (source[method] = undefined)),
    );
    const { detail } = instanceIn<DataBoundMasterDetail>((await visit.play(steps)).last);
    // A detail of the author's own making offers what they declared.
    assume(detail instanceof DetailView && detail.visible && detail.fields.length === 0);
    if (!actionsOf(detail, visit).some(({ label }) => label === button)) return undefined;
    return {
      visit,
      given: [`the detail's source has no ${method}`],
      detail: `The detail offers "${button}".`,
      cause: "the buttons are made without asking the source what it can do.",
    };
  },
});

function actionsOf({ uniqueID }: Control, { view }: Visit): Action[] {
  return view.actions.filter(({ name }) => name === uniqueID || name.startsWith(`${uniqueID}$`));
}

export const selectionRestartsDetail = example({
  says: "selecting another record binds the detail again and shows its first page, whatever its source's parameters",
  about: "a record to select",
  follows: ["detail-shows-selection"],
  cases: (subject: LocalSubject) =>
    afterPicking(subject, [{ isPaged: false }, { isPaged: true, variant: "a paged detail" }]),

  async check(subject, { isPaged, ...given }) {
    const { visit: plain, picked } = await pick(subject, given);
    const other = panesIn(plain)?.listed.find((id) => id !== picked);
    assume(other !== undefined);
    const visit = await openScripted(subject, given.setup, (control, page) => {
      changeDetailSource(control, page, (source) => (source.selectParameters = []));
      (control as DataBoundMasterDetail).detail.allowPaging ||= isPaged;
    });
    await visit.postBack([set("selectedValue", keyOf(plain, other), "load")]);
    if (isPaged) await visit.postBack([set("detail.pageIndex", 1, "load")]);
    const { last } = await visit.play(given.steps);
    const { detail, selectedValue } = instanceIn<DataBoundMasterDetail>(last);
    assume(selectedValue !== null && !sameValue(selectedValue, keyOf(plain, other)));
    const wasBound = observerOf(last)?.liveEvents.some(
      ({ control, name }) => control === detail && name === "dataBound",
    );
    if (wasBound && detail.pageIndex === 0) return undefined;
    const byCode = `code selects another record${isPaged ? ", and turns the detail's page" : ""}`;
    return {
      visit,
      given: ["the detail's source has no parameters", byCode],
      detail: wasBound ? "The detail is still on its second page." : "The detail was not bound again.",
      cause: "the detail follows the selection only through its source's parameter.",
    };
  },
});

const WRITTEN = "Written in one pane";
const isWritten = (record: unknown): boolean => Object.values(record ?? {}).includes(WRITTEN);

export const writeReachesOtherSource = example({
  says: "a write in the detail shows in other controls on the master's source, and one in a grid master in the detail",
  about: "a record to edit",
  follows: ["detail-shows-selection", "master-follows-writes"],
  cases: (subject: LocalSubject) =>
    afterPicking(
      subject,
      (["detail", "master"] as const).map((pane) => ({ variant: pane, pane })),
    ),

  async check(subject, { pane, ...given }) {
    const { master, detail } = instanceIn<DataBoundMasterDetail>((await pick(subject, given)).visit.last);
    const inMaster = pane === "master";
    assume(!inMaster || (master instanceof GridView && generatesAllFields(detail)));
    let beside: GridView | undefined;
    const visit = await openScripted(subject, given.setup, (instance, page, store) => {
      const control = instance as DataBoundMasterDetail;
      const relabel = ({ values }: WritingEventArgs): unknown => store && (values[labelFieldOf(store)] = WRITTEN);
      listen(control[pane], inMaster ? "rowUpdating" : "itemUpdating", relabel);
      beside = inMaster ? undefined : new GridView({ dataSourceID: control.masterDataSourceID });
      if (inMaster) (control.master as GridView).autoGenerateEditButton = true;
      page.on("preInit", () => beside && page.controls.add(beside));
    });
    await updateIn(pane, await visit.play(given.steps));
    const { rows } = beside ?? instanceIn<DataBoundMasterDetail>(visit.last).detail;
    if (rows.some(({ dataItem }) => isWritten(dataItem))) return undefined;
    const arrangement = inMaster ? "the master has Edit buttons" : "a GridView on the page has the master's source";
    return {
      visit,
      given: [arrangement, "a listener changes the record's label in each update"],
      detail: `The ${inMaster ? "detail" : "GridView"} was not bound to the changed record.`,
      cause: "the two panes have a source each, and the one that did not write is not told.",
    };
  },
});

async function updateIn(pane: ContainerType, visit: Visit): Promise<void> {
  for (const wanted of ["Edit", "Update"]) {
    const control = instanceIn<DataBoundMasterDetail>(visit.last);
    const scope = (pane === "master" && (control.master as GridView).selectedRow) || control[pane];
    const action = actionsOf(scope, visit).find(({ label }) => label === wanted);
    assume(action);
    await visit.take({ do: "click", on: targetOf(visit.view, action), full: true });
  }
  assume(visit.last.writes.length > 0 && visit.last.records.some(isWritten));
}
