import { TableCell } from "../basic/table.js";
import { node } from "../core/control-node.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { type Style, TableItemStyle } from "../core/style.js";
import { CommandField } from "./command-field.js";
import type { DataControlField, FieldStyleName } from "./data-control-field.js";

const COMMANDS_HEADER = "Actions";

/** A cell that a field fills. */
export class DataControlFieldCell extends TableCell {
  readonly containingField: DataControlField;
  readonly #styleName: FieldStyleName;

  constructor(containingField: DataControlField, styleName: FieldStyleName = "itemStyle") {
    super();
    this.containingField = containingField;
    this.#styleName = styleName;
  }

  /** Most cells hold text alone, and need not make a collection of children to find that it is empty. */
  override dataBind(): void {
    if (this[node].children) super.dataBind();
    else this.onDataBinding();
  }

  protected override addStyleToRender(writer: HtmlWriter): void {
    const field = this.containingField;
    if (field["viewState"].hasPart(this.#styleName))
      this.inheritedStyle = overlay(this.inheritedStyle, field[this.#styleName]);
    super.addStyleToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    if (this.text === "" && !this[node].children) writer.raw("&nbsp;");
    else super.renderContents(writer);
  }
}

/** The cell at the head of a column. */
export class ColumnHeaderCell extends DataControlFieldCell {
  constructor(containingField: DataControlField) {
    super(containingField, "headerStyle");
  }

  protected override get tagName(): string {
    return "th";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute("scope", "col");
    if (this.#headsUnnamedCommands) writer.addAttribute("aria-label", COMMANDS_HEADER);
    super.addAttributesToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    if (!this.#headsUnnamedCommands) return super.renderContents(writer);
    // Some tools name a header by its contents alone. Hidden text would serve them too, but would join the page's text.
    writer.element("span", { role: "img", "aria-label": COMMANDS_HEADER }, () => writer.raw("&nbsp;"));
  }

  /** Such a header stays blank to the eye, as in ASP.NET, but a screen reader needs a name for the column. */
  get #headsUnnamedCommands(): boolean {
    const isBlank = this.text === "" && !this[node].children;
    return isBlank && this.containingField instanceof CommandField && !this.attributes.has("aria-label");
  }
}

/** One style laid over another. Neither is changed. */
export function overlay(under: Style | undefined, over: Style | undefined): Style | undefined {
  return under && over ? new TableItemStyle().copyFrom(under).copyFrom(over) : (over ?? under);
}
