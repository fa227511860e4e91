import { type AnyNode, isTag } from "domhandler";
import type { Row, Shape } from "./model.js";

const MAX_DEPTH = 4;

/** Classes are left out, since rows alternate in them. */
export function shapeOf(nodes: readonly AnyNode[]): Shape {
  const paths = new Set<string>();
  const add = (node: AnyNode, above: string, depth: number): void => {
    if (!isTag(node) || depth > MAX_DEPTH) return;
    const path = `${above}/${node.name}`;
    paths.add(path);
    for (const child of node.children) add(child, path, depth + 1);
  };
  for (const node of nodes) add(node, "", 0);
  return paths;
}

/** Whether they have most of their parts in common. A card may have a badge that the next one lacks. */
export function areAlike(left: Shape, right: Shape): boolean {
  const shared = [...left].filter((path) => right.has(path)).length;
  return left.size + right.size === 0 || 2 * shared > left.size + right.size - shared;
}

/** The first of those with the commonest key. */
export function commonest<T>(items: readonly T[], keyOf: (item: T) => unknown): T | undefined {
  const keys = items.map(keyOf);
  const counts = new Map<unknown, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const most = [...counts.values()].reduce((best, count) => Math.max(best, count), 0);
  return items[keys.findIndex((key) => counts.get(key) === most)];
}

export function usualShape(shapes: readonly Shape[]): Shape {
  return commonest(shapes, (shape) => [...shape].join()) ?? new Set();
}

/** A row that is being edited need not look like the others. */
export function holdsFilledBox({ fields }: Row): boolean {
  return fields.some(({ initial, disabled }) => typeof initial === "string" && initial !== "" && !disabled);
}

/** Numbers the rows by the headings above them. Extra lines under each row are no headings, as none precedes the first. */
export function inGroups(all: readonly Row[], rows: ReadonlySet<Row>, isHeading: (row: Row) => boolean): Row[] {
  const grouped: Row[] = [];
  let group = 0;
  for (const row of all) {
    if (rows.has(row)) grouped.push({ ...row, group });
    else if (isHeading(row) && (group > 0 || grouped.length === 0)) group += 1;
  }
  return grouped;
}
