// Names for the parts of a page that stay the same when its data, its rows or its generated ids change.
import { type AnyNode, type Element, isTag, type ParentNode } from "domhandler";
import { closest, elementsUnder, shownText } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import { oncePer } from "../once.js";
import { dropNumbers, hasRowNumber, steadyName, stemOf } from "./families.js";

const ROWS = new Set(["tr", "li", "option"]);
const LISTS = new Set(["table", "ul", "ol", "dl", "select"]);
const MASTER_PREFIX = /^_?ctl\d+[$:]/;
const MIN_SERIES = 3;
const MAX_SURROUNDINGS = 2000;

/** A control that was acted on. A command's argument counts, unless it is a number or a path into the data. */
export function nameOfItem(item: Action | Field): string {
  const name = steadyName(item.name) || steadyName(item.node.attribs.id ?? "");
  const argument = item.kind === "action" ? /^([a-z]+)\$([a-z_]\w*)?/i.exec(item.postBack?.argument ?? "") : null;
  const [, command = "", operand] = argument ?? [];
  const what = command.toLowerCase() === "sort" && operand ? `${command} ${operand}` : command;
  return [name || `${item.role} "${dropNumbers(item.label).trim()}"`, what].filter(Boolean).join(" ");
}

function ancestry(node: AnyNode): Element[] {
  const elements: Element[] = [];
  for (let at: AnyNode | null = node; at; at = at.parent) if (isTag(at)) elements.unshift(at);
  return elements;
}

function idOf({ name, attribs }: Element): string {
  if (name === "form" || name === "body" || name === "html") return "";
  const id = steadyName(attribs.id ?? "");
  return ROWS.has(name) ? dropNumbers(id) : id;
}

function nameOf(element: Element): string {
  return element.attribs.type === "hidden"
    ? ""
    : idOf(element) || (element.name === "form" ? "" : steadyName(element.attribs.name ?? ""));
}

/**
 * A node's own id or name. Without one, as a Literal is, it is told by the next element that has one, or else by what
 * holds it.
 */
export function nameOfPlace(node: AnyNode): string {
  const holder = ancestry(node).findLast((element) => nameOf(element) !== "");
  const isOwn = holder !== undefined && (holder === node || LISTS.has(holder.name));
  const next = isOwn ? undefined : nextNamed(node, holder);
  // Inside a control, which children there are is up to its state.
  const isInControl = holder && next && nameOf(next).startsWith(`${nameOf(holder)}_`);
  if (next && !isInControl) return `before #${nameOf(next)}`;
  return holder ? `#${nameOf(holder)}` : "the end of the page";
}

function nextNamed(node: AnyNode, within: Element | undefined): Element | undefined {
  for (let at = node; at.parent && at !== within; at = at.parent) {
    const found = landmarksAfterChildren(at.parent).get(at);
    if (found) return found;
  }
  return undefined;
}

/** For each child, the first landmark in those after it. Siblings get theirs together, or a long table would be slow. */
const landmarksAfterChildren = oncePer(({ children }: ParentNode): ReadonlyMap<AnyNode, Element | undefined> => {
  const landmarks = new Map<AnyNode, Element | undefined>();
  let next: Element | undefined;
  for (const child of children.toReversed()) {
    landmarks.set(child, next);
    if (isTag(child)) next = [child, ...elementsUnder(child)].find(isLandmark) ?? next;
  }
  return landmarks;
});

/** Rows come and go with the data, so their controls are no landmarks. */
function isLandmark(element: Element): boolean {
  const { id, name = "" } = element.attribs;
  return nameOf(element) !== "" && !ROWS.has(element.name) && !hasRowNumber(id ?? name);
}

export function rootOf(node: AnyNode): ParentNode {
  return node.parent ? rootOf(node.parent) : (node as ParentNode);
}

/** The steady ids of a page. */
export function idsUnder(root: ParentNode): Set<string> {
  return new Set(elementsUnder(root).map(idOf));
}

/**
 * The part of the page that changed, when this node did. That is a panel, if it came or went as a whole, and a listing,
 * if the node is in one of its rows: which rows and cells differ is up to the data.
 */
export function partHolding(node: AnyNode, pages: readonly ReadonlySet<string>[]): AnyNode {
  const named = ancestry(node).filter((element) => idOf(element) !== "");
  const whole = named.find((element) => pages.some((ids) => !ids.has(idOf(element))));
  const part = whole ?? named.at(-1);
  if (!part) return node;
  const isRepeatedIn = (outer: Element): boolean =>
    isInRowOf(part, outer) || (idOf(part).startsWith(`${idOf(outer)}_`) && isOneOfSeries(idOf(part), pages));
  const listing = named.find((outer) => outer !== part && isRepeatedIn(outer));
  return listing ?? whole ?? node;
}

/**
 * The name of a part that `partHolding` gave. Code that adds controls one by one numbers them, so those that come and go
 * and read alike are one part.
 */
export function nameOfPart(part: AnyNode, pages: readonly ReadonlySet<string>[]): string {
  if (!isTag(part) || pages.every((ids) => ids.has(idOf(part)))) return nameOfPlace(part);
  const stem = stemOf(idOf(part));
  const wordsOf = (element: Element): string => dropNumbers(element.attribs.value ?? shownText(element));
  const isAlike = (other: Element): boolean =>
    other !== part && stemOf(idOf(other)) === stem && wordsOf(other) === wordsOf(part);
  return stem !== undefined && elementsUnder(rootOf(part)).some(isAlike) ? `#${stem}*` : nameOfPlace(part);
}

/** Such as a pager's links, which are numbered by code. */
function isOneOfSeries(id: string, pages: readonly ReadonlySet<string>[]): boolean {
  const stem = stemOf(id);
  return stem !== undefined && pages.some((ids) => [...ids].filter((one) => stemOf(one) === stem).length >= MIN_SERIES);
}

/** A row's controls have the listing's id, and then a row number somewhere. */
function isInRowOf({ attribs: { id = "" } }: Element, { attribs: { id: outer = "" } }: Element): boolean {
  return id.startsWith(outer) && hasRowNumber(id.slice(outer.length - 1));
}

/**
 * What surrounds a node, for telling one control on many pages from controls that merely share an id. What stands in a
 * master page is known by its name to be the same everywhere, and needs none.
 */
export function surroundingsOf(node: AnyNode): string {
  const element = closest(node, () => true) ?? node;
  if (isTag(element) && nameOf(element) !== "" && isInMaster(element)) return "";
  const around = element.parent ?? rootOf(element);
  const ids = new Set(elementsUnder(around).map(idOf));
  return [...ids, dropNumbers(shownText(around)).slice(0, MAX_SURROUNDINGS)].join(" ");
}

/** Under a master page every name has its prefix, and those of the content go on with their placeholder's id. */
function isInMaster(element: Element): boolean {
  const names = elementsUnder(rootOf(element)).flatMap(({ attribs }) => attribs.name ?? []);
  const ownNames = names.filter((name) => !name.startsWith("__"));
  if (ownNames.length === 0 || !ownNames.every((name) => MASTER_PREFIX.test(name))) return false;
  const path = (element.attribs.name ?? "").replace(MASTER_PREFIX, "") || idOf(element);
  const holdsContent = elementsUnder(element).some((inner) => !isInRowOf(inner, element) && idOf(inner).includes("_"));
  if (/[$:_]/.test(path) || holdsContent) return false;
  // With static ids, the content's elements have no prefix either.
  const fields = elementsUnder(rootOf(element)).filter(({ attribs }) => attribs.id && attribs.name);
  const hasStaticIds = fields.some(
    ({ attribs }) => !steadyName(attribs.id ?? "").startsWith(containerOf(attribs.name)),
  );
  return element.attribs.name !== undefined || !hasStaticIds;
}

const containerOf = (name = ""): string => steadyName(name.replace(/[$:][^$:]*$|^[^$:]*$/, ""));
