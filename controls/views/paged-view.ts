import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { DataBoundEvents } from "../data/base-data-bound-control.js";
import { fieldList } from "../data/field-list.js";
import { sameValue } from "../data/records.js";
import type { Template } from "../data/templates.js";
import type { CancelEventArgs, PageEventArgs, SortDirection, SortEventArgs } from "./events.js";
import { type DataKey, toDataKey } from "./keys.js";
import type { Layout } from "./layout.js";
import { createPager, pageFor } from "./pager-links.js";
import { PagerSettings } from "./pager-settings.js";
import { directionOfClick, SORT_DIRECTIONS, toSelectExpression } from "./sort-order.js";
import { TableView } from "./table-view.js";
import type { ViewRow } from "./view-row.js";

export interface PagedViewEvents extends DataBoundEvents {
  pageIndexChanging: PageEventArgs;
  pageIndexChanged: undefined;
  sorting: SortEventArgs;
  sorted: undefined;
}

/** Which records a view shows, and in what order. It is all in control state, so it works with view state off. */
export abstract class PagedView extends TableView {
  declare readonly eventTypes: PagedViewEvents;
  declare readonly [builtInEvents]: PagedViewEvents;
  /** Replaces the pager. Its buttons raise the command "Page" with a page number, "First", "Prev", "Next" or "Last". */
  pagerTemplate: Template | undefined = undefined;

  /** The fields that identify a record. With none, its position does, and writes have no keys. */
  get dataKeyNames(): readonly string[] {
    return this.controlState.get<readonly string[]>("dataKeyNames", []);
  }
  set dataKeyNames(value: readonly string[]) {
    if (this.setControlProperty("dataKeyNames", fieldList("dataKeyNames", value), [])) this.onKeysInvalid();
  }

  /** The keys of the records shown, row by row. */
  get dataKeys(): readonly DataKey[] {
    const names = this.dataKeyNames;
    return names.length === 0 ? [] : (this.boundLayout?.keys.map((key) => toDataKey(names, key)) ?? []);
  }

  get allowPaging(): boolean {
    return this.viewState.get("allowPaging", false);
  }
  set allowPaging(value: boolean) {
    this.setBindingProperty("allowPaging", value);
  }
  abstract get pageSize(): number;
  /** 0 when there are no records. */
  get pageCount(): number {
    return this.boundLayout?.pageCount ?? 0;
  }
  /** Binding brings it into range. */
  get pageIndex(): number {
    return this.controlState.get("pageIndex", 0);
  }
  set pageIndex(value: number) {
    if (this.setControlProperty("pageIndex", wholeNumber("pageIndex", value, 0), 0)) this.onLeavingRecords();
  }

  get pagerSettings(): PagerSettings {
    return this.viewState.part("pagerSettings", () => new PagerSettings(() => this.invalidate()));
  }
  get sortExpression(): string {
    return this.controlState.get("sortExpression", "");
  }
  get sortDirection(): SortDirection {
    return this.controlState.get<SortDirection>("sortDirection", "ascending");
  }

  /** Sorts as a click on a header does, from the first page. */
  sort(sortExpression: string, sortDirection: SortDirection = "ascending"): void {
    const args: SortEventArgs = {
      sortExpression,
      sortDirection: oneOf("sortDirection", sortDirection, SORT_DIRECTIONS),
      cancel: false,
    };
    if (!this.permits("sorting", args)) return;
    this.controlState.set("sortExpression", args.sortExpression);
    this.controlState.set("sortDirection", args.sortDirection);
    this.pageIndex = 0;
    this.onLeavingRecords();
    if (this.dataKeyNames.length === 0) this.onKeysInvalid();
    this.invalidate();
    this.emit("sorted");
  }

  /** Turns the page as a click on the pager does. */
  setPageIndex(newPageIndex: number): void {
    const args: PageEventArgs = { newPageIndex, cancel: false };
    if (!this.permits("pageIndexChanging", args)) return;
    this.pageIndex = args.newPageIndex;
    this.emit("pageIndexChanged");
  }

  /** What the rows stand for: what was last bound, in this request or an earlier one. */
  protected get layout(): Layout | undefined {
    return this.controlState.get<Layout>("layout");
  }

  protected get boundLayout(): Layout | undefined {
    if (!this.layout) this.ensureDataBound();
    return this.layout;
  }

  protected override get selectSortExpression(): string {
    return toSelectExpression(this);
  }

  /** The visitor is taken to other records, by paging or sorting. */
  protected abstract onLeavingRecords(): void;
  /** Keys that were taken earlier no longer find their records. */
  protected onKeysInvalid(): void {
    this.onLeavingRecords();
  }

  /**
   * Makes the view bind again before it renders. What is declared for every request comes before state is loaded, and
   * does not count.
   */
  protected invalidate(): void {
    this.requiresDataBinding ||= this.isBound;
  }

  /** Like `setBindingProperty`, for control state. It returns whether the value changed. */
  protected setControlProperty(key: string, value: unknown, fallback: unknown): boolean {
    const changed = !sameValue(this.controlState.get(key, fallback), value);
    this.controlState.set(key, value);
    if (changed) this.invalidate();
    return changed;
  }

  /** Raises an event that can be cancelled, and returns whether to go on. */
  protected permits(event: string, args: CancelEventArgs): boolean {
    this.emit(event, args);
    return !args.cancel;
  }

  protected handlePage(commandArgument: string): void {
    const index = pageFor(commandArgument, this.pageIndex, this.pageCount);
    if (index !== undefined) this.setPageIndex(index);
  }

  protected handleSort(expression: string): void {
    this.sort(expression, directionOfClick(this, expression));
  }

  protected hasPagerAt(edge: "top" | "bottom", layout: Layout): boolean {
    if (!this.allowPaging || layout.pageCount <= 1 || layout.inserting) return false;
    const { visible, position } = this.pagerSettings;
    return visible && (position === edge || position === "topAndBottom");
  }

  protected fillPager(row: ViewRow, columnSpan: number, layout: Layout): void {
    const cell = this.fillRow(row, columnSpan, this.pagerTemplate);
    if (!this.pagerTemplate) cell.controls.add(createPager(this.pagerSettings, layout.pageIndex, layout.pageCount));
  }
}
