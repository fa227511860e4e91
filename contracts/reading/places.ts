// Names for the parts of a page that stay the same when its data, its rows or its generated ids change.
import { type AnyNode, type Element, isTag, type ParentNode } from "domhandler";
import { closest, elementsUnder, shownText } from "../client/dom.js";
import type { Action, Field } from "../client/model.js";

const GUID = /[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}/gi;
const SEPARATOR = /[$:_-]/;
/** An automatic id, or a row's number. */
const GENERATED_PART = /^(?:ctr?l)?\d+$/;
/** "Label2" is a control, and "item2041" is a record. */
const RECORD_NUMBER = /\d{3,}/g;
const ROWS = new Set(["tr", "li", "option"]);
const LISTS = new Set(["table", "ul", "ol", "dl", "select"]);
const MASTER_PREFIX = /^_?ctl\d+[$:]/;
const MAX_SURROUNDINGS = 2000;

/** An id or a name, without generated prefixes, row numbers and keys. Either spelling of a control gives the same. */
export function steadyName(name: string): string {
  return name
    .replace(GUID, "")
    .split(SEPARATOR)
    .filter((part) => part !== "" && !GENERATED_PART.test(part))
    .map((part) => part.replace(RECORD_NUMBER, ""))
    .join("_");
}

/** A control that was acted on. A command's argument counts, unless it is a number or a path into the data. */
export function nameOfItem(item: Action | Field): string {
  const name = steadyName(item.name) || steadyName(item.node.attribs.id ?? "");
  const argument = item.kind === "action" ? /^([a-z]+)\$([a-z_]\w*)?/i.exec(item.postBack?.argument ?? "") : null;
  const [, command = "", operand] = argument ?? [];
  const what = command.toLowerCase() === "sort" && operand ? `${command} ${operand}` : command;
  return [name || `${item.role} "${item.label.replace(/\d+/g, "").trim()}"`, what].filter(Boolean).join(" ");
}

function ancestry(node: AnyNode): Element[] {
  const elements: Element[] = [];
  for (let at: AnyNode | null = node; at; at = at.parent) if (isTag(at)) elements.unshift(at);
  return elements;
}

function idOf({ name, attribs }: Element): string {
  if (name === "form" || name === "body" || name === "html") return "";
  const id = steadyName(attribs.id ?? "");
  return ROWS.has(name) ? id.replace(/\d+/g, "") : id;
}

/** The element that stands for a node in a name: the nearest with an id or, for a field without one, a name. */
export function nameOfPlace(node: AnyNode): string {
  const elements = ancestry(node);
  const own = isTag(node) ? idOf(node) || steadyName(node.attribs.name ?? "") : "";
  const id = own || elements.map(idOf).findLast(Boolean);
  if (id) return `#${id}`;
  const tags = elements.map(({ name }) => name).filter((name) => name !== "html" && name !== "body");
  const list = tags.findIndex((name) => LISTS.has(name));
  return (list < 0 ? tags : tags.slice(0, list + 1)).join(" > ") || "body";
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
  const listing = named.find((outer) => outer !== part && isInRowOf(part, outer));
  return listing ?? part;
}

/** A row's controls have the listing's id, and then a row number somewhere. */
function isInRowOf({ attribs: { id = "" } }: Element, { attribs: { id: outer = "" } }: Element): boolean {
  return id.startsWith(outer) && /_(?:ctr?l)?\d+(?:_|$)/.test(id.slice(outer.length));
}

/**
 * What surrounds a node, for telling one control on many pages from controls that merely share an id. What stands in a
 * master page is known by its name to be the same everywhere, and needs none.
 */
export function surroundingsOf(node: AnyNode): string {
  const element = closest(node, (one) => idOf(one) !== "") ?? node;
  if (isTag(element) && isInMaster(element)) return "";
  const around = element.parent ?? rootOf(element);
  const ids = new Set(elementsUnder(around).map(idOf));
  return [...ids, shownText(around).replace(/\d+/g, "").slice(0, MAX_SURROUNDINGS)].join(" ");
}

/** Under a master page every name has its prefix, and those of the content go on with their placeholder's id. */
function isInMaster(element: Element): boolean {
  const names = elementsUnder(rootOf(element)).flatMap(({ attribs }) => attribs.name ?? []);
  const ownNames = names.filter((name) => !name.startsWith("__"));
  if (ownNames.length === 0 || !ownNames.every((name) => MASTER_PREFIX.test(name))) return false;
  const path = (element.attribs.name ?? "").replace(MASTER_PREFIX, "") || idOf(element);
  if (/[$:_]/.test(path)) return false;
  // With static ids, the content's elements have no prefix either.
  const fields = elementsUnder(rootOf(element)).filter(({ attribs }) => attribs.id && attribs.name);
  const hasStaticIds = fields.some(
    ({ attribs }) => !steadyName(attribs.id ?? "").startsWith(containerOf(attribs.name)),
  );
  return element.attribs.name !== undefined || !hasStaticIds;
}

const containerOf = (name = ""): string => steadyName(name.replace(/[$:][^$:]*$|^[^$:]*$/, ""));
