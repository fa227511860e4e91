// Reads a page as listings, from its HTML alone.
import { type Element, isTag } from "domhandler";
import { closest, placeOf } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import { isFrameworkCommand } from "../actions/intent.js";
import { familyOf, nameInAnyNumberedRow, pathInAnyRow } from "../identity/families.js";
import { MENU_MARKUP } from "../words.js";
import { kindsIn, readBlocks, readTiles } from "./blocks.js";
import { Contents } from "./contents.js";
import type { Listing, Pager, Row, Siblings } from "./model.js";
import { encloses, isNamedPageLink, pagerOf } from "./pager.js";
import { commandsIn } from "./row-commands.js";
import { areAlike, shapeOf } from "./shapes.js";
import { readTable } from "./tables.js";

const TABLE_PARTS = /^t(?:head|body|foot|r)$/;
const MENU_ROLES = /^(?:menu|menubar|navigation|tablist|tree|toolbar)$/;

export function readListings(view: View): Listing[] {
  const all = findListings(new Contents(view));
  return all.map((own) => ({
    ...own,
    place: placeOfRows(own),
    pager: pagerOf(
      own,
      all.filter((other) => other !== own),
      view,
    ),
  }));
}

/** The same listing on another page, where it may have one row, or none and only its pager. */
export function readAgain(known: Listing, view: View): { listing: Siblings | undefined; pager: Pager } {
  const contents = new Contents(view);
  const path = pathOf(known.container);
  const containers = contents.elements.filter(({ name }) => name === known.container.name);
  const matches = containers
    .filter((one) => pathOf(one) === path)
    .flatMap((one) => readLike(known, one, contents) ?? []);
  // A notice above it moves a listing that has no id.
  const listing =
    matches.find((one) => placeOfRows(one) === known.place) ?? (matches.length === 1 ? matches[0] : undefined);
  const isApart = ({ container, kind }: Siblings): boolean =>
    !listing || (container === listing.container ? kind !== listing.kind : !holds(listing, container));
  const rivals = findListings(contents).filter(
    (other) => isApart(other) && !(listing && holds(other, listing.container)),
  );
  return { listing, pager: pagerOf(listing, rivals, view) };
}

function readLike(known: Siblings, container: Element, contents: Contents): Siblings | undefined {
  if (known.kind === "tile") return readTiles(container, contents, known.shape);
  if (known.kind !== "tr") return readBlocks(container, known.kind, contents, known.shape);
  const table = readTable(container, contents);
  const width = known.rows[0]?.cells.length;
  return table?.rows.some(({ cells }) => cells.length === width) ? table : undefined;
}

const placeOfRows = ({ container, kind }: Siblings): string => `${placeOf(container)} ${kind}`;
const pathOf = (element: Element): string => pathInAnyRow(placeOf(element));
const holds = ({ container, kind, rows }: Siblings, inner: Element): boolean =>
  encloses(container, inner) &&
  (kind === "tile" || rows.some(({ nodes }) => nodes.some((node) => encloses(node, inner))));

/** Of two that are nested, one is the listing and the other is layout, or part of a row. */
function findListings(contents: Contents): Siblings[] {
  const candidates = contents.elements.flatMap((element) => siblingsIn(element, contents)).filter(isListing);
  const plain = candidates.filter(isPlainlyData);
  const isLayout = (outer: Siblings): boolean =>
    !plain.includes(outer) && plain.some(({ container }) => holds(outer, container));
  const found: Siblings[] = [];
  for (const one of candidates)
    if (!isLayout(one) && !found.some((outer) => holds(outer, one.container))) found.push(one);
  return found;
}

function siblingsIn(element: Element, contents: Contents): Siblings[] {
  if (TABLE_PARTS.test(element.name) || contents.linesIn(element).length < 2) return [];
  const read =
    element.name === "table"
      ? [readTable(element, contents)]
      : kindsIn(element, contents).map((kind) => readBlocks(element, kind, contents));
  const found = read.flatMap((one) => one ?? []);
  const mayBeTiled = found.length > 0 && found.every(({ columns }) => columns.length === 0);
  const tiles = mayBeTiled ? readTiles(element, contents) : undefined;
  return tiles ? [tiles] : found;
}

/** It has a header, or the same command in several rows. */
function isPlainlyData({ columns, rows }: Siblings): boolean {
  const families = rows.flatMap((row) => [...new Set(commandsIn(row).map(({ action }) => familyOf(action)))]);
  return columns.length > 0 || new Set(families).size < families.length;
}

function isListing(siblings: Siblings): boolean {
  const { rows, columns, kind, shape } = siblings;
  if (isForm(siblings)) return false;
  if (columns.length > 0) return rows.length > 1 || columns.length > 1;
  const alike = rows.filter(({ nodes }) => areAlike(shapeOf(nodes), shape));
  if (alike.length < 2 || 2 * alike.length <= rows.length || isMenu(siblings)) return false;
  if (rows.some(({ actions }) => actions.some(isNamedPageLink))) return false;
  if (isPlainlyData(siblings) || kind === "li" || kind === "tr") return true;
  // Any two paragraphs are alike, and so are any labels in a line.
  if (kind === "a" || kind === "span") return rows.every(isRepeatedItem);
  return rows.length > 2 || rows.every(({ values }) => values.length > 1);
}

function isRepeatedItem({ nodes: [node], values }: Row): boolean {
  return (
    values.length > 1 || (node !== undefined && isTag(node) && /_(?:ctr?l)?\d+(?:_|$)/.test(node.attribs.id ?? ""))
  );
}

/** Names differ by row only in the numbers of their containers, or in the number that they post. */
function repeatedName(item: Action | Field): string {
  return item.kind === "action" && item.postBack?.argument ? familyOf(item) : nameInAnyNumberedRow(item.name);
}

/** In a form each row has an input of its own. A list of radio buttons is one input. */
function isForm({ rows, columns }: Siblings): boolean {
  const counts = new Map<string, number>();
  for (const { fields } of rows)
    for (const name of new Set(fields.map(repeatedName))) counts.set(name, (counts.get(name) ?? 0) + 1);
  const asking = rows.filter(({ fields }) => fields.some((field) => counts.get(repeatedName(field)) === 1));
  const isChoice =
    rows.every(({ values }) => values.length === 1) && asking[0]?.fields[0]?.choices.length === rows.length;
  return (
    isChoice ||
    (columns.length === 0
      ? 2 * asking.length >= rows.length
      : asking.length > 1 && asking.length === rows.length && rows.every(({ actions }) => actions.length === 0))
  );
}

/**
 * Rows of nothing but links are a menu if the page says so, if one control renders them all, or if each is a control
 * of its own.
 */
function isMenu({ container, rows }: Siblings): boolean {
  if (closest(container, ({ name, attribs }) => /^(?:nav|footer)$/.test(name) || MENU_ROLES.test(attribs.role ?? "")))
    return true;
  const linksOnly = rows.filter(({ values }) => values.every(({ kind }) => kind === "label" || kind === "image"));
  // The current entry of a menu is often plain text.
  if (linksOnly.length < Math.max(2, rows.length - 1)) return false;
  const actions = rows.flatMap((row) => row.actions);
  const isOneControl = new Set(actions.map(({ name }) => name)).size === 1 && !actions.some(isFrameworkCommand);
  if (actions.length > 0) return isOneControl || new Set(actions.map(repeatedName)).size === actions.length;
  return [container, container.parent].some(
    (element) => element && isTag(element) && MENU_MARKUP.test(`${element.attribs.id} ${element.attribs.class}`),
  );
}
