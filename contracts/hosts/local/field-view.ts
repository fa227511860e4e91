import { Control } from "../../../controls/core/control.js";
import { controlsUnder } from "../../../controls/core/control-node.js";
import type { HtmlWriter } from "../../../controls/core/html-writer.js";
import type { FieldValues } from "../../../controls/data/records.js";
import {
  BoundField,
  CommandField,
  type DataControlField,
  DataControlFieldCell,
} from "../../../controls/fields/index.js";
import { DetailsView, GridView, ViewRow } from "../../../controls/views/index.js";

/** They differ from the labels of any buttons that the field itself has. */
export const HOST_LABELS = {
  editText: "Edit row",
  updateText: "Update row",
  newText: "New row",
  insertText: "Insert row",
} as const;
/** The attribute by which the field's cells are found in the page. Its value is the cell's place in `cells`. */
export const CELL_ATTRIBUTE = "data-field-cell";

/** Shows one field in a view that can edit, beside the record's key. */
export class FieldView extends Control {
  readonly field: DataControlField;
  hostedIn: "GridView" | "DetailsView" = "GridView";
  dataSourceID = "";
  dataKeyNames: readonly string[] = [];
  view: GridView | DetailsView | undefined;

  constructor(field: DataControlField) {
    super({ id: "host" });
    this.field = field;
  }

  /** The field's data cells, row by row. */
  get cells(): { cell: DataControlFieldCell; row: ViewRow }[] {
    return controlsUnder(this).flatMap((cell) => {
      const row = cell.parent;
      if (
        !(cell instanceof DataControlFieldCell) ||
        cell.containingField !== this.field ||
        !(row instanceof ViewRow) ||
        row.rowType !== "dataRow"
      ) {
        return [];
      }
      return this.hostedIn === "GridView" || cell === row.controls.at(-1) ? [{ cell, row }] : [];
    });
  }

  /** The laws reach this and the next two through operations. */
  describeCells(): Pick<ViewRow, "rowState" | "dataItemIndex">[] {
    return this.cells.map(({ row: { rowState, dataItemIndex } }) => ({ rowState, dataItemIndex }));
  }

  /** What a save would take from the cell that is being edited or inserted. */
  extractFromOpenCell(): FieldValues {
    const values: FieldValues = {};
    const open = this.cells.find(({ row }) => row.rowState === "edit" || row.rowState === "insert");
    if (open) this.field.extractValuesFromCell(values, open.cell, open.row.rowState, false);
    return values;
  }

  /** With the read-only values. */
  extractFromEachCell(): FieldValues[] {
    return this.cells.map(({ cell, row }) => {
      const values: FieldValues = {};
      this.field.extractValuesFromCell(values, cell, row.rowState, true);
      return values;
    });
  }

  protected override onInit(): void {
    const { field, dataSourceID, dataKeyNames } = this;
    const keys = dataKeyNames.map(
      (dataField) => new BoundField({ dataField, headerText: dataField, readOnly: true, insertVisible: false }),
    );
    const isGrid = this.hostedIn === "GridView";
    const buttons =
      field instanceof CommandField
        ? []
        : [new CommandField({ showEditButton: true, showInsertButton: !isGrid, ...HOST_LABELS })];
    const [common, fields] = [{ id: "view", dataSourceID, dataKeyNames }, [...keys, field, ...buttons]];
    this.view = isGrid
      ? new GridView({ ...common, allowSorting: true, autoGenerateColumns: false, columns: fields })
      : new DetailsView({ ...common, allowPaging: true, autoGenerateRows: false, fields });
    this.controls.add(this.view);
  }

  protected override render(writer: HtmlWriter): void {
    this.cells.forEach(({ cell }, at) => cell.attributes.set(CELL_ATTRIBUTE, String(at)));
    super.render(writer);
  }
}

/** What is under test: the control itself, or the field that it shows. */
export const subjectIn = (control: Control): object => (control instanceof FieldView ? control.field : control);
