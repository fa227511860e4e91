import type { TableCell } from "../basic/table.js";
import type { Control } from "../core/control.js";
import { applyOptions, type Options } from "../core/options.js";
import type { DataType } from "../data/conversion.js";
import { fieldList } from "../data/field-list.js";
import { type FieldValues, readField } from "../data/records.js";
import { BoundField } from "../fields/bound-field.js";
import { recordOf, type RowState } from "../fields/data-control-field.js";
import { DataControlFieldCollection } from "../fields/field-collection.js";
import { RecordView } from "../views/record-view.js";
import { KeyPicker } from "./key-picker.js";
import { SessionMasterDetail } from "./list-master-detail.js";
import { type SelectedValueStore, SessionSelectedValueStore } from "./selected-value-store.js";

/** Keeps the choice under the view's name, not the row's: binding again may move the row. */
class FieldStore extends SessionSelectedValueStore {
  readonly #view: Control | undefined;
  readonly #field: string;

  constructor(view: Control | undefined, field: string) {
    super();
    this.#view = view;
    this.#field = field;
  }

  protected override keyFor(owner: Control): string {
    return `${super.keyFor(this.#view ?? owner)} ${this.#field}`;
  }
}

/**
 * Edits a foreign key by choosing among the records that it may refer to, which can be edited there too. The view's
 * records and the master's both have `dataValueField` and `dataTextField`. The detail's source takes a
 * `MasterDetailParameter`.
 */
export class MasterDetailField extends BoundField {
  constructor(options?: Options<MasterDetailField>) {
    super();
    applyOptions(this, options);
  }

  override get dataField(): string {
    return this.dataTextField;
  }
  override set dataField(_value: string) {
    throw new TypeError(
      "MasterDetailField has no dataField to set. Set dataTextField to what it shows, and dataValueField to the key.",
    );
  }
  /** The chosen key has its type already. */
  override get dataType(): DataType {
    return this.viewState.get<DataType>("dataType", "exact");
  }
  override set dataType(value: DataType) {
    super.dataType = value;
  }

  get dataTextField(): string {
    return this.viewState.get("dataTextField", "");
  }
  set dataTextField(value: string) {
    this.setProperty("dataTextField", value);
  }
  get dataValueField(): string {
    return this.viewState.get("dataValueField", "");
  }
  set dataValueField(value: string) {
    this.setProperty("dataValueField", value);
  }
  get masterDataSourceID(): string {
    return this.viewState.get("masterDataSourceID", "");
  }
  set masterDataSourceID(value: string) {
    this.setProperty("masterDataSourceID", value);
  }
  get detailDataSourceID(): string {
    return this.viewState.get("detailDataSourceID", "");
  }
  set detailDataSourceID(value: string) {
    this.setProperty("detailDataSourceID", value);
  }
  get masterSkinID(): string {
    return this.viewState.get("masterSkinID", "");
  }
  set masterSkinID(value: string) {
    this.setProperty("masterSkinID", value);
  }
  get detailSkinID(): string {
    return this.viewState.get("detailSkinID", "");
  }
  set detailSkinID(value: string) {
    this.setProperty("detailSkinID", value);
  }
  get enableTheming(): boolean {
    return this.viewState.get("enableTheming", true);
  }
  set enableTheming(value: boolean) {
    this.setProperty("enableTheming", value);
  }
  /** The key fields of the referenced record. Default: `dataValueField`. */
  get dataKeyNames(): readonly string[] {
    return this.viewState.get<readonly string[]>("dataKeyNames", []);
  }
  set dataKeyNames(value: readonly string[]) {
    this.setProperty("dataKeyNames", fieldList("dataKeyNames", value));
  }
  /** Fields for the referenced record, to show instead of generated ones. */
  get detailFields(): DataControlFieldCollection {
    return this.viewState.part("detailFields", () => new DataControlFieldCollection(() => this.changed?.()));
  }

  override extractValuesFromCell(values: FieldValues, cell: TableCell, rowState: RowState): void {
    if (this.isEditable(rowState)) values[this.dataValueField] = this.inputIn(cell, SessionMasterDetail).selectedValue;
  }

  /** Binding the view again builds a new control in the cell, so the visitor's choice has to be kept outside it. */
  protected createSelectedValueStore(): SelectedValueStore {
    return new FieldStore(this.control, this.dataValueField);
  }

  protected override initializeDataCell(cell: TableCell, rowState: RowState): void {
    if (!this.isEditable(rowState)) return super.initializeDataCell(cell, rowState);
    const {
      dataTextField,
      dataValueField,
      masterDataSourceID,
      detailDataSourceID,
      masterSkinID,
      detailSkinID,
      enableTheming,
    } = this;
    if (dataValueField === "" || masterDataSourceID === "") {
      throw new RangeError(
        `The MasterDetailField "${this.headerText}" needs a dataValueField and a masterDataSourceID to be edited.`,
      );
    }
    const picker = new KeyPicker({
      selectedValueStore: this.createSelectedValueStore(),
      dataKeyNames: this.dataKeyNames.length > 0 ? this.dataKeyNames : [dataValueField],
      dataTextField,
      dataValueField,
      masterDataSourceID,
      detailDataSourceID,
      masterSkinID,
      detailSkinID,
      enableTheming,
    });
    picker.lentFields = this.detailFields;
    picker.master.attributes.set("aria-label", this.headerText || dataValueField);
    cell.controls.add(picker);
    cell.on("dataBinding", () => {
      const record = recordOf(cell);
      const current =
        record === undefined
          ? undefined
          : {
              key: readField(record, dataValueField) ?? null,
              text: this.formatDataValue(this.getValue(record), cell),
            };
      picker.begin(current, this.control instanceof RecordView && this.control.isResumingEdit);
    });
  }
}
