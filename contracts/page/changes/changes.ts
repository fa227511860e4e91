import { diffArrays } from "diff";
import { placeOf } from "../dom/dom.js";
import type { Line, View } from "../dom/view.js";

/** One stretch in which two views differ. */
export interface Change {
  readonly removed: readonly Line[];
  readonly added: readonly Line[];
}

/** Beyond this the views have little in common, and the shortest edit would take long to find and say no more. */
const MAX_EDITS = 400;

export function changesBetween(before: View, after: View): Change[] {
  if (before.signature === after.signature) return [];
  const parts = diffArrays([...before.lines], [...after.lines], {
    comparator: (left, right) => left.text === right.text,
    maxEditLength: MAX_EDITS,
  });
  if (!parts) return [{ removed: before.lines, added: after.lines }];
  const changes: { removed: Line[]; added: Line[] }[] = [];
  let inChange = false;
  for (const { added, removed, value } of parts) {
    if ((added || removed) && !inChange) changes.push({ removed: [], added: [] });
    inChange = added || removed;
    if (inChange) changes.at(-1)?.[added ? "added" : "removed"].push(...value);
  }
  return changes;
}

export function linesOf(changes: readonly Change[]): Line[] {
  return changes.flatMap(({ removed, added }) => [...removed, ...added]);
}

export function placesOf(changes: readonly Change[]): Set<string> {
  return new Set(linesOf(changes).map(({ node }) => placeOf(node)));
}

export function withoutLines(changes: readonly Change[], drop: (line: Line) => boolean): Change[] {
  return changes
    .map(({ removed, added }) => ({
      removed: removed.filter((line) => !drop(line)),
      added: added.filter((line) => !drop(line)),
    }))
    .filter(({ removed, added }) => removed.length + added.length > 0);
}

export function withoutPlaces(changes: readonly Change[], places: ReadonlySet<string>): Change[] {
  return places.size === 0 ? [...changes] : withoutLines(changes, ({ node }) => places.has(placeOf(node)));
}

export function describeChanges(changes: readonly Change[]): string[] {
  return changes.flatMap(({ removed, added }) => [
    ...removed.map(({ text }) => `- ${text}`),
    ...added.map(({ text }) => `+ ${text}`),
  ]);
}

export function countLines(view: View, text: string): number {
  return view.lines.filter((line) => line.text === text).length;
}

/** The lines that only one of the lists has, marked "- " and "+ ". */
export function changedLines(before: readonly string[], after: readonly string[]): string[] {
  return diffArrays([...before], [...after]).flatMap(({ added, removed, value }) =>
    added || removed ? value.map((line) => `${added ? "+" : "-"} ${line}`) : [],
  );
}
