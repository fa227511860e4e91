import { Control } from "../core/control.js";
import { controlsUnder } from "../core/control-node.js";
import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import type { Template } from "../data/templates.js";
import { DataPager, type PageableItemContainer } from "./data-pager.js";
import { Group, instantiateWithSlot, type Slot } from "./placeholders.js";
import { SelectableListControl } from "./selectable-list-control.js";
import type { TemplatedItem } from "./templated-item.js";
import type { ItemTemplate, TemplatedListEvents } from "./templated-list-control.js";

const INSERT_POSITIONS = ["none", "firstItem", "lastItem"] as const;
export type InsertItemPosition = (typeof INSERT_POSITIONS)[number];

export interface PagedListEvents extends TemplatedListEvents {
  pagePropertiesChanged: undefined;
}

interface Layout {
  readonly root: Control;
  readonly slot: Slot;
  readonly template: Template | undefined;
}

/** How a ListView lays out one page of records. Like ASP.NET's, it has no element of its own. */
export abstract class PagedList extends SelectableListControl implements PageableItemContainer {
  declare readonly eventTypes: PagedListEvents;
  declare readonly [builtInEvents]: PagedListEvents;
  /**
   * What surrounds the items. They replace its control whose id is "itemPlaceholder", or the groups replace
   * "groupPlaceholder".
   */
  layoutTemplate: Template | undefined = undefined;
  /** What surrounds each `groupItemCount` items, which replace its "itemPlaceholder". */
  groupTemplate: Template | undefined = undefined;
  groupSeparatorTemplate: ItemTemplate | undefined = undefined;
  /** Fills up the last group. */
  emptyItemTemplate: ItemTemplate | undefined = undefined;
  /** Shown in place of the layout when there are no records and no insert item. */
  emptyDataTemplate: ItemTemplate | undefined = undefined;
  insertItemTemplate: ItemTemplate | undefined = undefined;
  #layout: Layout | undefined;
  #insertItem: TemplatedItem | undefined;

  /** ASP.NET's name for `separatorTemplate`. */
  get itemSeparatorTemplate(): ItemTemplate | undefined {
    return this.separatorTemplate;
  }
  set itemSeparatorTemplate(value: ItemTemplate | undefined) {
    this.separatorTemplate = value;
  }
  get groupItemCount(): number {
    return this.viewState.get("groupItemCount", 1);
  }
  set groupItemCount(value: number) {
    this.setBindingProperty("groupItemCount", wholeNumber("groupItemCount", value, 1));
  }
  get insertItemPosition(): InsertItemPosition {
    return this.viewState.get<InsertItemPosition>("insertItemPosition", "none");
  }
  set insertItemPosition(value: InsertItemPosition) {
    this.setBindingProperty("insertItemPosition", oneOf("insertItemPosition", value, INSERT_POSITIONS));
  }

  get insertItem(): TemplatedItem | undefined {
    this.ensureChildControls();
    return this.#insertItem;
  }

  /** The place in the data of the first of `items`. Binding brings it into range. */
  get startRowIndex(): number {
    return this.controlState.get("startRowIndex", 0);
  }
  get maximumRows(): number {
    return this.controlState.get("maximumRows", -1);
  }
  get totalRowCount(): number {
    return this.controlState.get("totalRowCount", 0);
  }

  /** Shows the page of `maximumRows` records that holds `startRowIndex`. Turning the page ends an edit. */
  setPageProperties(startRowIndex: number, maximumRows: number): void {
    const start =
      wholeNumber("startRowIndex", startRowIndex, 0) - (startRowIndex % wholeNumber("maximumRows", maximumRows, 1));
    if (start === this.startRowIndex && maximumRows === this.maximumRows) return;
    const turnsPage = start !== this.startRowIndex;
    this.controlState.set("startRowIndex", start);
    this.controlState.set("maximumRows", maximumRows);
    this.requiresDataBinding ||= this.isBound;
    if (!turnsPage) return;
    if (this.editKey) this.editIndex = -1;
    this.emit("pagePropertiesChanged");
  }

  /** The layout outlives a binding, as in ASP.NET, so it is built first to take its saved state. */
  protected override performDataBinding(records: readonly unknown[]): void {
    this.childControlsCreated = true;
    if (this.#layout?.root.parent !== this || this.#layout.template !== this.layoutTemplate) this.#createLayout();
    for (const control of controlsUnder(this)) if (control instanceof DataPager) control.dataBind();
    super.performDataBinding(records);
  }

  protected override createItems(all: readonly unknown[], dataBinding: boolean): number {
    const records = dataBinding ? this.#bindPage(all) : all;
    const { root, slot } = dataBinding && this.#layout ? this.#layout : this.#createLayout();
    // Without view state, all that waits for the items is their control state, which they must get.
    slot.empty(!dataBinding || !this.isViewStateEnabled);
    if (!root.parent) this.controls.add(root);
    this.#insertItem = undefined;

    const [groupSize, insertAt] = this.viewState.get<[number, InsertItemPosition]>("boundShape", [
      this.groupItemCount,
      this.insertItemPosition,
    ]);
    const cells = records.map(
      (record) =>
        (parent: Control): void =>
          this.addRecord(record, dataBinding, parent),
    );
    if (this.insertItemTemplate && insertAt !== "none") {
      cells.splice(insertAt === "firstItem" ? 0 : cells.length, 0, (parent) => {
        this.#insertItem = this.addPart("insertItem", this.insertItemTemplate, dataBinding, parent);
      });
    }
    if (cells.length === 0) this.addPart("emptyData", this.emptyDataTemplate, dataBinding);
    else if (this.groupTemplate) this.#addGroups(cells, groupSize, slot, dataBinding);
    else this.#addRun(cells, slot, dataBinding);
    return records.length;
  }

  protected override render(writer: HtmlWriter): void {
    const hiddenLayout = this.#layout?.slot.controls.length === 0 ? this.#layout.root : undefined;
    for (const child of this.controls) if (child !== hiddenLayout) child.renderControl(writer);
  }

  #createLayout(): Layout {
    const root = new Control({ id: "layout" });
    const slot = instantiateWithSlot(
      this.layoutTemplate,
      root,
      this.groupTemplate ? "groupPlaceholder" : "itemPlaceholder",
      this,
    );
    this.controls.clear();
    this.controls.add(root);
    return (this.#layout = { root, slot, template: this.layoutTemplate });
  }

  #bindPage(all: readonly unknown[]): readonly unknown[] {
    const size = this.maximumRows === -1 ? Math.max(1, all.length) : this.maximumRows;
    const start = Math.min(this.startRowIndex, size * Math.max(0, Math.ceil(all.length / size) - 1));
    const page = this.bindKeys(all, start, Math.min(size, all.length - start));
    this.viewState.set("boundShape", [this.groupItemCount, this.insertItemPosition]);
    if (this.showsStandIns) return page;
    this.controlState.set("startRowIndex", start);
    this.controlState.set("totalRowCount", all.length);
    return page;
  }

  #addGroups(cells: readonly ((parent: Control) => void)[], size: number, slot: Slot, dataBinding: boolean): void {
    for (let first = 0; first < cells.length; first += size) {
      if (first > 0) this.addPart("groupSeparator", this.groupSeparatorTemplate, dataBinding, slot);
      const group = new Group();
      const inner = instantiateWithSlot(this.groupTemplate, group, "itemPlaceholder", this);
      slot.controls.add(group);
      const run = cells.slice(first, first + size);
      while (this.emptyItemTemplate && run.length < size)
        run.push((parent) => this.addPart("emptyItem", this.emptyItemTemplate, dataBinding, parent));
      this.#addRun(run, inner, dataBinding);
    }
  }

  #addRun(cells: readonly ((parent: Control) => void)[], parent: Control, dataBinding: boolean): void {
    for (const [index, addCell] of cells.entries()) {
      if (index > 0) this.addPart("separator", this.separatorTemplate, dataBinding, parent);
      addCell(parent);
    }
  }
}
