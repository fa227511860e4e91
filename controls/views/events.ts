import type { CommandEventArgs } from "../core/command.js";
import type { FieldValues } from "../data/records.js";
import type { ViewRow } from "./view-row.js";

export const VIEW_MODES = ["readOnly", "edit", "insert"] as const;
export type ViewMode = (typeof VIEW_MODES)[number];
export type SortDirection = "ascending" | "descending";

/** Set `cancel` to stop what was about to happen. */
export interface CancelEventArgs {
  cancel: boolean;
}

export interface PageEventArgs extends CancelEventArgs {
  newPageIndex: number;
}

export interface SortEventArgs extends CancelEventArgs {
  sortExpression: string;
  sortDirection: SortDirection;
}

export interface ViewCommandEventArgs extends CommandEventArgs {
  readonly row: ViewRow;
}

/** What is about to be written. Changes to `keys` and `values` reach the data source. */
export interface WritingEventArgs extends CancelEventArgs {
  /** -1 for an insert. */
  readonly rowIndex: number;
  readonly keys: FieldValues;
  readonly values: FieldValues;
  readonly oldValues: FieldValues;
}

export interface WrittenEventArgs extends Omit<WritingEventArgs, "cancel"> {
  readonly affectedRows: number;
  /** What the data source threw, if anything. */
  readonly exception: unknown;
  /** Set it to keep the view from showing the exception's message. */
  exceptionHandled: boolean;
  /** Whether the view stays in edit or insert mode. It starts true after an exception. */
  keepInEditMode: boolean;
}
