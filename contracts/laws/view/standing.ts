import type { RecordView } from "../../../controls/views/record-view.js";
import type { RecordFrame } from "../../engine/visit/record-visit.js";
import { stepLaw } from "../support/each-step.js";
import { show } from "../../page/show.js";
import { observerOf } from "../support/local.js";
import { readyOnFirstUse } from "../support/reading-early.js";
import { scenarios } from "../support/row-scenarios.js";

/** How the properties of a view that has just been bound disagree with its rows or its records. */
function disagreement(view: RecordView, { records }: RecordFrame, keys: readonly string[]): string | undefined {
  const { pageIndex, pageCount, currentMode, dataKey } = view;
  if (view.allowPaging && pageIndex >= Math.max(1, pageCount))
    return `pageIndex is ${pageIndex}, and pageCount is ${pageCount}.`;
  const isEditing = view.rows.some(({ rowState }) => rowState === "edit");
  if (view.rows.length > 0 && isEditing !== (currentMode === "edit"))
    return `currentMode is "${currentMode}", and ${isEditing ? "a" : "no"} row is being edited.`;
  const isOf = (record: (typeof records)[number]): boolean =>
    keys.every((key) => String(record[key]) === String(dataKey?.values[key]));
  return dataKey && String(view.dataKeyNames) === String(keys) && !records.some(isOf)
    ? `dataKey is ${show(dataKey.values)}, and there is no such record.`
    : undefined;
}

export const propertiesMatchRows = stepLaw({
  says: "after a binding, pageIndex is in range, currentMode is that of the rows, and dataKey is that of a record",
  needs: "a command that binds the view again",
  scenarios,

  afterStep({ visit, now }) {
    const view = observerOf(now)?.subject as RecordView | undefined;
    const wasBound = now.seen?.events.some(({ isSubject, name }) => isSubject && name === "dataBound");
    if (!view || !wasBound || !visit.site.store) return undefined;
    const detail = disagreement(view, now, visit.keys);
    return detail === undefined
      ? "held"
      : { detail, cause: "the rows follow the data, and the property keeps what it was set to before." };
  },
});

export const rowsReadyOnUse = readyOnFirstUse(
  "rows, dataKeys, pageCount and selectedValue can be read before the view has bound by itself",
  [["rows.length"], ["dataKeys.length"], ["pageCount"], ["selectedValue", { selectedIndex: 0 }]],
);
