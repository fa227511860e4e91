import { CommandEventArgs } from "../core/command.js";
import type { Control } from "../core/control.js";
import { node } from "../core/control-node.js";
import { ConversionError } from "../data/conversion.js";
import type { DataSourceControl } from "../data/data-source-control.js";
import type { FieldValues } from "../data/records.js";
import { finishDraft, originalsOf } from "./draft.js";
import { EditableView } from "./editable-view.js";
import type { ViewCommandEventArgs, WritingEventArgs, WrittenEventArgs } from "./events.js";
import { type DataKey, type Key, toDataKey } from "./keys.js";
import { ViewRow } from "./view-row.js";

type Write = "insert" | "update" | "delete";

const EVENTS = { insert: ["Inserting", "Inserted"], update: ["Updating", "Updated"], delete: ["Deleting", "Deleted"] } as const;

/** The record that a command came from, as it was shown. */
export interface CommandTarget {
  readonly rowIndex: number;
  readonly key: Key;
}

/** The base of GridView, DetailsView and FormView: it takes the commands of their buttons, and writes to their data source. */
export abstract class RecordView extends EditableView {
  /** The key of the current record: a grid's selected one, or the one that another view shows. */
  abstract get dataKey(): DataKey | undefined;
  /** The value of its first key field, or null. */
  get selectedValue(): unknown { return this.dataKey?.value ?? null; }

  /** What the names of events start with: `rowUpdating`, or `itemUpdating`. */
  protected abstract get eventPrefix(): "row" | "item";
  /** The index in `dataKeys` of the record that a row's commands are about, or -1. */
  protected abstract recordIndexOf(row: ViewRow): number;
  /** Carries out a command other than Page, Sort and Delete. */
  protected abstract handleCommand(command: CommandEventArgs, target: CommandTarget | undefined): void;
  /** Runs after an insert or update, unless a listener keeps the view in its mode. */
  protected onSaved(): void { this.endEdit(); }

  protected override onBubbleEvent(source: Control, args: unknown): boolean {
    if (!(args instanceof CommandEventArgs)) return false;
    let row: Control | undefined = source;
    while (row?.parent && row.parent !== this) row = row.parent;
    if (!(row instanceof ViewRow)) return false;
    const rowIndex = this.recordIndexOf(row);
    const key = this.layout?.keys[rowIndex];
    const target = key && { rowIndex, key };
    this.emit(`${this.eventPrefix}Command`, Object.assign(args, { row }) satisfies ViewCommandEventArgs);
    if (args.is("Page")) this.handlePage(args.commandArgument);
    else if (args.is("Sort")) this.handleSort(args.commandArgument);
    else if (!args.is("Delete")) this.handleCommand(args, target);
    else if (target) this.#write("delete", target, {}, {});
    return true;
  }

  /** Writes what the edit row holds to `target`, or with none inserts it. */
  protected save(target: CommandTarget | undefined): void {
    const { draft } = this;
    let values: FieldValues;
    try {
      values = finishDraft(draft, this.editRows.flatMap((row) => this.entriesOf(row, false)), !target, this.page.culture);
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
      this.failure = error.message;
      return;
    }
    this.#write(target ? "update" : "insert", target, values, target ? originalsOf(draft) : {});
  }

  #write(write: Write, target: CommandTarget | undefined, values: FieldValues, oldValues: FieldValues): void {
    const [before, after] = EVENTS[write];
    const change = { rowIndex: target?.rowIndex ?? -1, keys: target ? toDataKey(this.dataKeyNames, target.key).values : {}, values, oldValues };
    if (!this.permits(this.eventPrefix + before, { ...change, cancel: false })) return;
    const source = this.dataSourceControl;
    // With plain records there is nothing to write to, so the listener does the writing, as in ASP.NET.
    const listenerWrote = !source && Boolean(this[node].listeners?.get(this.eventPrefix + before)?.length);
    const outcome = listenerWrote ? { affectedRows: 1, exception: undefined, failed: false } : attempt(write, source, change);
    const { failed, ...result } = outcome;
    const args: WrittenEventArgs = { ...change, ...result, exceptionHandled: false, keepInEditMode: failed };
    if (!failed) this.requiresDataBinding = true;
    // With no keys a record is known by its position, and a deletion moves the records after it.
    if (!failed && write === "delete" && this.dataKeyNames.length === 0) this.onKeysInvalid();
    const modeBefore = this.currentMode;
    this.emit(this.eventPrefix + after, args);
    if (failed && !args.exceptionHandled) this.failure = describeFailure(write, result.exception);
    if (write !== "delete" && !args.keepInEditMode && this.currentMode === modeBefore) this.onSaved();
  }
}

type Change = Pick<WritingEventArgs, "keys" | "values" | "oldValues">;

export function attempt(write: Write, source: DataSourceControl | undefined, { keys, values, oldValues }: Change): { affectedRows: number; exception: unknown; failed: boolean } {
  try {
    if (!source) throw new Error(`The view has no data source control that could ${write} it.`);
    const affectedRows = write === "insert" ? source.insert(values) : write === "update" ? source.update(keys, values, oldValues) : source.delete(keys, oldValues);
    return { affectedRows, exception: undefined, failed: false };
  } catch (exception) {
    return { affectedRows: 0, exception, failed: true };
  }
}

export function describeFailure(write: Write, exception: unknown): string {
  return `The record could not be ${EVENTS[write][1].toLowerCase()}. ${exception instanceof Error ? exception.message : String(exception)}`;
}
