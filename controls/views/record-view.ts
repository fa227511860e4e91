import { CommandEventArgs } from "../core/command.js";
import type { Control } from "../core/control.js";
import type { FieldValues } from "../data/records.js";
import { originalsOf } from "./draft.js";
import { EditableView } from "./editable-view.js";
import type { ViewCommandEventArgs } from "./events.js";
import { type DataKey, type Key, toDataKey } from "./keys.js";
import { ViewRow } from "./view-row.js";
import { valuesToWrite, type Write, type Writer, writeRecord } from "./writing.js";

/** The record that a command came from, as it was shown. */
export interface CommandTarget {
  readonly rowIndex: number;
  readonly key: Key;
}

/**
 * The base of GridView, DetailsView and FormView: it takes the commands of their buttons, and writes to their data
 * source.
 */
export abstract class RecordView extends EditableView {
  /** The key of the current record: a grid's selected one, or the one that another view shows. */
  abstract get dataKey(): DataKey | undefined;
  /** The value of its first key field, or null. */
  get selectedValue(): unknown {
    return this.dataKey?.value ?? null;
  }

  /** What the names of events start with: `rowUpdating`, or `itemUpdating`. */
  protected abstract get eventPrefix(): "row" | "item";
  /** The index in `dataKeys` of the record that a row's commands are about, or -1. */
  protected abstract recordIndexOf(row: ViewRow): number;
  /** Carries out a command other than Page, Sort and Delete. */
  protected abstract handleCommand(command: CommandEventArgs, target: CommandTarget | undefined): void;
  /** Runs after an insert or update, unless a listener keeps the view in its mode. */
  protected onSaved(): void {
    this.endEdit();
  }

  protected override onBubbleEvent(source: Control, args: unknown): boolean {
    if (!(args instanceof CommandEventArgs)) return false;
    let row: Control | undefined = source;
    while (row?.parent && row.parent !== this) row = row.parent;
    if (!(row instanceof ViewRow)) return false;
    const rowIndex = this.recordIndexOf(row);
    const key = this.layout?.keys[rowIndex];
    const target = key && { rowIndex, key };
    // Each kind of view declares one of the two names.
    const event: string = `${this.eventPrefix}Command`;
    this.emit(event, Object.assign(args, { row }) satisfies ViewCommandEventArgs);
    if (args.is("Page")) this.handlePage(args.commandArgument);
    else if (args.is("Sort")) this.handleSort(args.commandArgument);
    else if (!args.is("Delete")) this.handleCommand(args, target);
    else if (target) this.#write("delete", target, {}, {});
    return true;
  }

  /** Writes what the edit row holds to `target`, or with none inserts it. */
  protected save(target: CommandTarget | undefined): void {
    const { draft } = this;
    const values = valuesToWrite(
      this.#writer(),
      draft,
      this.editRows.flatMap((row) => this.entriesOf(row, false)),
      !target,
    );
    if (values) this.#write(target ? "update" : "insert", target, values, target ? originalsOf(draft) : {});
  }

  #write(write: Write, target: CommandTarget | undefined, values: FieldValues, oldValues: FieldValues): void {
    const change = {
      rowIndex: target?.rowIndex ?? -1,
      keys: target ? toDataKey(this.dataKeyNames, target.key).values : {},
      values,
      oldValues,
    };
    let modeBefore = this.currentMode;
    const attempted = (succeeded: boolean): void => {
      this.requiresDataBinding ||= succeeded;
      // With no keys a record is known by its position, and a deletion moves the records after it.
      if (succeeded && write === "delete" && this.dataKeyNames.length === 0) this.onKeysInvalid();
      modeBefore = this.currentMode;
    };
    const written = writeRecord(this.#writer(), write, change, attempted);
    if (written && write !== "delete" && !written.keepInEditMode && this.currentMode === modeBefore) this.onSaved();
  }

  #writer(): Writer {
    return {
      control: this,
      source: this.dataSourceControl,
      eventPrefix: this.eventPrefix,
      fail: (message) => (this.failure = message),
    };
  }
}
