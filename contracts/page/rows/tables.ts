// Tells a table's rows of data from its header, footer, group headings and pager.
import { type Element, isTag } from "domhandler";
import type { Contents } from "./contents.js";
import type { Row, Siblings } from "./model.js";
import { isPagerRow } from "./pager.js";
import { commonest, holdsFilledBox, inGroups, shapeOf, usualShape } from "./shapes.js";
import { numberIn } from "./values.js";

const elementOf = ({ nodes }: Row): Element => nodes[0] as Element;
const cellsOf = ({ children }: Element): Element[] => children.filter(isTag).filter(({ name }) => /^t[dh]$/.test(name));
const isIn = (section: string, row: Row): boolean => (elementOf(row).parent as Element).name === section;
const spans = (attribute: "colspan" | "rowspan", row: Row): boolean =>
  cellsOf(elementOf(row)).some(({ attribs }) => Number(attribs[attribute]) > 1);
const filledIn = ({ values }: Row): number => new Set(values.map(({ column }) => column)).size;

function isMarkedAsHeader(row: Row): boolean {
  const cells = cellsOf(elementOf(row));
  return isIn("thead", row) || cells.filter(({ name }) => name === "th").length > Math.min(1, cells.length - 1);
}

export function readTable(table: Element, contents: Contents): Siblings | undefined {
  const all = contents
    .childrenOf(table)
    .flatMap((child) => (/^t(?:head|body|foot)$/.test(child.name) ? contents.childrenOf(child) : [child]))
    .filter(({ name }) => name === "tr")
    .map((row) => contents.rowOf([row], cellsOf(row)));
  const body = all.filter((row) => !isMarkedAsHeader(row) && !isIn("tfoot", row) && !isPagerRow(row));
  // Merged cells leave each row another part of its record.
  if (body.some((row) => spans("rowspan", row))) return undefined;

  const headers = all.filter((row) => isMarkedAsHeader(row) && !spans("colspan", row));
  const whole = body.filter((row) => !spans("colspan", row));
  const widestFirst = whole.toSorted((a, b) => b.cells.length - a.cells.length);
  const isHeaded = ({ cells }: Row): boolean => headers.some((header) => header.cells.length === cells.length);
  const width = (widestFirst.find(isHeaded) ?? commonest(widestFirst, ({ cells }) => cells.length))?.cells.length;
  let rows = whole.filter(({ cells }) => cells.length === width);

  const marked = headers.filter(({ cells }) => cells.length === width);
  const header = marked.find(({ actions }) => actions.length > 0) ?? marked[0] ?? unmarkedHeader(rows);
  rows = rows.filter((row) => row !== header);
  if (endsInFooter(rows)) rows = rows.slice(0, -1);
  // A group's heading may fill its first cell and leave the others empty.
  if (rows.some((row) => filledIn(row) > 2)) rows = rows.filter((row) => filledIn(row) > 1);
  if (rows.length === 0) return undefined;

  const editors = body.filter((row) => spans("colspan", row) && holdsFilledBox(row) && row.actions.length > 1);
  const data = new Set([...rows, ...editors]);
  return {
    container: table,
    kind: "tr",
    shape: usualShape(rows.map(({ nodes }) => shapeOf(nodes))),
    rows: inGroups(all, data, (row) => row !== header && filledIn(row) <= 2 && !isPagerRow(row)),
    others: all.filter((row) => !data.has(row)),
    columns: (header ? cellsOf(elementOf(header)) : []).map((cell, at) => ({
      heading: header?.cells[at] ?? "",
      actions: contents.rowOf([cell]).actions,
    })),
  };
}

const hasLabelIn = (column: number, { values }: Row): boolean =>
  values.some((value) => value.column === column && value.kind === "label");

/** A DataGrid's header is made of plain cells. It has links above text, or words above numbers. */
function unmarkedHeader([first, ...rest]: readonly Row[]): Row | undefined {
  if (!first || rest.length === 0 || first.fields.some(({ role }) => role !== "check box")) return undefined;
  if (first.cells.some((text) => numberIn(text) !== undefined)) return undefined;
  const standsOut = (text: string, column: number): boolean => {
    const below = rest.map(({ cells }) => cells[column] ?? "");
    if (hasLabelIn(column, first)) return below.some(Boolean) && !rest.some((row) => hasLabelIn(column, row));
    return text !== "" && below.every((cell) => numberIn(cell) !== undefined);
  };
  const standsAboveCommands = (text: string, column: number): boolean =>
    text === "" && first.actions.length === 0 && rest.every((row) => hasLabelIn(column, row) && row.actions.length > 0);
  return first.cells.some(standsOut) || first.cells.some(standsAboveCommands) ? first : undefined;
}

/** A GridView's footer is made of plain cells too. It holds totals, or empty boxes for a new record. */
function endsInFooter(rows: readonly Row[]): boolean {
  const [last, above] = [rows.at(-1), rows.slice(0, -1)];
  if (!last || above.length === 0) return false;
  const hasBoxes = ({ fields }: Row): boolean => fields.some(({ initial }) => typeof initial === "string");
  if (hasBoxes(last)) return !holdsFilledBox(last) && above.filter(hasBoxes).length < above.length;

  const gaps = last.cells.filter((text, column) => text === "" && above.every(({ cells }) => cells[column])).length;
  const isTotal = (text: string, column: number): boolean => {
    const sum = above.reduce((total, { cells }) => total + (numberIn(cells[column] ?? "") ?? NaN), 0);
    return sum !== 0 && Math.abs(sum - (numberIn(text) ?? NaN)) < 0.005;
  };
  return (above.length > 1 && gaps > 1) || ((gaps > 0 || above.length > 2) && last.cells.some(isTotal));
}
