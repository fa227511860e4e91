import { wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import { applyOptions, type Options } from "../core/options.js";
import { cultureOf } from "../core/page.js";
import type { DataBoundEvents } from "../data/base-data-bound-control.js";
import { DataBoundControl } from "../data/data-bound-control.js";
import { formatValue, parseFormat } from "../data/format.js";
import { readField } from "../data/records.js";
import { findChosen } from "./choices.js";
import { ListItem, ListItemCollection, owner } from "./list-item.js";
import { Selection } from "./selection.js";

export interface ListControlEvents extends DataBoundEvents {
  selectedIndexChanged: undefined;
  /** The list's last items have just been made from these records, one from each. It comes before `dataBound`. */
  itemsDataBound: { readonly records: readonly unknown[] };
}

/** Items, declared or bound, and a selection among them. */
export abstract class ListControl extends DataBoundControl {
  declare readonly eventTypes: ListControlEvents;
  declare readonly [builtInEvents]: ListControlEvents;
  protected readonly selection: Selection = new Selection(this.viewState, {
    items: () => this.items,
    allowsMultiple: () => this.allowsMultiple,
    defaultsToFirst: () => this.defaultsToFirstItem,
  });
  #wasBound = false;
  /** Items bound before there was a page, whose culture their text must follow. */
  #awaitingCulture: { item: ListItem; record: unknown; text: string }[] = [];

  constructor(options?: Options<ListControl>) {
    super();
    applyOptions(this, options);
  }

  get items(): ListItemCollection {
    return this.viewState.part("items", () => Object.assign(new ListItemCollection(), { [owner]: this.selection }));
  }
  /** Whether several items can be selected at once. */
  get allowsMultiple(): boolean {
    return false;
  }

  /** Default: `dataValueField`, or else the record itself. */
  get dataTextField(): string {
    return this.viewState.get("dataTextField", "");
  }
  set dataTextField(value: string) {
    this.setBindingProperty("dataTextField", value);
  }
  /** Default: `dataTextField`, or else the record itself. */
  get dataValueField(): string {
    return this.viewState.get("dataValueField", "");
  }
  set dataValueField(value: string) {
    this.setBindingProperty("dataValueField", value);
  }
  get dataTextFormatString(): string {
    return this.viewState.get("dataTextFormatString", "");
  }
  set dataTextFormatString(value: string) {
    parseFormat(value);
    this.setBindingProperty("dataTextFormatString", value);
  }

  /** Whether binding keeps the items that are there. Binding the same records twice running adds them once. */
  get appendDataBoundItems(): boolean {
    return this.viewState.get("appendDataBoundItems", false);
  }
  set appendDataBoundItems(value: boolean) {
    this.viewState.set("appendDataBoundItems", value);
  }
  get autoPostBack(): boolean {
    return this.viewState.get("autoPostBack", false);
  }
  set autoPostBack(value: boolean) {
    this.viewState.set("autoPostBack", value);
  }

  /** The first selected item's index, or -1. An index with no item clears the selection, and waits for its item. */
  get selectedIndex(): number {
    return this.selection.choices[0]?.index ?? -1;
  }
  set selectedIndex(value: number) {
    this.selection.want(wholeNumber("selectedIndex", value, -1) < 0 ? [] : value);
  }
  /** The first selected item's value, or "". A value with no item clears the selection, and waits for its item. */
  get selectedValue(): string {
    return this.selectedItem?.value ?? "";
  }
  set selectedValue(value: string) {
    this.selection.want(value == null ? [] : [{ value: String(value), index: -1 }]);
  }
  get selectedItem(): ListItem | undefined {
    return this.items.at(this.selectedIndex);
  }

  clearSelection(): void {
    this.selection.want([]);
  }

  /** Whether the first item counts as selected when none is. */
  protected get defaultsToFirstItem(): boolean {
    return false;
  }

  protected override onDataBinding(): void {
    this.#wasBound = this.isBound;
    super.onDataBinding();
  }

  protected override performDataBinding(records: readonly unknown[]): void {
    // Binding a whole page must not empty a list that has no data of its own.
    if (this.dataSourceID === "" && this.dataSource == null) return;
    const bound = records.map((record) => new ListItem(this.#textOf(record), this.#valueOf(record)));
    if (this.appendDataBoundItems && this.#wasBound && this.#endsWith(bound)) return;
    if (this.appendDataBoundItems) for (const item of bound) this.items.add(item);
    else this.#replaceItems(bound);
    this.selection.settle();
    if (!this.isOnPage)
      this.#awaitingCulture = bound.map((item, index) => ({ item, record: records[index], text: item.text }));
    this.emit("itemsDataBound", { records });
  }

  protected override trackViewState(): void {
    for (const { item, record, text } of this.#awaitingCulture.splice(0))
      if (item.text === text) item.text = this.#textOf(record);
    this.selection.settle();
    super.trackViewState();
  }

  protected override saveViewState(): unknown {
    this.selection.dropSurplus();
    return super.saveViewState();
  }

  protected override loadViewState(state: unknown): void {
    super.loadViewState(state);
    this.selection.restored();
  }

  #replaceItems(bound: readonly ListItem[]): void {
    const { items, selection } = this;
    // An index that was asked for before the first binding means one of the bound items.
    const wanted = selection.waiting ?? (this.#wasBound ? undefined : selection.askedIndex);
    const { marks } = selection;
    const kept = this.#wasBound ? selection.choices : marks;
    items.clear();
    for (const item of bound) items.add(item);
    if (wanted !== undefined) return selection.want(wanted);
    // A first item that was selected only by default stays so, and gives way to one that is inserted before it.
    for (const item of findChosen(items, kept)) if (marks.length > 0 || item !== bound[0]) item.selected = true;
  }

  #endsWith(bound: readonly ListItem[]): boolean {
    const start = this.items.length - bound.length;
    return bound.every(
      ({ text, value }, index) =>
        this.items.at(start + index)?.text === text && this.items.at(start + index)?.value === value,
    );
  }

  #textOf(record: unknown): string {
    const field = this.dataTextField || this.dataValueField;
    return formatValue(field ? readField(record, field) : record, this.dataTextFormatString, cultureOf(this));
  }

  /** A value is a key, so it is the same in every culture. */
  #valueOf(record: unknown): string {
    const field = this.dataValueField || this.dataTextField;
    const value = field ? readField(record, field) : record;
    return value instanceof Date ? (value.toJSON() ?? "") : String(value ?? "");
  }
}
