// Learns how a listing shows its selection, by watching what moves to a row when it is selected.
import { isDeepStrictEqual } from "node:util";
import type { FieldValues } from "../../../controls/data/records.js";
import { type RecordFrame, RecordVisit } from "../../engine/visit/record-visit.js";
import type { RowFrame, RowVisit } from "../../engine/visit/row-visit.js";
import type { Transition } from "../support/each-step.js";
import type { RowID } from "../../page/rows/row-page.js";

/** Stands for what the control's own properties say is selected. */
const PROPERTY = "selectedValue";

export type Mark = readonly [trait: string, id: RowID];

export const picksRecord = ({ command, writes }: RowFrame): boolean =>
  (command?.verb === "select" || command?.verb === "other") && writes.length === 0;

/** The traits that a click gave to one record, where nothing else happened to the rows. */
function gainedIn(before: RowFrame, now: RowFrame): Mark[] {
  if (!picksRecord(now) || before.page.shown.length < 2 || before.page.edited.length + now.page.edited.length > 0)
    return [];
  if (String(before.page.shown.toSorted()) !== String(now.page.shown.toSorted())) return [];
  return [...now.page.traits].flatMap(([trait, [id, ...more]]) =>
    id && more.length === 0 && !before.page.traits.get(trait)?.includes(id) ? [[trait, id]] : [],
  );
}

/** The traits that mark the selected record in this visit so far. */
export function selectionMarks({ frames }: Transition<RowVisit>): string[] {
  const marks = frames.slice(1).flatMap((now, at) =>
    gainedIn(frames[at] as RowFrame, now)
      .filter(([, id]) => id === now.target)
      .map(([trait]) => trait),
  );
  // What several rows have had at once, such as the alternating style, only came back to this one.
  const isSole = (trait: string): boolean => frames.every(({ page }) => (page.traits.get(trait)?.length ?? 0) <= 1);
  return [
    ...new Set(marks.filter(isSole)),
    ...(frames.some(({ command }) => command?.verb === "select") ? [PROPERTY] : []),
  ];
}

/** The traits that no row had had before, each with the record that a click gave it to. */
export function newlyMarked({ before, now, frames }: Transition<RowVisit>): Mark[] {
  return gainedIn(before, now).filter(([trait]) => frames.slice(0, -1).every(({ page }) => !page.traits.has(trait)));
}

export function markedBy(trait: string, visit: RowVisit, frame: RowFrame): RowID | undefined {
  if (trait !== PROPERTY) return frame.page.shown.length > 1 ? frame.page.traits.get(trait)?.[0] : undefined;
  return visit instanceof RecordVisit ? selectedByProperty(visit, frame as RecordFrame) : undefined;
}

function selectedByProperty(visit: RecordVisit, frame: RecordFrame): RowID | undefined {
  const keyValues = frame.results["selectedDataKey.values"]?.value as FieldValues | undefined;
  const selectedValue = frame.results.selectedValue?.value;
  const values = visit.keys.map((key) => keyValues?.[key] ?? (visit.keys.length === 1 ? selectedValue : undefined));
  const record = frame.records.find((one) => visit.keys.every((key, at) => isDeepStrictEqual(one[key], values[at])));
  return visit.isList && record ? visit.index.idOf(record) : undefined;
}
