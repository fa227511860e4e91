import { placeOf } from "../dom/dom.js";
import type { Line, View } from "../dom/view.js";
import { oncePer } from "../once.js";
import { differencesBetween } from "./differences.js";

/** One stretch in which two views differ. */
export interface Change {
  readonly removed: readonly Line[];
  readonly added: readonly Line[];
}

export function changesBetween(before: View, after: View): Change[] {
  if (before.signature === after.signature) return [];
  const textsOf = ({ lines }: View): string[] => lines.map(({ text }) => text);
  return differencesBetween(textsOf(before), textsOf(after)).map((difference) => ({
    removed: before.lines.slice(...difference.before),
    added: after.lines.slice(...difference.after),
  }));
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

/** A long page may have a change in each row, and each is looked up. */
const lineCountsOf = oncePer(({ lines }: View): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  for (const { text } of lines) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
});

export function countLines(view: View, text: string): number {
  return lineCountsOf(view).get(text) ?? 0;
}

/** The lines that only one of the lists has, marked "- " and "+ ". */
export function changedLines(before: readonly string[], after: readonly string[]): string[] {
  return differencesBetween(before, after).flatMap((difference) => [
    ...before.slice(...difference.before).map((line) => `- ${line}`),
    ...after.slice(...difference.after).map((line) => `+ ${line}`),
  ]);
}
