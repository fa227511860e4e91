// A listing is a run of like siblings: table rows, list items or cards. This is one, as plain data.
import type { AnyNode, Element } from "domhandler";
import type { Action, Field } from "../dom/model.js";
import type { Command } from "./commands.js";

/** One thing that a row shows. */
export interface Value {
  readonly text: string;
  /** Its cell in a table. Elsewhere, its place among the row's values. */
  readonly column: number;
  /** A label or an image may be the row's data, or the same in every row. */
  readonly kind: "text" | "input" | "label" | "image";
}

export interface Row {
  /** Its element, or the nodes between two line breaks. */
  readonly nodes: readonly AnyNode[];
  readonly values: readonly Value[];
  /** The text of each column. */
  readonly cells: readonly string[];
  readonly actions: readonly Action[];
  readonly fields: readonly Field[];
  /** Rows under one group heading have the same number. */
  readonly group: number;
}

export interface Column {
  readonly heading: string;
  /** The actions in its header, which are likely to sort. */
  readonly actions: readonly Action[];
}

/** The kinds of element in a row, by their paths from it. */
export type Shape = ReadonlySet<string>;

/** Siblings that may be a listing. */
export interface Siblings {
  readonly container: Element;
  /** The rows' tag. "br" stands for lines of text, and "tile" for items that are laid out several to a row. */
  readonly kind: string;
  readonly shape: Shape;
  readonly rows: readonly Row[];
  /** What stands among the rows and is none: headers, footers, group headings, pagers. */
  readonly others: readonly Row[];
  /** None, unless there is a header. */
  readonly columns: readonly Column[];
}

export interface Pager {
  readonly links: readonly Command[];
  /** A drop-down of page numbers. */
  readonly list: Field | undefined;
}

export interface Listing extends Siblings {
  /** Tells it from the page's other listings. */
  readonly place: string;
  readonly pager: Pager;
}
