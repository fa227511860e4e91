import { LinkButton, withCommand } from "../basic/buttons.js";
import type { TableCell } from "../basic/table.js";
import type { Control } from "../core/control.js";
import { StatefulObject } from "../core/stateful-object.js";
import { TableItemStyle } from "../core/style.js";
import type { WebControl } from "../core/web-control.js";
import { type FieldValues, sameValue } from "../data/records.js";

export type CellType = "header" | "footer" | "dataCell";
export type RowState = "normal" | "alternate" | "edit" | "insert";
export type FieldStyleName = "headerStyle" | "itemStyle" | "footerStyle";

export const isEditing = (rowState: RowState): boolean => rowState === "edit" || rowState === "insert";

/**
 * A column of a GridView, or a row of a DetailsView. A subclass overrides `initializeDataCell`, and
 * `extractValuesFromCell` if it edits. Cells are built on every request but bound only in some, so take values from the
 * record inside `onBinding`.
 */
export abstract class DataControlField extends StatefulObject {
  /** Set by the collection that holds the field. */
  changed: (() => void) | undefined = undefined;
  #control: Control | undefined;
  #sortingEnabled = false;

  get headerText(): string {
    return this.viewState.get("headerText", "");
  }
  set headerText(value: string) {
    this.setProperty("headerText", value);
  }
  get footerText(): string {
    return this.viewState.get("footerText", "");
  }
  set footerText(value: string) {
    this.setProperty("footerText", value);
  }
  get sortExpression(): string {
    return this.viewState.get("sortExpression", "");
  }
  set sortExpression(value: string) {
    this.setProperty("sortExpression", value);
  }
  get visible(): boolean {
    return this.viewState.get("visible", true);
  }
  set visible(value: boolean) {
    this.setProperty("visible", value);
  }
  get insertVisible(): boolean {
    return this.viewState.get("insertVisible", true);
  }
  set insertVisible(value: boolean) {
    this.setProperty("insertVisible", value);
  }
  /** Whether a DetailsView gives the field a header cell. */
  get showHeader(): boolean {
    return this.viewState.get("showHeader", this.showsHeaderByDefault);
  }
  set showHeader(value: boolean) {
    this.setProperty("showHeader", value);
  }

  get headerStyle(): TableItemStyle {
    return this.viewState.part("headerStyle", () => new TableItemStyle());
  }
  get itemStyle(): TableItemStyle {
    return this.viewState.part("itemStyle", () => new TableItemStyle());
  }
  get footerStyle(): TableItemStyle {
    return this.viewState.part("footerStyle", () => new TableItemStyle());
  }

  /** The view calls it before it builds its cells. */
  initialize(sortingEnabled: boolean, control: Control): void {
    this.#sortingEnabled = sortingEnabled;
    this.#control = control;
  }

  /** Fills a cell, which is already in its row. */
  initializeCell(cell: TableCell, cellType: CellType, rowState: RowState, rowIndex: number): void {
    if (cellType === "dataCell") this.initializeDataCell(cell, rowState, rowIndex);
    else if (cellType === "footer") cell.text = this.footerText;
    else if (!this.#sortingEnabled || this.sortExpression === "") cell.text = this.headerText;
    else
      cell.controls.add(
        withCommand(new LinkButton(), this.headerText || this.sortExpression, "Sort", this.sortExpression),
      );
  }

  /**
   * Adds what the cell holds to `values`. Text may stay text: the view converts it to the type that the record's field
   * has.
   */
  extractValuesFromCell(_values: FieldValues, _cell: TableCell, _rowState: RowState, _includeReadOnly: boolean): void {}

  /** The view that shows the field. */
  protected get control(): Control | undefined {
    return this.#control;
  }
  protected get showsHeaderByDefault(): boolean {
    return true;
  }

  protected initializeDataCell(_cell: TableCell, _rowState: RowState, _rowIndex: number): void {}

  /** Whether a row in this state takes input for the field. It respects `readOnly`, if the subclass has one. */
  protected isEditable(rowState: RowState): boolean {
    if (rowState === "insert") return this.insertVisible;
    return rowState === "edit" && !("readOnly" in this && this.readOnly);
  }

  /** Calls `bind` whenever the cell is bound to a record, which in an insert row it never is. */
  protected onBinding(cell: TableCell, bind: (record: unknown) => void): void {
    cell.on("dataBinding", () => {
      const record = recordOf(cell);
      if (record !== undefined) bind(record);
    });
  }

  /** Adds an input to the cell, and names it for those who cannot see the header. */
  protected addInput<Input extends WebControl>(cell: TableCell, input: Input, name = this.headerText): Input {
    if (name !== "") input.attributes.set("aria-label", name);
    cell.controls.add(input);
    return input;
  }

  /** The input that `addInput` put in the cell. */
  protected inputIn<Input extends Control>(cell: TableCell, type: abstract new () => Input): Input {
    for (const child of cell.controls) if (child instanceof type) return child;
    throw new Error(
      `The ${this.constructor.name} "${this.headerText}" cannot extract its value, because its cell holds no ${type.name}.`,
    );
  }

  /** Saves a property. A change to it makes the view bind again. */
  protected setProperty(key: string, value: unknown): void {
    const differs = !sameValue(this.viewState.get(key), value);
    this.viewState.set(key, value);
    if (differs) this.changed?.();
  }
}

/** The record that a cell's row is being bound to. */
export function recordOf(cell: Control): unknown {
  for (let above = cell.parent; above; above = above.parent) if ("dataItem" in above) return above.dataItem;
  return undefined;
}
