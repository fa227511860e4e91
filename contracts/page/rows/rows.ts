// Rows and their commands, told by shape alone: a row is an element with a sibling like it.
import { type AnyNode, type Element, isTag } from "domhandler";
import { closest, elementsUnder, isInside } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { Line, View } from "../dom/view.js";
import { familyOf } from "../identity/families.js";

/** The automatic name of a repeated item, after those of any master pages. */
const IN_REPEATED_ITEM = /^(?:ctl\d+\$)*(?!ctl\d+\$)[^$]+\$(?:.*\$)?ctr?l\d+\$/;

/** Whether each row has one like it. A link that is labelled with its row's own text only picks the row. */
export function isRowCommand(item: Action | Field, view: View): boolean {
  if (item.kind === "field") return IN_REPEATED_ITEM.test(item.name);
  const others = view.actions.filter((other) => other !== item && familyOf(other) === familyOf(item));
  if (others.length > 0) return others.some(({ label }) => label === item.label);
  return IN_REPEATED_ITEM.test(item.name) || /\$\d+$/.test(item.postBack?.argument ?? "");
}

/** Whether the action is one of three or more that differ only in their labels, which are then data. */
export function picksByLabel(item: Action | Field, view: View): boolean {
  const labels = view.actions.filter((other) => familyOf(other) === familyOf(item)).map(({ label }) => label);
  return IN_REPEATED_ITEM.test(item.name) && labels.length > 2 && new Set(labels).size === labels.length;
}

/** The text that stands with a node, in the nearest element that has any. */
export function textBeside(node: AnyNode, { lines }: View): Line[] {
  const textIn = (container: Element): Line[] =>
    lines.filter((line) => line.kind === "text" && isInside(line.node, container));
  const record = closest(node.parent, (element) => textIn(element).length > 0);
  // Where records have no element of their own, the separators between them stand in the same one.
  return record ? textIn(record).filter(({ text }) => /[\p{L}\p{N}]/u.test(text)) : [];
}

const shapeOf = (element: Element): string =>
  [element.parent && isTag(element.parent) ? element.parent.name : "", element.name]
    .concat(elementsUnder(element).map(({ name }) => name))
    .join(" ");

function rowAround(node: AnyNode): Element | undefined {
  return closest(node, (element) => {
    if (element.name === "td" || element.name === "th") return false;
    if (element.name === "li" || element.name === "tr") return true;
    const siblings = element.parent?.children.filter(isTag) ?? [];
    return siblings.some(
      (other) => other !== element && other.name === element.name && shapeOf(other) === shapeOf(element),
    );
  });
}

/** Whether the node, which is in `more`, stands in a kind of row of which `fewer` has not as many. */
export function isInExtraRow(node: AnyNode, more: View, fewer: View): boolean {
  const row = rowAround(node);
  if (!row) return false;
  const count = ({ lines: [first] }: View): number => {
    let root: AnyNode | undefined = first?.node;
    while (root?.parent) root = root.parent;
    const elements = root && "children" in root ? elementsUnder(root) : [];
    return elements.filter((other) => other.name === row.name && shapeOf(other) === shapeOf(row)).length;
  };
  return count(more) > count(fewer);
}
