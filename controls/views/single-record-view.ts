import type { CommandEventArgs } from "../core/command.js";
import { oneOf } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { TableItemStyle } from "../core/style.js";
import type { Template } from "../data/templates.js";
import type { RowState } from "../fields/data-control-field.js";
import {
  type CancelEventArgs,
  VIEW_MODES,
  type ViewCommandEventArgs,
  type ViewMode,
  type WritingEventArgs,
  type WrittenEventArgs,
} from "./events.js";
import type { DataKey, Mark } from "./keys.js";
import type { Layout } from "./layout.js";
import type { PagedViewEvents } from "./paged-view.js";
import { type CommandTarget, RecordView } from "./record-view.js";
import { type RowType, ViewRow } from "./view-row.js";

export interface SingleRecordViewEvents extends PagedViewEvents {
  itemCreated: undefined;
  itemCommand: ViewCommandEventArgs;
  modeChanging: CancelEventArgs & { newMode: ViewMode; readonly cancelingEdit: boolean };
  modeChanged: undefined;
  itemInserting: WritingEventArgs;
  itemInserted: WrittenEventArgs;
  itemUpdating: WritingEventArgs;
  itemUpdated: WrittenEventArgs;
  itemDeleting: WritingEventArgs;
  itemDeleted: WrittenEventArgs;
}

/** What DetailsView and FormView share: one record at a time, which can be shown, edited or inserted. */
export abstract class SingleRecordView extends RecordView {
  declare readonly eventTypes: SingleRecordViewEvents;
  declare readonly [builtInEvents]: SingleRecordViewEvents;
  /** Like `footerTemplate`, it wins over the text. */
  headerTemplate: Template | undefined = undefined;
  footerTemplate: Template | undefined = undefined;

  get headerText(): string {
    return this.viewState.get("headerText", "");
  }
  set headerText(value: string) {
    this.setBindingProperty("headerText", value);
  }
  get footerText(): string {
    return this.viewState.get("footerText", "");
  }
  set footerText(value: string) {
    this.setBindingProperty("footerText", value);
  }
  get insertRowStyle(): TableItemStyle {
    return this.styleNamed("insertRowStyle");
  }
  override get pageSize(): number {
    return 1;
  }
  override get dataKey(): DataKey | undefined {
    return this.dataKeys[0];
  }

  /** The mode to start in, and to go back to after a save or a cancel. */
  get defaultMode(): ViewMode {
    return this.controlState.get<ViewMode>("defaultMode", "readOnly");
  }
  set defaultMode(value: ViewMode) {
    if (
      this.setControlProperty("defaultMode", oneOf("defaultMode", value, VIEW_MODES), "readOnly") &&
      !this.controlState.has("mode")
    )
      this.endEdit();
  }

  override get currentMode(): ViewMode {
    return this.controlState.get("mode", this.defaultMode);
  }

  /** Changes the mode without raising `modeChanging` and `modeChanged`. */
  changeMode(mode: ViewMode): void {
    if (oneOf("mode", mode, VIEW_MODES) !== this.currentMode) this.#enter(mode);
  }

  protected override get eventPrefix(): "item" {
    return "item";
  }
  protected override get recordsPerPage(): number {
    return 1;
  }
  protected override get editing(): Mark | undefined {
    return this.currentMode === "edit" ? (super.editing ?? { rowIndex: 0 }) : undefined;
  }
  protected override recordIndexOf(): number {
    return 0;
  }

  /** How many columns the table has. */
  protected abstract get columnCount(): number;
  /** The rows for the record, filled but not yet added. */
  protected abstract createRecordRows(rowState: RowState, pageIndex: number): ViewRow[];

  protected override endEdit(): void {
    this.controlState.delete("mode");
    super.endEdit();
  }

  protected override onSaved(): void {
    this.#askFor(this.defaultMode, false);
  }

  protected override handleCommand(command: CommandEventArgs, target: CommandTarget | undefined): void {
    if (command.is("New")) this.#askFor("insert", false);
    else if (command.is("Cancel")) this.#askFor(this.defaultMode, true);
    else if (command.is("Edit") && target) this.#askFor("edit", false, target);
    else if (command.is("Insert") && this.layout?.inserting) this.save(undefined);
    else if (command.is("Update") && target && this.layout?.editIndex === 0) this.save(target);
  }

  protected override createRows(layout: Layout, [record]: readonly unknown[], dataBinding: boolean): ViewRow[] {
    const isEmpty = layout.keys.length === 0 && !layout.inserting;
    const rows = isEmpty
      ? []
      : this.createRecordRows(
          layout.inserting ? "insert" : layout.editIndex === 0 ? "edit" : "normal",
          layout.pageIndex,
        );
    const all = isEmpty
      ? this.#wideRow("emptyDataRow", this.emptyDataTemplate, this.emptyDataText)
      : [
          ...this.#pagerRow("top", layout),
          ...this.#wideRow("header", this.headerTemplate, this.headerText),
          ...rows,
          ...this.#wideRow("footer", this.footerTemplate, this.footerText),
          ...this.#pagerRow("bottom", layout),
        ];
    for (const row of all) {
      row.dataItem = record;
      row.dataItemIndex = layout.keys.length > 0 ? layout.first : -1;
      this.controls.add(row);
    }
    this.emit("itemCreated");
    if (dataBinding) for (const row of all) row.dataBind();
    return rows;
  }

  #wideRow(type: RowType, template: Template | undefined, text: string): ViewRow[] {
    if (!template && text === "") return [];
    const row = new ViewRow(type);
    this.fillRow(row, this.columnCount, template, text);
    return [row];
  }

  #pagerRow(edge: "top" | "bottom", layout: Layout): ViewRow[] {
    if (!this.hasPagerAt(edge, layout)) return [];
    const row = new ViewRow("pager");
    this.fillPager(row, this.columnCount, layout);
    return [row];
  }

  #askFor(newMode: ViewMode, cancelingEdit: boolean, target?: CommandTarget): void {
    const args = { newMode, cancelingEdit, cancel: false };
    if (!this.permits("modeChanging", args)) return;
    this.#enter(oneOf("newMode", args.newMode, VIEW_MODES), target);
    this.emit("modeChanged");
  }

  #enter(mode: ViewMode, target: Mark = { rowIndex: 0 }): void {
    this.controlState.set("mode", mode === this.defaultMode ? undefined : mode);
    this.startEdit(mode === "edit" ? target : undefined);
  }
}
