import type { ControlCollection } from "../core/control-collection.js";
import { wholeNumber } from "../core/errors.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import { type GridLines, type HorizontalAlign, type Style, TableItemStyle, TableStyle } from "../core/style.js";
import { WebControl } from "../core/web-control.js";

export class Table extends WebControl {
  constructor(options?: Options<Table>) {
    super();
    applyOptions(this, options);
  }

  get rows(): ControlCollection { return this.controls; }
  get caption(): string { return this.viewState.get("caption", ""); }
  set caption(value: string) { this.viewState.set("caption", value); }

  override get controlStyle(): TableStyle { return super.controlStyle as TableStyle; }
  get gridLines(): GridLines { return this.controlStyle.gridLines; }
  set gridLines(value: GridLines) { this.controlStyle.gridLines = value; }
  get cellSpacing(): number { return this.controlStyle.cellSpacing; }
  set cellSpacing(value: number) { this.controlStyle.cellSpacing = value; }
  get cellPadding(): number { return this.controlStyle.cellPadding; }
  set cellPadding(value: number) { this.controlStyle.cellPadding = value; }
  get horizontalAlign(): HorizontalAlign { return this.controlStyle.horizontalAlign; }
  set horizontalAlign(value: HorizontalAlign) { this.controlStyle.horizontalAlign = value; }
  get backImageUrl(): string { return this.controlStyle.backImageUrl; }
  set backImageUrl(value: string) { this.controlStyle.backImageUrl = value; }

  protected override get tagName(): string { return "table"; }
  protected override createControlStyle(): Style { return new TableStyle(); }

  protected override renderContents(writer: HtmlWriter): void {
    if (this.caption) writer.element("caption", {}, this.caption);
    super.renderContents(writer);
  }
}

/** What rows and cells share. */
export abstract class TableItem extends WebControl {
  /** A style that the owning control lends while rendering. It costs no state, and the item's own style wins over it. */
  inheritedStyle: Style | undefined = undefined;

  override get controlStyle(): TableItemStyle { return super.controlStyle as TableItemStyle; }

  protected override createControlStyle(): Style { return new TableItemStyle(); }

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

  get cells(): ControlCollection { return this.controls; }

  protected override get tagName(): string { return "tr"; }
}

export class TableCell extends TableItem {
  constructor(options?: Options<TableCell>) {
    super();
    applyOptions(this, options);
  }

  get text(): string { return this.viewState.get("text", ""); }
  set text(value: string) { this.viewState.set("text", value); }
  get columnSpan(): number { return this.viewState.get("columnSpan", 0); }
  set columnSpan(value: number) { this.viewState.set("columnSpan", wholeNumber("columnSpan", value, 0)); }
  get rowSpan(): number { return this.viewState.get("rowSpan", 0); }
  set rowSpan(value: number) { this.viewState.set("rowSpan", wholeNumber("rowSpan", value, 0)); }

  protected override get tagName(): string { return "td"; }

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
  protected override get tagName(): string { return "th"; }
}
