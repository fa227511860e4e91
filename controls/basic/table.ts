import type { ControlCollection } from "../core/control-collection.js";
import { wholeNumber } from "../core/errors.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import { type Style, TableItemStyle } from "../core/style.js";
import { WebControl } from "../core/web-control.js";
import { tableStyled } from "./table-styled.js";

export class Table extends tableStyled(WebControl) {
  constructor(options?: Options<Table>) {
    super();
    applyOptions(this, options);
  }

  get rows(): ControlCollection {
    return this.controls;
  }
  get caption(): string {
    return this.viewState.get("caption", "");
  }
  set caption(value: string) {
    this.viewState.set("caption", value);
  }

  protected override renderContents(writer: HtmlWriter): void {
    if (this.caption) writer.element("caption", {}, this.caption);
    super.renderContents(writer);
  }
}

/** What rows and cells share. */
export abstract class TableItem extends WebControl {
  /**
   * A style that the owning control lends while rendering. It costs no state, and the item's own style wins over it.
   */
  declare inheritedStyle: Style | undefined;

  constructor(options?: Options<WebControl>) {
    super(options);
    // Defining a class field is slow in a constructor that many classes share, so this one is assigned.
    this.inheritedStyle = undefined;
  }

  override get controlStyle(): TableItemStyle {
    return super.controlStyle as TableItemStyle;
  }

  protected override createControlStyle(): Style {
    return new TableItemStyle();
  }

  protected override addStyleToRender(writer: HtmlWriter): void {
    if (!this.inheritedStyle) super.addStyleToRender(writer);
    else if (!this.viewState.hasPart("style")) this.inheritedStyle.addAttributesToRender(writer);
    else new TableItemStyle().copyFrom(this.inheritedStyle).copyFrom(this.controlStyle).addAttributesToRender(writer);
  }
}

export class TableRow extends TableItem {
  constructor(options?: Options<TableRow>) {
    super();
    applyOptions(this, options);
  }

  get cells(): ControlCollection {
    return this.controls;
  }

  protected override get tagName(): string {
    return "tr";
  }
}

export class TableCell extends TableItem {
  constructor(options?: Options<TableCell>) {
    super();
    applyOptions(this, options);
  }

  get text(): string {
    return this.viewState.get("text", "");
  }
  set text(value: string) {
    this.viewState.set("text", value);
  }
  get columnSpan(): number {
    return this.viewState.get("columnSpan", 0);
  }
  set columnSpan(value: number) {
    this.viewState.set("columnSpan", wholeNumber("columnSpan", value, 0));
  }
  get rowSpan(): number {
    return this.viewState.get("rowSpan", 0);
  }
  set rowSpan(value: number) {
    this.viewState.set("rowSpan", wholeNumber("rowSpan", value, 0));
  }

  protected override get tagName(): string {
    return "td";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    if (this.columnSpan > 1) writer.addAttribute("colspan", this.columnSpan);
    if (this.rowSpan > 1) writer.addAttribute("rowspan", this.rowSpan);
  }

  protected override renderContents(writer: HtmlWriter): void {
    writer.text(this.text);
    super.renderContents(writer);
  }
}

export class TableHeaderCell extends TableCell {
  protected override get tagName(): string {
    return "th";
  }
}
