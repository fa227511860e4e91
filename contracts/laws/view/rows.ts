// What a page's code finds in a view's rows.
import { type FieldValues, GridView, type RecordView, type ViewRow } from "../../../controls/index.js";
import { assume, example, type Frame, liveEvents, property, show, usualDataset } from "../local.js";
import { eachStep } from "../support/each-step.js";
import { hasRaised } from "../support/examples.js";
import { readableEarly } from "../support/reading-early.js";
import { scenarios } from "../support/row-scenarios.js";
import { viewIn } from "./clicks.js";

export const rowsAnnounced = example({
  says: "each row knows its place, raises its created event on every request, and its bound event when it is bound",
  about: "a record to show",
  follows: ["records-shown"],
  cases: usualDataset,

  async check(subject, { setup }) {
    const visit = await subject.open(setup);
    const view = viewIn(visit.last);
    assume(view.visible && view.dataKeys.length > 0 && visit.view.lines.length > 0);
    const detail = wrongAnnouncement(visit.last) ?? wrongAnnouncement(await visit.postBack());
    const cause = "an override builds the rows itself, instead of calling the base class.";
    return detail === undefined ? undefined : { visit, detail, cause };
  },
});

function wrongAnnouncement(frame: Frame): string | undefined {
  const view = viewIn(frame);
  const raised = (event: string, row?: ViewRow): boolean =>
    liveEvents<{ row?: ViewRow }>(frame, event).some(({ args }) => !row || args?.row === row);
  const isGrid = view instanceof GridView;
  const first = view.pageIndex * view.pageSize;
  if (view.rows.length === 0) return `It shows ${view.dataKeys.length} of the records, and has no rows.`;
  for (const [at, row] of view.rows.entries()) {
    const place = isGrid ? first + at : first;
    if (row.rowIndex !== at || row.dataItemIndex !== place)
      return `Row ${at}, of record ${place}, has the rowIndex ${row.rowIndex} and the dataItemIndex ${row.dataItemIndex}.`;
    if (!(isGrid ? raised("rowCreated", row) : raised("itemCreated")))
      return `Row ${at} was built without ${isGrid ? "rowCreated" : "itemCreated"}.`;
    if (isGrid && raised("dataBound") !== raised("rowDataBound", row))
      return `Row ${at} ${raised("dataBound") ? "was bound without" : "was not bound, and raised"} rowDataBound.`;
  }
  return undefined;
}

export const propertiesMatchRows = property({
  says: "after a binding, pageIndex is in range, currentMode is that of the rows, and dataKey is that of a record",
  about: "a command that binds the view again",
  ...eachStep({
    scenarios,
    afterStep({ visit, now }) {
      if (!hasRaised(now, "dataBound") || !visit.site.store) return undefined;
      const detail = disagreement(viewIn(now), now.records, visit.keys);
      const cause = "the rows follow the data, and the property keeps what it was set to before.";
      return detail === undefined ? "held" : { detail, cause };
    },
  }),
});

function disagreement(view: RecordView, records: readonly FieldValues[], keys: readonly string[]): string | undefined {
  const { pageIndex, pageCount, currentMode, dataKey } = view;
  if (view.allowPaging && pageIndex >= Math.max(1, pageCount))
    return `pageIndex is ${pageIndex}, and pageCount is ${pageCount}.`;
  const isEditing = view.rows.some(({ rowState }) => rowState === "edit");
  if (view.rows.length > 0 && isEditing !== (currentMode === "edit"))
    return `currentMode is "${currentMode}", and ${isEditing ? "a" : "no"} row is being edited.`;
  if (!dataKey || String(view.dataKeyNames) !== String(keys)) return undefined;
  const hasKey = (record: FieldValues): boolean => keys.every((key) => `${record[key]}` === `${dataKey.values[key]}`);
  return records.some(hasKey) ? undefined : `dataKey is ${show(dataKey.values)}, and there is no such record.`;
}

export const rowsReadyOnUse = example({
  says: "rows, dataKeys, pageCount and selectedValue can be read before the view has bound by itself",
  about: "data to bind",
  ...readableEarly(
    { member: "rows.length" },
    { member: "dataKeys.length" },
    { member: "pageCount" },
    { member: "selectedValue", declared: { selectedIndex: 0 } },
  ),
});
