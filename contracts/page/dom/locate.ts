import { selectOne } from "css-select";
import type { AnyNode, Element } from "domhandler";
import { closest, elementsUnder, isInside, shownText } from "./dom.js";
import type { Action, Field } from "./model.js";
import type { PageDocument } from "./read-document.js";

/** Narrows a search when several things have the same label. */
export interface Where {
  /** A CSS selector for an element to look in. */
  readonly within?: string;
  /** Text in the same table row or list item. */
  readonly row?: string;
  /** Which of the matches, counting from 0. */
  readonly nth?: number;
}

export function selectElement(document: PageDocument, selector: string): Element {
  const element = selectOne<AnyNode, Element>(selector, document.root);
  if (!element) throw new Error(`Nothing on the page matches "${selector}".`);
  return element;
}

/** Finds one action or field by its label, or else by its name, its id or the last part of its name. */
export function locate<T extends Action | Field>(
  document: PageDocument,
  candidates: readonly T[],
  what: string,
  wanted: string,
  where: Where,
): T {
  const container = where.within === undefined ? undefined : selectElement(document, where.within);
  const near = candidates.filter(
    ({ node }) => (!container || isInside(node, container)) && (where.row === undefined || rowHas(node, where.row)),
  );
  const labelled = near.filter(({ label }) => label === wanted);
  const matches =
    labelled.length > 0
      ? labelled
      : near.filter(({ name, node }) => name === wanted || node.attribs.id === wanted || name.endsWith(`$${wanted}`));
  if (matches.length > 1 && where.nth === undefined)
    throw new Error(`${matches.length} ${what}s match "${wanted}". Say which, with row, within or nth.`);
  const found = matches[where.nth ?? 0];
  if (found) return found;
  const known = [...new Set(near.map(({ label, name }) => `"${label || name}"`))].join(", ") || "none";
  throw new Error(
    `There is no ${what} "${wanted}"${where.nth ? ` at position ${where.nth}` : ""}. There are: ${known}.`,
  );
}

function rowHas(node: Element, text: string): boolean {
  const row = closest(node, ({ name }) => name === "tr" || name === "li");
  return (
    row !== undefined &&
    (shownText(row).includes(text) || elementsUnder(row).some(({ attribs }) => attribs.value === text))
  );
}
