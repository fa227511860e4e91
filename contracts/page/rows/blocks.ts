// Finds rows outside tables: list items, cards, tiles, and lines of text between breaks.
import { type AnyNode, type Element, isTag } from "domhandler";
import type { Contents } from "./contents.js";
import type { Row, Shape, Siblings } from "./model.js";
import { isPagerRow } from "./pager.js";
import { areAlike, commonest, holdsFilledBox, inGroups, shapeOf, usualShape } from "./shapes.js";

const BLOCKS = /^(?:li|div|p|article|section|figure|dl|dt|table|fieldset|blockquote|address|details)$/;
const ENDS_LINE = /^(?:br|hr|h\d|ul|ol|form)$/;
const HEADINGS = /^h\d$/;

const classOf = ({ nodes: [node] }: Row): string => (node && isTag(node) && node.attribs.class?.split(" ")[0]) || "";

/** The kinds of row that the container may hold. */
export function kindsIn(container: Element, contents: Contents): string[] {
  const tags = contents.childrenOf(container).map(({ name }) => name);
  const repeated = [...new Set(tags)].filter((tag) => tags.indexOf(tag) !== tags.lastIndexOf(tag));
  const breaks = container.children.filter((child) => isTag(child) && /^[bh]r$/.test(child.name));
  return [
    ...repeated.filter((tag) => BLOCKS.test(tag)),
    ...(breaks.length > 1 ? ["br"] : repeated.filter((tag) => tag === "a" || tag === "span")),
  ];
}

/** With `known`, the shape that the rows had on another page, a single row is enough. */
export function readBlocks(container: Element, kind: string, contents: Contents, known?: Shape): Siblings | undefined {
  const runs = kind === "br" ? linesIn(container) : contents.childrenOf(container).map((child) => [child]);
  const all = runs.map((nodes) => contents.rowOf(nodes)).filter(({ values }) => values.length > 0);
  const tagOf = ({ nodes }: Row): string => (kind === "br" ? kind : (nodes[0] as Element).name);
  const candidates = all.filter((row) => tagOf(row) === kind && !isPagerRow(row));
  const shapes = candidates.map(({ nodes }) => shapeOf(nodes));
  const shape = known ?? usualShape(shapes);
  const alike = candidates.filter((_, at) => areAlike(shapes[at] as Shape, shape));
  const usual = commonest(alike, classOf);
  if (!usual || (!known && alike.length < 2)) return undefined;

  const isOfClass = (row: Row): boolean => classOf(usual) !== "" && classOf(row) === classOf(usual);
  const editors = candidates.filter((row) => holdsFilledBox(row) && (kind === "li" || isOfClass(row)));
  const data = new Set([...alike, ...editors]);
  return {
    container,
    kind,
    shape,
    rows: inGroups(all, data, (row) => row.values.length === 1 && (HEADINGS.test(tagOf(row)) || tagOf(row) === kind)),
    others: all.filter((row) => !data.has(row)),
    columns: [],
  };
}

function linesIn({ children }: Element): AnyNode[][] {
  const lines: AnyNode[][] = [[]];
  for (const child of children) {
    if (isTag(child) && (ENDS_LINE.test(child.name) || BLOCKS.test(child.name))) lines.push([]);
    else lines.at(-1)?.push(child);
  }
  return lines;
}

/** A DataList with columns, or a ListView with groups, puts several items in each row. Each has something to click. */
export function readTiles(container: Element, contents: Contents, known?: Shape): Siblings | undefined {
  const bands = contents
    .childrenOf(container)
    .flatMap((child) => (child.name === "tbody" ? contents.childrenOf(child) : [child]))
    .filter((band) => !isPagerRow(contents.rowOf([band])));
  if (!known && (bands.length < 2 || contents.childrenOf(bands[0] as Element).length < 2)) return undefined;
  const tiles = bands.flatMap((band) => contents.childrenOf(band));
  const shape = known ?? shapeOf(tiles.slice(0, 1));
  if (tiles.length === 0 || !tiles.every((tile) => areAlike(shapeOf([tile]), shape))) return undefined;
  const rows = tiles.map((tile) => contents.rowOf([tile]));
  const isItem = ({ values }: Row): boolean =>
    values.length > 1 && values.some(({ kind }) => kind === "label" || kind === "image");
  return rows.every(isItem) ? { container, kind: "tile", shape, rows, others: [], columns: [] } : undefined;
}
