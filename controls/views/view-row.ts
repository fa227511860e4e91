import { TableRow } from "../basic/table.js";
import { displayIndex } from "../core/client-id.js";
import type { RowState } from "../fields/data-control-field.js";

export type RowType = "header" | "footer" | "dataRow" | "emptyDataRow" | "pager";

/** A row of a GridView, DetailsView or FormView. */
export class ViewRow extends TableRow {
  readonly rowType: RowType;
  readonly rowState: RowState;
  /** Its place in the view's `rows`, or -1. */
  readonly rowIndex: number;
  /** Its record's place in the whole data, or -1. */
  dataItemIndex = -1;
  /** Set only in the request that binds the row. */
  dataItem: unknown = undefined;

  constructor(rowType: RowType, rowState: RowState = "normal", rowIndex = -1) {
    super();
    this.rowType = rowType;
    this.rowState = rowState;
    this.rowIndex = rowIndex;
  }
}

/** A grid repeats its templates, so each row gives ids a scope of its own. */
export class GridViewRow extends ViewRow {
  override get isNamingContainer(): boolean {
    return true;
  }
  get [displayIndex](): number {
    return this.rowIndex;
  }
}
