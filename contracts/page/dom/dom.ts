import { type AnyNode, type Element, isTag, isText, type ParentNode } from "domhandler";

const NOT_SHOWN = new Set(["script", "style", "template", "noscript", "head", "title", "datalist"]);
const INLINE = new Set([
  "a",
  "abbr",
  "b",
  "code",
  "em",
  "font",
  "i",
  "mark",
  "small",
  "span",
  "strong",
  "sub",
  "sup",
  "u",
]);
const UNTIDY_SPACE = /^ | $|  |[^\S ]/;
const HIDING_STYLE = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i;

export function collapseSpace(text: string): string {
  // Most texts are tidy already, and testing for that is cheaper than replacing nothing.
  return UNTIDY_SPACE.test(text) ? text.replace(/\s+/g, " ").trim() : text;
}

/** Whether the element's own markup hides it. Style sheets are not read. */
export function hidesItself(element: Element): boolean {
  const { hidden, style } = element.attribs;
  if (NOT_SHOWN.has(element.name) || hidden !== undefined) return true;
  // The AJAX Control Toolkit sends its tab container hidden, and shows it on load.
  return style !== undefined && HIDING_STYLE.test(style) && !hasClass(element, "ajax__tab_container");
}

export function hasClass({ attribs }: Element, name: string): boolean {
  return attribs.class?.split(/\s/).includes(name) === true;
}

/** The div that ASP.NET puts around its hidden fields. It comes and goes with them, and has no class before 4.0. */
export function wrapsHiddenFields(node: AnyNode): boolean {
  if (!isTag(node) || node.name !== "div") return false;
  if (node.attribs.class !== undefined) return node.attribs.class === "aspNetHidden";
  return node.children.every((child) => isState(child) || isBlank(child)) && node.children.some(isState);
}

const isState = (node: AnyNode): boolean => isTag(node) && node.attribs.name?.startsWith("__") === true;
const isBlank = (node: AnyNode): boolean => isText(node) && node.data.trim() === "";

export function rawText(node: AnyNode): string {
  if (isText(node)) return node.data;
  return "children" in node ? node.children.map(rawText).join("") : "";
}

/** The text that a visitor reads in a node, on one line. */
export function shownText(node: AnyNode): string {
  return collapseSpace(spacedText(node));
}

function spacedText(node: AnyNode): string {
  if (isText(node)) return node.data;
  if (!("children" in node)) return "";
  if (isTag(node) && (hidesItself(node) || node.name === "select" || node.name === "textarea")) return " ";
  let text = "";
  for (const child of node.children) text += spacedText(child);
  return isTag(node) && INLINE.has(node.name) ? text : ` ${text} `;
}

/** The nearest element that passes the test, starting with the node itself. */
export function closest(node: AnyNode | null, test: (element: Element) => boolean): Element | undefined {
  for (let at = node; at; at = at.parent) if (isTag(at) && test(at)) return at;
  return undefined;
}

export function isInside(node: AnyNode, container: Element): boolean {
  return closest(node, (element) => element === container) !== undefined;
}

export function elementsUnder(parent: ParentNode, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isTag(child)) continue;
    found.push(child);
    elementsUnder(child, found);
  }
  return found;
}

/** The text of each script element. */
export function scriptsUnder(parent: ParentNode): string[] {
  return elementsUnder(parent).flatMap((element) => (element.name === "script" ? rawText(element) : []));
}

/** Where a node stands, as a path from the nearest element with an id. It stays the same when only content changes. */
export function placeOf(node: Placed): string {
  if (isTag(node) && node.attribs.id) return `#${node.attribs.id}`;
  if (!node.parent) return "";
  if (node[STEP] === undefined) numberChildren(node.parent);
  return `${placeOf(node.parent)}/${node[STEP]}`;
}

/** A node's step from its parent. Siblings get theirs together, or a long table would take quadratic time. */
const STEP = Symbol("step");
type Placed = AnyNode & { [STEP]?: string };

function numberChildren(parent: ParentNode): void {
  const counts = new Map<string, number>();
  for (const child of parent.children as Placed[]) {
    const kind = wrapsHiddenFields(child) ? "state" : isTag(child) ? child.name : child.type;
    const index = counts.get(kind) ?? 0;
    counts.set(kind, index + 1);
    child[STEP] = `${kind}${index}`;
  }
}
