import { CommandEventArgs } from "../core/command.js";
import type { Control } from "../core/control.js";
import { oneOf } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { FieldValues } from "../data/records.js";
import { inputsIn } from "../fields/inputs.js";
import { beginDraft, carryOver, type Draft, originalsOf } from "../views/draft.js";
import type {
  CancelEventArgs,
  SortDirection,
  SortEventArgs,
  WritingEventArgs,
  WrittenEventArgs,
} from "../views/events.js";
import { boundEntries } from "../views/field-entries.js";
import { type DataKey, type Key, sameKey } from "../views/keys.js";
import { directionOfClick, SORT_DIRECTIONS, toSelectExpression } from "../views/sort-order.js";
import { type Change, valuesToWrite, type Write, type Writer, writeRecord } from "../views/writing.js";
import { PagedList, type PagedListEvents } from "./paged-list.js";
import type { ItemCommandEventArgs, TemplatedItem } from "./templated-item.js";

export interface ListViewEvents extends PagedListEvents {
  sorting: SortEventArgs;
  sorted: undefined;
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

/** The two items that a visitor can type in. Control state holds a `SavedDraft` under each name. */
type Editor = "editItem" | "insertItem";
type SavedDraft = Draft & { readonly key: Key };

/**
 * Records laid out by templates. It writes what they `Bind`, and their buttons raise Select, Edit, Update, Insert,
 * Delete, Cancel and Sort.
 */
export class ListView extends PagedList {
  declare readonly eventTypes: ListViewEvents;
  declare readonly [builtInEvents]: ListViewEvents;
  /** The items that hold what the visitor typed. They outlive their place in the tree, until others take it over. */
  #editors: Record<Editor, TemplatedItem | undefined> = { editItem: undefined, insertItem: undefined };
  #failure = "";

  constructor(options?: Options<ListView>) {
    super();
    applyOptions(this, options);
  }

  get editItem(): TemplatedItem | undefined {
    return this.items.find((item) => item.itemType === "editItem");
  }
  get sortExpression(): string {
    return this.controlState.get("sortExpression", "");
  }
  get sortDirection(): SortDirection {
    return this.controlState.get<SortDirection>("sortDirection", "ascending");
  }

  /** Sorts as a Sort command does. It goes back to the first page, and ends an edit. */
  sort(sortExpression: string, sortDirection: SortDirection = "ascending"): void {
    const args: SortEventArgs = {
      sortExpression,
      sortDirection: oneOf("sortDirection", sortDirection, SORT_DIRECTIONS),
      cancel: false,
    };
    if (!this.#permits("sorting", args)) return;
    this.controlState.set("sortExpression", args.sortExpression);
    this.controlState.set("sortDirection", args.sortDirection);
    if (this.maximumRows !== -1) this.setPageProperties(0, this.maximumRows);
    if (this.editKey) this.editIndex = -1;
    if (this.isBound && this.dataKeyNames.length === 0) this.selectedIndex = -1;
    this.requiresDataBinding ||= this.isBound;
    this.emit("sorted");
  }

  protected override get selectSortExpression(): string {
    return toSelectExpression(this);
  }

  /** A Sort button usually stands in the layout, where no item takes its command. */
  protected override onBubbleEvent(source: Control, args: unknown): boolean {
    const isFromItem = super.onBubbleEvent(source, args);
    if (!(args instanceof CommandEventArgs) || !args.is("Sort")) return isFromItem;
    this.sort(args.commandArgument, directionOfClick(this, args.commandArgument));
    return true;
  }

  protected override createItems(records: readonly unknown[], dataBinding: boolean): number {
    const count = super.createItems(records, dataBinding);
    const earlier = this.#editors;
    this.#editors = { editItem: this.editItem, insertItem: this.insertItem };
    if (dataBinding)
      for (const editor of ["editItem", "insertItem"] as const) this.#beginDraft(editor, earlier[editor], records);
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
    const draft: SavedDraft = { ...beginDraft(boundEntries(item), inputsIn(item), item.dataItem, records), key };
    if (!this.showsStandIns) this.controlState.set(editor, draft);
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
    const values = valuesToWrite(this.#writer(), draft, boundEntries(item), inserting);
    if (!values) return;
    const written = this.#write(inserting ? "insert" : "update", {
      rowIndex: item.itemIndex,
      keys,
      values,
      oldValues: inserting ? {} : originalsOf(draft),
    });
    if (written && !written.keepInEditMode) this.#endDraft(editor);
  }

  #write(write: Write, change: Change): WrittenEventArgs | undefined {
    return writeRecord(this.#writer(), write, change, (succeeded) => {
      this.requiresDataBinding ||= succeeded;
      // Positions are all that identifies records without keys, and a deletion moves them.
      if (succeeded && write === "delete" && this.dataKeyNames.length === 0) this.selectedIndex = this.editIndex = -1;
    });
  }

  #writer(): Writer {
    return {
      control: this,
      source: this.dataSourceControl,
      eventPrefix: "item",
      fail: (message) => (this.#failure = message),
    };
  }

  #permits<Args extends CancelEventArgs>(event: string, args: Args): boolean {
    this.emit(event, args);
    return !args.cancel;
  }
}
