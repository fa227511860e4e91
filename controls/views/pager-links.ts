import { LinkButton, withCommand } from "../basic/buttons.js";
import { Label } from "../basic/label.js";
import { Table, TableCell, TableRow } from "../basic/table.js";
import type { PagerSettings } from "./pager-settings.js";

/** With no argument, it is the current page's number and no link. */
type Link = readonly [text: string, commandArgument?: string];

/** The standard pager: a table with a cell for each link. */
export function createPager(settings: PagerSettings, pageIndex: number, pageCount: number): Table {
  const row = new TableRow();
  const links = (settings.mode.startsWith("numeric") ? numberLinks : stepLinks)(settings, pageIndex + 1, pageCount);
  for (const [text, commandArgument] of links) {
    const cell = new TableCell();
    cell.controls.add(
      commandArgument === undefined
        ? new Label({ text })
        : withCommand(new LinkButton(), text, "Page", commandArgument),
    );
    row.controls.add(cell);
  }
  const table = new Table();
  table.controls.add(row);
  return table;
}

/** The page index that a Page command asks for, or `undefined` if its argument names none. */
export function pageFor(commandArgument: string, pageIndex: number, pageCount: number): number | undefined {
  const named = new Map([
    ["first", 0],
    ["prev", pageIndex - 1],
    ["next", pageIndex + 1],
    ["last", pageCount - 1],
  ]);
  const wanted =
    named.get(commandArgument.toLowerCase()) ??
    (/^\d+$/.test(commandArgument) ? Number(commandArgument) - 1 : undefined);
  return wanted === undefined ? undefined : Math.max(0, Math.min(wanted, pageCount - 1));
}

function numberLinks(settings: PagerSettings, current: number, count: number): Link[] {
  const size = settings.pageButtonCount;
  const last = Math.min(count, Math.ceil(current / size) * size);
  const first = Math.max(1, last - size + 1);
  const hasEnds = settings.mode === "numericFirstLast";
  const links: Link[] = [];
  if (first > 1 && hasEnds) links.push([settings.firstPageText, "First"]);
  if (first > 1) links.push(["...", String(first - 1)]);
  for (let page = first; page <= last; page++)
    links.push(page === current ? [String(page)] : [String(page), String(page)]);
  if (last < count) links.push(["...", String(last + 1)]);
  if (last < count && hasEnds) links.push([settings.lastPageText, "Last"]);
  return links;
}

function stepLinks(settings: PagerSettings, current: number, count: number): Link[] {
  const hasEnds = settings.mode === "nextPreviousFirstLast";
  const links: Link[] = [];
  if (current > 1 && hasEnds) links.push([settings.firstPageText, "First"]);
  if (current > 1) links.push([settings.previousPageText, "Prev"]);
  if (current < count) links.push([settings.nextPageText, "Next"]);
  if (current < count && hasEnds) links.push([settings.lastPageText, "Last"]);
  return links;
}
