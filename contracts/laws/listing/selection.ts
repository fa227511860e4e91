// Learns how a listing shows its selection, by watching what moves to a row when it is selected.
import { isDeepStrictEqual } from "node:util";
import { distinct, namesRow, type RowFrame, type RowID, RowVisit } from "../kit.js";
import type { RowStep } from "./steps.js";

/** Stands for what the control's own properties say is selected. */
const PROPERTY = "selectedValue";

type Mark = readonly [trait: string, id: RowID];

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
export function selectionMarks({ frames }: RowStep): string[] {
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

/** The records that the page singles out after a click that picks one. */
export function pickedOut(step: RowStep): RowID[] {
  const { visit, before, now, frames } = step;
  const moved = selectionMarks(step).flatMap((trait): Mark[] => {
    const id = markedBy(trait, visit, now);
    const hasMoved = now.verb === "select" && id !== markedBy(trait, visit, before);
    return id !== undefined && (id === now.target || hasMoved) ? [[trait, id]] : [];
  });
  const neverSeen = gainedIn(before, now).filter(([trait]) =>
    frames.slice(0, -1).every(({ page }) => !page.traits.has(trait)),
  );
  // A page may answer a click by naming another row, as a person's details name their manager. Without the records,
  // that counts only for the row that stood in this place before the rows moved.
  const inSamePlace = visit.start.page.shown[before.page.shown.indexOf(now.target as RowID)];
  const isTelling = ([trait, id]: Mark): boolean =>
    visit.knowsRecords || id === now.target || (namesRow(trait) ? id === inSamePlace : now.verb === "select");
  // When the record has left the page, the selection may fall back on the first.
  const fallback = now.page.shown.includes(now.target as RowID) ? undefined : now.page.shown[0];
  const telling = [...moved, ...neverSeen].filter(isTelling);
  return distinct(telling.map(([, id]) => id)).filter((id) => id !== fallback);
}

export function markedBy(trait: string, visit: RowVisit, frame: RowFrame): RowID | undefined {
  if (trait !== PROPERTY) return frame.page.shown.length > 1 ? frame.page.traits.get(trait)?.[0] : undefined;
  return visit.knowsRecords && visit.isList ? selectedByProperty(visit, frame) : undefined;
}

function selectedByProperty({ keys, index }: RowVisit, { results, records }: RowFrame): RowID | undefined {
  const keyValues = results["selectedDataKey.values"]?.value as Readonly<Record<string, unknown>> | undefined;
  const values = keys.map((key) => keyValues?.[key] ?? (keys.length === 1 ? results.selectedValue?.value : undefined));
  const record = records.find((one) => keys.every((key, at) => isDeepStrictEqual(one[key], values[at])));
  return record && index.idOf(record);
}
