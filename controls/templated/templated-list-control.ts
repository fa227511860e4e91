import type { Control } from "../core/control.js";
import type { builtInEvents } from "../core/events.js";
import type { DataBoundEvents } from "../data/base-data-bound-control.js";
import { CompositeDataBoundControl } from "../data/composite-data-bound-control.js";
import { instantiate, type Template } from "../data/templates.js";
import { ItemCommandEventArgs, type ItemType, TemplatedItem } from "./templated-item.js";

export type ItemTemplate = Template<TemplatedItem>;

export interface TemplatedListEvents extends DataBoundEvents {
  itemCreated: { readonly item: TemplatedItem };
  itemDataBound: { readonly item: TemplatedItem };
  itemCommand: ItemCommandEventArgs;
}

/** A control that repeats a template for each record. */
export abstract class TemplatedListControl extends CompositeDataBoundControl {
  declare readonly eventTypes: TemplatedListEvents;
  declare readonly [builtInEvents]: TemplatedListEvents;
  itemTemplate: ItemTemplate | undefined = undefined;
  /** For every second record. Default: `itemTemplate`. */
  alternatingItemTemplate: ItemTemplate | undefined = undefined;
  /** Stands between one item and the next. */
  separatorTemplate: ItemTemplate | undefined = undefined;
  #items: TemplatedItem[] = [];

  /** The items that stand for records, in order: no header, footer or separator. */
  get items(): readonly TemplatedItem[] {
    this.ensureChildControls();
    return this.#items;
  }

  /**
   * Adds the items and whatever surrounds them, with `addRecord` and `addPart`. It returns what `createDataControls`
   * does.
   */
  protected abstract createItems(records: readonly unknown[], dataBinding: boolean): number;

  protected override createChildControls(): void {
    this.#items = [];
    super.createChildControls();
  }

  protected override createDataControls(records: readonly unknown[], dataBinding: boolean): number {
    this.#items = [];
    return this.createItems(records, dataBinding);
  }

  protected itemTypeAt(index: number): ItemType {
    return index % 2 === 0 ? "item" : "alternatingItem";
  }

  protected templateFor(item: TemplatedItem): ItemTemplate | undefined {
    return (item.itemIndex % 2 === 1 ? this.alternatingItemTemplate : undefined) ?? this.itemTemplate;
  }

  /** Adds the next member of `items`. With no record, it is built but not bound. */
  protected addRecord(record: unknown, dataBinding: boolean, parent: Control = this): void {
    const index = this.#items.length;
    const item = new TemplatedItem(this.itemTypeAt(index), index, record);
    this.#items.push(item);
    this.#add(item, this.templateFor(item), dataBinding && record !== undefined, parent);
  }

  /** Adds something that stands for no record, such as a header, if it has a template. */
  protected addPart(
    type: ItemType,
    template: ItemTemplate | undefined,
    dataBinding: boolean,
    parent: Control = this,
  ): TemplatedItem | undefined {
    if (!template) return undefined;
    const item = new TemplatedItem(type, type === "separator" ? this.#items.length - 1 : -1);
    this.#add(item, template, dataBinding, parent);
    return item;
  }

  /** Adds an item for each record, with separators between them. */
  protected addRecords(records: readonly unknown[], dataBinding: boolean): void {
    for (const [index, record] of records.entries()) {
      if (index > 0) this.addPart("separator", this.separatorTemplate, dataBinding);
      this.addRecord(record, dataBinding);
    }
  }

  protected onItemCommand(args: ItemCommandEventArgs): void {
    this.emit("itemCommand", args);
  }

  protected override onBubbleEvent(_source: Control, args: unknown): boolean {
    if (!(args instanceof ItemCommandEventArgs)) return false;
    this.onItemCommand(args);
    return true;
  }

  #add(item: TemplatedItem, template: ItemTemplate | undefined, dataBinding: boolean, parent: Control): void {
    // Filling the item before it joins keeps what the template declares out of view state.
    if (template) instantiate(template, item);
    this.emit("itemCreated", { item });
    parent.controls.add(item);
    if (!dataBinding) return;
    item.dataBind();
    this.emit("itemDataBound", { item });
  }
}
