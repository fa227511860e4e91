import { node } from "../core/control-node.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import { ConversionError } from "../data/conversion.js";
import type { FieldValues } from "../data/records.js";
import { extractBoundValues } from "../data/templates.js";
import { inputsIn } from "../fields/inputs.js";
import { beginDraft, carryOver, type Draft, type Entry, finishDraft, originalsOf } from "../views/draft.js";
import type { CancelEventArgs, WritingEventArgs, WrittenEventArgs } from "../views/events.js";
import { type DataKey, type Key, sameKey } from "../views/keys.js";
import { attempt, describeFailure } from "../views/record-view.js";
import { PagedList } from "./paged-list.js";
import type { ItemCommandEventArgs, TemplatedItem } from "./templated-item.js";
import type { TemplatedListEvents } from "./templated-list-control.js";

export interface ListViewEvents extends TemplatedListEvents {
  pagePropertiesChanged: undefined;
  selectedIndexChanging: CancelEventArgs & { newSelectedIndex: number };
  selectedIndexChanged: undefined;
  itemEditing: CancelEventArgs & { newEditIndex: number };
  itemCanceling: CancelEventArgs & { readonly itemIndex: number };
  itemInserting: WritingEventArgs;
  itemInserted: WrittenEventArgs;
  itemUpdating: WritingEventArgs;
  itemUpdated: WrittenEventArgs;
  itemDeleting: WritingEventArgs;
  itemDeleted: WrittenEventArgs;
}

const EVENTS = { insert: ["itemInserting", "itemInserted"], update: ["itemUpdating", "itemUpdated"], delete: ["itemDeleting", "itemDeleted"] } as const;

/** The two items that a visitor can type in. Control state holds a `SavedDraft` under each name. */
type Editor = "editItem" | "insertItem";
type SavedDraft = Draft & { readonly key: Key };

/** Records laid out by templates alone. It writes what they `Bind`, and their buttons raise Select, Edit, Update, Insert, Delete and Cancel. */
export class ListView extends PagedList {
  declare readonly eventTypes: ListViewEvents;
  /** The items that hold what the visitor typed. They outlive their place in the tree, until others take it over. */
  #editors: Record<Editor, TemplatedItem | undefined> = { editItem: undefined, insertItem: undefined };
  #failure = "";

  constructor(options?: Options<ListView>) {
    super();
    applyOptions(this, options);
  }

  get editItem(): TemplatedItem | undefined { return this.items.find((item) => item.itemType === "editItem"); }

  protected override createItems(records: readonly unknown[], dataBinding: boolean): number {
    const count = super.createItems(records, dataBinding);
    const earlier = this.#editors;
    this.#editors = { editItem: this.editItem, insertItem: this.insertItem };
    if (dataBinding) for (const editor of ["editItem", "insertItem"] as const) this.#beginDraft(editor, earlier[editor], records);
    return count;
  }

  protected override loadControlState(state: unknown): void {
    this.#editors = { editItem: undefined, insertItem: undefined };
    super.loadControlState(state);
  }

  protected override handleCommand(command: ItemCommandEventArgs, key: DataKey | undefined): void {
    const { itemIndex, itemType } = command.item;
    const isEditor = itemType === "editItem" || itemType === "insertItem";
    if (command.is("Select") && key) {
      const args = { newSelectedIndex: itemIndex, cancel: false };
      if (!this.#permits("selectedIndexChanging", args)) return;
      this.selectedIndex = args.newSelectedIndex;
      this.emit("selectedIndexChanged");
    } else if (command.is("Edit") && key) {
      const args = { newEditIndex: itemIndex, cancel: false };
      if (this.#permits("itemEditing", args)) this.editIndex = args.newEditIndex;
    } else if (command.is("Cancel") && isEditor) {
      if (this.#permits("itemCanceling", { itemIndex, cancel: false })) this.#endDraft(itemType);
    } else if (command.is("Delete") && key) {
      this.#write("delete", { rowIndex: itemIndex, keys: key.values, values: {}, oldValues: {} });
    } else if (isEditor && command.is(itemType === "editItem" ? "Update" : "Insert")) {
      this.#save(itemType, command.item, key?.values ?? {});
    }
  }

  protected override render(writer: HtmlWriter): void {
    if (this.#failure !== "") writer.element("div", { role: "alert" }, this.#failure);
    super.render(writer);
  }

  /** Notes what a newly bound editor began with, and gives it what the visitor had typed for the same record. */
  #beginDraft(editor: Editor, earlierItem: TemplatedItem | undefined, records: readonly unknown[]): void {
    const [item, earlier] = [this.#editors[editor], this.controlState.get<SavedDraft>(editor)];
    if (!item) return this.controlState.delete(editor);
    const key = (editor === "editItem" && this.editKey) || [];
    this.controlState.set(editor, { ...beginDraft(entriesOf(item), inputsIn(item), item.dataItem, records), key } satisfies SavedDraft);
    if (earlierItem && earlier && sameKey(earlier.key, key)) carryOver(earlier, inputsIn(earlierItem), inputsIn(item));
  }

  #endDraft(editor: Editor): void {
    this.controlState.delete(editor);
    if (editor === "editItem") this.editIndex = -1;
    this.requiresDataBinding = true;
  }

  #save(editor: Editor, item: TemplatedItem, keys: FieldValues): void {
    const draft = this.controlState.get<SavedDraft>(editor);
    const inserting = editor === "insertItem";
    let values: FieldValues;
    try {
      values = finishDraft(draft, entriesOf(item), inserting, this.page.culture);
    } catch (error) {
      if (!(error instanceof ConversionError)) throw error;
      this.#failure = error.message;
      return;
    }
    const written = this.#write(inserting ? "insert" : "update", { rowIndex: item.itemIndex, keys, values, oldValues: inserting ? {} : originalsOf(draft) });
    if (written && !written.keepInEditMode) this.#endDraft(editor);
  }

  #write(write: keyof typeof EVENTS, change: Omit<WritingEventArgs, "cancel">): WrittenEventArgs | undefined {
    const [before, after] = EVENTS[write];
    if (!this.#permits(before, { ...change, cancel: false })) return undefined;
    const source = this.dataSourceControl;
    const isListenersJob = !source && Boolean(this[node].listeners?.get(before)?.length);
    const { failed, ...result } = isListenersJob ? { affectedRows: 1, exception: undefined, failed: false } : attempt(write, source, change);
    const args: WrittenEventArgs = { ...change, ...result, exceptionHandled: false, keepInEditMode: failed };
    this.requiresDataBinding ||= !failed;
    // Positions are all that identifies records without keys, and a deletion moves them.
    if (!failed && write === "delete" && this.dataKeyNames.length === 0) this.selectedIndex = this.editIndex = -1;
    this.emit(after, args);
    if (failed && !args.exceptionHandled) this.#failure = describeFailure(write, result.exception);
    return args;
  }

  #permits<Args extends CancelEventArgs>(event: string, args: Args): boolean {
    this.emit(event, args);
    return !args.cancel;
  }
}

function entriesOf(item: TemplatedItem): Entry[] {
  return Object.entries(extractBoundValues(item)).map(([name, value]) => ({ name, value: value === "" ? null : value, label: name, dataType: "auto" }));
}
