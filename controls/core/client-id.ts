import type { ControlNode } from "./control-node.js";
import { oneOf } from "./errors.js";
import { pathOf, scopeOf } from "./naming.js";

const CLIENT_ID_MODES = ["inherit", "autoID", "predictable", "static"] as const;
export type ClientIDMode = (typeof CLIENT_ID_MODES)[number];

/** Keys the place of a row or an item in its list, which is -1 for a header or a footer. */
export const displayIndex: unique symbol = Symbol("displayIndex");

export function clientIDOf(node: ControlNode): string {
  // An automatic id is unique only with its whole path.
  const mode = node.id === "" ? "autoID" : modeOf(node);
  if (mode === "autoID") return pathOf(node, "_");
  return mode === "static" ? node.id : predictableID(node);
}

function modeOf(start: ControlNode): ClientIDMode {
  for (let node: ControlNode | undefined = start; node; node = scopeOf(node.parent)) {
    const mode = node.control.clientIDMode;
    if (mode !== "inherit") return oneOf("clientIDMode", mode, CLIENT_ID_MODES);
  }
  return "autoID";
}

/** The container's client id, the control's id and the index of its row, as in `grid_name_0`. */
function predictableID(node: ControlNode): string {
  let container = scopeOf(node.parent);
  while (container && indexOf(container) !== undefined && modeOf(container) === "predictable")
    container = scopeOf(container.parent);
  const prefix = container?.control.clientID ?? "";
  const index = rowIndexAround(node);
  return `${prefix === "" ? "" : `${prefix}_`}${node.id}${index < 0 ? "" : `_${index}`}`;
}

function rowIndexAround(node: ControlNode): number {
  for (let above = node.parent; above; above = above.parent) {
    const index = indexOf(above);
    if (index !== undefined) return index;
  }
  return -1;
}

function indexOf({ control }: ControlNode): number | undefined {
  return (control as { readonly [displayIndex]?: number })[displayIndex];
}
