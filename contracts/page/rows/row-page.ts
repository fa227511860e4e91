import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import type { Command, Verb } from "./commands.js";

/** A record's key where the records are known, and otherwise what its row shows. */
export type RowID = string;

/** One page, read as rows and the commands on them: from its HTML alone, or more sharply by knowing the records. */
export interface RowPage {
  readonly view: View;
  /** The rows, in order. */
  readonly shown: readonly RowID[];
  /** What the headers, footers and group headings say, where a row might have been taken for one. */
  readonly setAside?: readonly string[];
  /** Equal for pages with the same rows. */
  readonly signature: string;
  readonly commands: readonly Command[];
  /** A drop-down of page numbers. */
  readonly pageList?: Field | undefined;
  /** The rows that are being edited. */
  readonly edited: readonly RowID[];
  /** The looks and words of the page, each with the rows that have it. */
  readonly traits: ReadonlyMap<string, readonly RowID[]>;
  offering(...verbs: Verb[]): Command[];
  /** The row that a visitor would take the action to be about, if that is plain. */
  targetOf(action: Action): RowID | undefined;
}
