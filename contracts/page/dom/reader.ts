import { selectAll, selectOne } from "css-select";
import { type AnyNode, type Element, isTag } from "domhandler";
import { closest, elementsUnder, shownText } from "./dom.js";
import { locate, selectElement, type Where } from "./locate.js";
import type { Field, FieldValue } from "./model.js";
import { type Screen, valueOf } from "./screen.js";
import { viewOf } from "./view.js";

/** Reads a page as a visitor sees it. A method that is about one element or field throws if there is none. */
export interface PageReader {
  /** The text that a visitor reads, on one line. */
  readonly text: string;
  readonly html: string;
  readonly url: string;
  /** The labels of the links and buttons that post back. */
  readonly actions: readonly string[];
  /** Whether any element matches the CSS selector. */
  has(selector: string): boolean;
  /** The text of the first element that matches. */
  textOf(selector: string): string;
  /** The text of each element that matches. */
  textsOf(selector: string): string[];
  /** The text of each cell of a table, row by row. */
  rows(selector?: string): string[][];
  /** A box's text, whether a check box is ticked, or the labels of what is chosen. */
  value(field: string, where?: Where): string | boolean | string[];
  /** The labels of a list's options. */
  options(field: string, where?: Where): string[];
}

/** A reader of whatever screen is current, with the members of `more`. */
export function withReader<More extends object>(current: () => Screen, more: More): PageReader & More {
  const reader: PageReader = {
    get text() {
      return shownText(current().document.root);
    },
    get html() {
      return current().document.html;
    },
    get url() {
      return current().url;
    },
    get actions() {
      return viewOf(current()).actions.map(({ label }) => label);
    },
    has: (selector) => selectOne<AnyNode, Element>(selector, current().document.root) !== null,
    textOf: (selector) => shownText(selectElement(current().document, selector)),
    textsOf: (selector) => selectAll<AnyNode, Element>(selector, current().document.root).map(shownText),
    rows(selector = "table") {
      const container = selectElement(current().document, selector);
      const table = [container, ...elementsUnder(container)].find(({ name }) => name === "table") ?? container;
      const rows = elementsUnder(table).filter(
        (row) => row.name === "tr" && closest(row, ({ name }) => name === "table") === table,
      );
      return rows.map(cellsOf);
    },
    value(wanted, where) {
      const field = findField(current(), wanted, where);
      return shownValue(field, valueOf(current(), field));
    },
    options: (wanted, where) => findField(current(), wanted, where, "list", "object").choices.map(({ label }) => label),
  };
  // Spreading would read each getter once, and keep that value.
  return Object.defineProperties(reader, Object.getOwnPropertyDescriptors(more)) as PageReader & More;
}

export function cellsOf(row: Element): string[] {
  return row.children.filter(isTag).map(shownText);
}

export function shownValue({ choices }: Field, value: FieldValue): string | boolean | string[] {
  return typeof value === "object" ? value.map((index) => choices[index]?.label ?? "") : value;
}

/** `what` names the kind of field in an error, and `type` is that of its value. */
export function findField(screen: Screen, wanted: string, where: Where = {}, what = "field", type?: string): Field {
  const fields = viewOf(screen).fields.filter((field) => type === undefined || typeof field.initial === type);
  return locate(screen.document, fields, what, wanted, where);
}
