import type { TableCell } from "../basic/table.js";
import { TextBox } from "../basic/text-box.js";
import { oneOf } from "../core/errors.js";
import { applyOptions, type Options } from "../core/options.js";
import { cultureOf } from "../core/page.js";
import { DATA_TYPES, type DataType } from "../data/conversion.js";
import { formatValue } from "../data/format.js";
import { type FieldValues, readField } from "../data/records.js";
import { DataControlField, type RowState } from "./data-control-field.js";

/** As a `dataField`, it stands for the record itself, which suits a list of strings or numbers. */
export const WHOLE_RECORD = "!";

/** Shows a field as text, and edits it in a text box. */
export class BoundField extends DataControlField {
  constructor(options?: Options<BoundField>) {
    super();
    applyOptions(this, options);
  }

  get dataField(): string {
    return this.viewState.get("dataField", "");
  }
  set dataField(value: string) {
    this.setProperty("dataField", value);
  }
  /** Such as "{0:C}". */
  get dataFormatString(): string {
    return this.viewState.get("dataFormatString", "");
  }
  set dataFormatString(value: string) {
    this.setProperty("dataFormatString", value);
  }
  get applyFormatInEditMode(): boolean {
    return this.viewState.get("applyFormatInEditMode", false);
  }
  set applyFormatInEditMode(value: boolean) {
    this.setProperty("applyFormatInEditMode", value);
  }
  /** Shown for null. Entering it gives null. */
  get nullDisplayText(): string {
    return this.viewState.get("nullDisplayText", "");
  }
  set nullDisplayText(value: string) {
    this.setProperty("nullDisplayText", value);
  }
  get convertEmptyStringToNull(): boolean {
    return this.viewState.get("convertEmptyStringToNull", true);
  }
  set convertEmptyStringToNull(value: boolean) {
    this.setProperty("convertEmptyStringToNull", value);
  }
  /** A read-only field cannot be edited, but it can be inserted unless `insertVisible` is off. */
  get readOnly(): boolean {
    return this.viewState.get("readOnly", false);
  }
  set readOnly(value: boolean) {
    this.setProperty("readOnly", value);
  }
  /** What entered text becomes. "auto" takes the type from the records, so name one if they may all hold null. */
  get dataType(): DataType {
    return this.viewState.get<DataType>("dataType", "auto");
  }
  set dataType(value: DataType) {
    this.setProperty("dataType", oneOf("dataType", value, DATA_TYPES));
  }

  override extractValuesFromCell(
    values: FieldValues,
    cell: TableCell,
    rowState: RowState,
    includeReadOnly: boolean,
  ): void {
    const editable = this.isEditable(rowState);
    if (this.dataField === "" || (this.readOnly && !editable && !includeReadOnly)) return;
    const text = editable ? this.inputIn(cell, TextBox).text : cell.text;
    const isNull = text === "" ? this.convertEmptyStringToNull : text === this.nullDisplayText;
    values[this.dataField] = isNull ? null : text;
  }

  protected override initializeDataCell(cell: TableCell, rowState: RowState): void {
    if (!this.isEditable(rowState))
      return this.onBinding(cell, (record) => {
        cell.text = this.formatDataValue(this.getValue(record), cell);
      });
    const box = this.addInput(cell, new TextBox(), this.headerText || this.dataField);
    this.onBinding(cell, (record) => {
      const value = this.getValue(record);
      box.text = formatValue(value, this.applyFormatInEditMode ? this.dataFormatString : "", cultureOf(cell));
      // A one-line box would drop the line breaks from whatever else the visitor changes.
      if (/[\r\n]/.test(box.text)) box.textMode = "multiLine";
    });
  }

  protected getValue(record: unknown): unknown {
    const name = this.dataField;
    if (name === "") return null;
    return name === WHOLE_RECORD ? record : readField(record, name);
  }

  /** The text of a cell that is not being edited. */
  protected formatDataValue(value: unknown, cell: TableCell): string {
    if (value == null || (value === "" && this.convertEmptyStringToNull)) return this.nullDisplayText;
    return formatValue(value, this.dataFormatString, cultureOf(cell));
  }
}
