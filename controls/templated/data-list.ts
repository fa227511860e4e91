import { tableStyled } from "../basic/table-styled.js";
import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import { type Style, TableItemStyle } from "../core/style.js";
import { arrangeInRows, REPEAT_DIRECTIONS, type RepeatDirection } from "../lists/repeat-grid.js";
import type { DataKey } from "../views/keys.js";
import { SelectableListControl } from "./selectable-list-control.js";
import { type ItemCommandEventArgs, type ItemType, TemplatedItem } from "./templated-item.js";
import type { ItemTemplate, TemplatedListEvents } from "./templated-list-control.js";

const LAYOUTS = ["table", "flow"] as const;

export interface DataListEvents extends TemplatedListEvents {
  selectedIndexChanged: undefined;
  editCommand: ItemCommandEventArgs;
  updateCommand: ItemCommandEventArgs;
  cancelCommand: ItemCommandEventArgs;
  deleteCommand: ItemCommandEventArgs;
}

/**
 * Templated items in rows and columns. It selects by itself; edit, update, cancel and delete are events for the page to
 * act on.
 */
export class DataList extends tableStyled(SelectableListControl) {
  declare readonly eventTypes: DataListEvents;
  declare readonly [builtInEvents]: DataListEvents;
  headerTemplate: ItemTemplate | undefined = undefined;
  footerTemplate: ItemTemplate | undefined = undefined;

  constructor(options?: Options<DataList>) {
    super();
    applyOptions(this, options);
  }

  /** ASP.NET's name for a single one of `dataKeyNames`. */
  get dataKeyField(): string {
    return this.dataKeyNames[0] ?? "";
  }
  set dataKeyField(value: string) {
    this.dataKeyNames = value === "" ? [] : [value];
  }
  /** ASP.NET's name for `editIndex`. */
  get editItemIndex(): number {
    return this.editIndex;
  }
  set editItemIndex(value: number) {
    this.editIndex = value;
  }

  get repeatLayout(): "table" | "flow" {
    return this.viewState.get<"table" | "flow">("repeatLayout", "table");
  }
  set repeatLayout(value: "table" | "flow") {
    this.viewState.set("repeatLayout", oneOf("repeatLayout", value, LAYOUTS));
  }
  get repeatDirection(): RepeatDirection {
    return this.viewState.get<RepeatDirection>("repeatDirection", "vertical");
  }
  set repeatDirection(value: RepeatDirection) {
    this.viewState.set("repeatDirection", oneOf("repeatDirection", value, REPEAT_DIRECTIONS));
  }
  /** 0 puts all the items in one line along the direction. */
  get repeatColumns(): number {
    return this.viewState.get("repeatColumns", 0);
  }
  set repeatColumns(value: number) {
    this.viewState.set("repeatColumns", wholeNumber("repeatColumns", value, 0));
  }
  get showHeader(): boolean {
    return this.viewState.get("showHeader", true);
  }
  set showHeader(value: boolean) {
    this.viewState.set("showHeader", value);
  }
  get showFooter(): boolean {
    return this.viewState.get("showFooter", true);
  }
  set showFooter(value: boolean) {
    this.viewState.set("showFooter", value);
  }

  get headerStyle(): TableItemStyle {
    return this.#style("header");
  }
  get footerStyle(): TableItemStyle {
    return this.#style("footer");
  }
  get separatorStyle(): TableItemStyle {
    return this.#style("separator");
  }
  /** The alternating, selected and edit styles are laid over it, in that order. */
  get itemStyle(): TableItemStyle {
    return this.#style("item");
  }
  get alternatingItemStyle(): TableItemStyle {
    return this.#style("alternatingItem");
  }
  get selectedItemStyle(): TableItemStyle {
    return this.#style("selectedItem");
  }
  get editItemStyle(): TableItemStyle {
    return this.#style("editItem");
  }

  protected override get tagName(): string {
    return this.repeatLayout === "table" ? "table" : "span";
  }

  protected override createItems(all: readonly unknown[], dataBinding: boolean): number {
    const records = dataBinding ? this.bindKeys(all) : all;
    this.addPart("header", this.headerTemplate, dataBinding);
    this.addRecords(records, dataBinding);
    this.addPart("footer", this.footerTemplate, dataBinding);
    return records.length;
  }

  protected override handleCommand(args: ItemCommandEventArgs, key: DataKey | undefined): void {
    const name = (["edit", "update", "cancel", "delete"] as const).find((known) => args.is(known));
    if (name) this.emit(`${name}Command`, args);
    if (!key || !args.is("Select")) return;
    this.selectedIndex = args.item.itemIndex;
    this.emit("selectedIndexChanged");
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    if (this.repeatLayout === "table") writer.addAttribute("role", "presentation");
    super.addAttributesToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    const rows = this.#arrange();
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
    for (const [index, row] of rows.entries()) {
      if (this.repeatLayout === "flow") {
        if (index > 0) writer.element("br");
        for (const item of row) if (item) this.#renderItem(writer, item, "span");
      } else {
        writer.element("tr", {}, () => {
          for (const item of row) this.#renderItem(writer, item, "td", row.length < width ? width : undefined);
        });
      }
    }
  }

  /**
   * The cells, row by row. A separator has a row of its own in a single column, and otherwise the cell after its item.
   */
  #arrange(): (TemplatedItem | undefined)[][] {
    const children = [...this.controls].filter((child) => child instanceof TemplatedItem);
    const ofType = (type: ItemType, shown = true): TemplatedItem[] =>
      shown ? children.filter((child) => child.itemType === type) : [];
    const { items } = this;
    const separators = ofType("separator");
    const grid = arrangeInRows(items.length, this.repeatColumns, this.repeatDirection);
    const rows = grid.map((row) =>
      row.flatMap((index = -1) => (separators.length > 0 ? [items[index], separators[index]] : [items[index]])),
    );
    const alone = (cells: (TemplatedItem | undefined)[]): TemplatedItem[][] =>
      cells.flatMap((cell) => (cell ? [[cell]] : []));
    const body = grid[0]?.length === 1 && this.repeatDirection === "vertical" ? alone(rows.flat()) : rows;
    return [...alone(ofType("header", this.showHeader)), ...body, ...alone(ofType("footer", this.showFooter))];
  }

  #renderItem(writer: HtmlWriter, item: TemplatedItem | undefined, tag: string, colspan?: number): void {
    if (item) this.#styleOf(item).addAttributesToRender(writer);
    writer.element(tag, { colspan }, () => item?.renderControl(writer));
  }

  #styleOf({ itemType, itemIndex }: TemplatedItem): Style {
    if (itemType === "header" || itemType === "footer" || itemType === "separator") return this.#style(itemType);
    const style = new TableItemStyle().copyFrom(this.itemStyle);
    if (itemIndex % 2 === 1) style.copyFrom(this.alternatingItemStyle);
    if (itemIndex === this.selectedIndex) style.copyFrom(this.selectedItemStyle);
    return itemType === "editItem" ? style.copyFrom(this.editItemStyle) : style;
  }

  #style(type: ItemType): TableItemStyle {
    return this.viewState.part(`${type}Style`, () => new TableItemStyle());
  }
}
