import { type Element, isTag } from "domhandler";
import { assume, closest, elementsUnder, Frame, shownText } from "../kit.js";

const PARTS = new Set(["caption", "colgroup", "thead", "tbody", "tfoot", "tr", "script", "template"]);

const cellsOf = (row: Element): Element[] => row.children.filter(isTag).filter(({ name }) => /^t[dh]$/.test(name));
const widthOf = (row: Element): number =>
  cellsOf(row).reduce((sum, { attribs }) => sum + Number(attribs.colspan ?? 1), 0);

function faultOfShape(table: Element, rows: readonly Element[]): string | undefined {
  const stray = table.children.filter(isTag).find(({ name }) => !PARTS.has(name));
  if (stray) return `A table holds a <${stray.name}> outside its cells.`;
  // A cell that spans rows rightly leaves those below it narrower.
  if (rows.flatMap(cellsOf).some(({ attribs }) => Number(attribs.rowspan) > 1)) return undefined;
  const widths = new Set(rows.map(widthOf));
  return widths.size > 1 ? `The rows of a table are ${[...widths].join(" and ")} columns wide.` : undefined;
}

function faultOfHeaders(rows: readonly Element[]): string | undefined {
  const headers = rows.map(cellsOf).find((cells) => cells.length > 1 && cells.every(({ name }) => name === "th"));
  const bare = headers?.find(({ attribs }) => !attribs.scope && !attribs.id);
  return bare && `The column header "${shownText(bare)}" has no scope.`;
}

function faultOfSorting(elements: readonly Element[], { item, seen }: Frame): string | undefined {
  const expression = seen?.results.sortExpression?.value;
  const marked = elements.find(({ attribs }) => (attribs["aria-sort"] ?? "none") !== "none");
  if (expression === "") return marked && `Nothing is sorted, and the header "${shownText(marked)}" has aria-sort.`;
  const wasSorted = seen?.events.some(({ isSubject, name }) => isSubject && name === "sorted");
  const byHeader = item && closest(item.node, ({ name }) => name === "th");
  return wasSorted && byHeader && !marked ? "The rows are sorted, and no header has aria-sort." : undefined;
}

export function unreadableTable(elements: readonly Element[], frame: Frame): string | undefined {
  const tables = elements.filter(({ name }) => name === "table");
  assume(tables.length > 0);
  for (const table of tables) {
    const isOwnRow = (row: Element): boolean =>
      row.name === "tr" && closest(row, ({ name }) => name === "table") === table;
    const rows = elementsUnder(table).filter(isOwnRow);
    const fault = faultOfShape(table, rows) ?? faultOfHeaders(rows);
    if (fault) return fault;
  }
  return faultOfSorting(elements, frame);
}
