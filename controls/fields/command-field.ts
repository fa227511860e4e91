import { literalOf } from "../basic/literal.js";
import type { TableCell } from "../basic/table.js";
import { applyOptions, type Options } from "../core/options.js";
import { ButtonFieldBase } from "./button-field-base.js";
import { isEditing, type RowState } from "./data-control-field.js";

type Command = readonly [shown: boolean, text: string, commandName: string];

/** The buttons that select, edit, delete and insert. Which of them a row shows depends on its state. */
export class CommandField extends ButtonFieldBase {
  constructor(options?: Options<CommandField>) {
    super();
    applyOptions(this, options);
  }

  get showSelectButton(): boolean {
    return this.viewState.get("showSelectButton", false);
  }
  set showSelectButton(value: boolean) {
    this.setProperty("showSelectButton", value);
  }
  get showEditButton(): boolean {
    return this.viewState.get("showEditButton", false);
  }
  set showEditButton(value: boolean) {
    this.setProperty("showEditButton", value);
  }
  get showDeleteButton(): boolean {
    return this.viewState.get("showDeleteButton", false);
  }
  set showDeleteButton(value: boolean) {
    this.setProperty("showDeleteButton", value);
  }
  get showInsertButton(): boolean {
    return this.viewState.get("showInsertButton", false);
  }
  set showInsertButton(value: boolean) {
    this.setProperty("showInsertButton", value);
  }
  get showCancelButton(): boolean {
    return this.viewState.get("showCancelButton", true);
  }
  set showCancelButton(value: boolean) {
    this.setProperty("showCancelButton", value);
  }

  get selectText(): string {
    return this.viewState.get<string>("selectText", "Select");
  }
  set selectText(value: string) {
    this.setProperty("selectText", value);
  }
  get editText(): string {
    return this.viewState.get<string>("editText", "Edit");
  }
  set editText(value: string) {
    this.setProperty("editText", value);
  }
  get updateText(): string {
    return this.viewState.get<string>("updateText", "Update");
  }
  set updateText(value: string) {
    this.setProperty("updateText", value);
  }
  get deleteText(): string {
    return this.viewState.get<string>("deleteText", "Delete");
  }
  set deleteText(value: string) {
    this.setProperty("deleteText", value);
  }
  get newText(): string {
    return this.viewState.get<string>("newText", "New");
  }
  set newText(value: string) {
    this.setProperty("newText", value);
  }
  get insertText(): string {
    return this.viewState.get<string>("insertText", "Insert");
  }
  set insertText(value: string) {
    this.setProperty("insertText", value);
  }
  get cancelText(): string {
    return this.viewState.get<string>("cancelText", "Cancel");
  }
  set cancelText(value: string) {
    this.setProperty("cancelText", value);
  }

  protected override initializeDataCell(cell: TableCell, rowState: RowState, rowIndex: number): void {
    for (const [shown, text, commandName] of this.#commandsFor(rowState)) {
      if (!shown) continue;
      if (cell.controls.length > 0) cell.controls.add(literalOf("\u00a0"));
      cell.controls.add(this.createButton(text, commandName, rowIndex));
    }
  }

  #commandsFor(rowState: RowState): Command[] {
    if (isEditing(rowState)) {
      const save: Command =
        rowState === "edit"
          ? [this.showEditButton, this.updateText, "Update"]
          : [this.showInsertButton, this.insertText, "Insert"];
      return [save, [save[0] && this.showCancelButton, this.cancelText, "Cancel"]];
    }
    return [
      [this.showEditButton, this.editText, "Edit"],
      [this.showDeleteButton, this.deleteText, "Delete"],
      [this.showInsertButton, this.newText, "New"],
      [this.showSelectButton, this.selectText, "Select"],
    ];
  }
}
