import { type AnyNode, type Element, isTag } from "domhandler";
import type { Action, Field } from "../dom/model.js";
import { isButton, labelOfClickable } from "../dom/read-actions.js";
import type { Line, View } from "../dom/view.js";
import type { Row, Value } from "./model.js";

/** What a visitor sees inside each element of a page. */
export class Contents {
  readonly #lines = new Map<AnyNode, Line[]>();
  readonly #actions: ReadonlyMap<AnyNode, Action>;
  readonly #fields: ReadonlyMap<AnyNode, Field>;

  constructor({ lines, actions, fields }: View) {
    this.#actions = new Map(actions.map((action) => [action.node, action]));
    this.#fields = new Map(fields.map((field) => [field.node, field]));
    for (const line of lines) {
      if (line.kind === "look") continue;
      for (let above: AnyNode | null = line.node; above; above = above.parent) {
        const inside = this.#lines.get(above);
        if (inside) inside.push(line);
        else this.#lines.set(above, [line]);
      }
    }
  }

  /** The elements that show anything, each before those inside it. */
  get elements(): Element[] {
    return [...this.#lines.keys()].filter(isTag).sort((a, b) => (a.startIndex ?? 0) - (b.startIndex ?? 0));
  }

  linesIn(node: AnyNode): readonly Line[] {
    return this.#lines.get(node) ?? [];
  }

  /** The children that show anything. */
  childrenOf({ children }: Element): Element[] {
    return children.filter(isTag).filter((child) => this.#lines.has(child));
  }

  /** `cells` are a table row's. */
  rowOf(nodes: readonly AnyNode[], cells?: readonly Element[]): Row {
    const lines = nodes.flatMap((node) => this.linesIn(node));
    const shownBy = (line: Line): Omit<Value, "column">[] => this.#shownBy(line).filter(({ text }) => text !== "");
    const columns = cells
      ? cells.map((cell) => this.linesIn(cell).flatMap(shownBy))
      : lines.flatMap(shownBy).map((value) => [value]);
    return {
      nodes,
      values: columns.flatMap((values, column) => values.map((value) => ({ ...value, column }))),
      cells: columns.map((values) => values.flatMap(({ kind, text }) => (kind === "image" ? [] : text)).join(" ")),
      actions: lines.flatMap(({ node }) => this.#actions.get(node) ?? []),
      fields: lines.flatMap(({ node }) => this.#fields.get(node) ?? []),
      group: 0,
    };
  }

  #shownBy({ kind, node, text }: Line): Omit<Value, "column">[] {
    if (kind === "text" || kind === "image") return [{ kind, text }];
    const field = this.#fields.get(node);
    if (field) return [{ kind: "input", text: dataIn(field) }];
    // A whole row may post when it is clicked, and its text is then read cell by cell.
    return isTag(node) && (node.name === "a" || isButton(node))
      ? [{ kind: "label", text: labelOfClickable(node) }]
      : [];
  }
}

/** A box that can be ticked may only select its row. */
function dataIn({ role, initial, choices, disabled }: Field): string {
  if (typeof initial === "string") return role === "password box" ? "" : initial.trim();
  if (typeof initial === "boolean") return disabled ? (initial ? "☑" : "☐") : "";
  return role === "drop-down" ? (choices[initial[0] ?? -1]?.label ?? "") : "";
}
