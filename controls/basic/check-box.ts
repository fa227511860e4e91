import type { ControlEvents } from "../core/control.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackDataHandler, PostData } from "../core/post-data.js";
import { WebControl } from "../core/web-control.js";

export class CheckBox extends WebControl implements PostBackDataHandler {
  declare readonly eventTypes: ControlEvents & { checkedChanged: undefined };
  declare readonly [builtInEvents]: CheckBox["eventTypes"];

  constructor(options?: Options<CheckBox>) {
    super();
    applyOptions(this, options);
  }

  get checked(): boolean {
    return this.viewState.get("checked", false);
  }
  set checked(value: boolean) {
    this.viewState.set("checked", value);
  }
  get text(): string {
    return this.viewState.get("text", "");
  }
  set text(value: string) {
    this.viewState.set("text", value);
  }
  get autoPostBack(): boolean {
    return this.viewState.get("autoPostBack", false);
  }
  set autoPostBack(value: boolean) {
    this.viewState.set("autoPostBack", value);
  }

  loadPostData(key: string, form: PostData): boolean {
    if (form.has(key) === this.checked) return false;
    this.checked = form.has(key);
    return true;
  }

  raisePostDataChangedEvent(): void {
    this.onCheckedChanged();
  }

  protected onCheckedChanged(): void {
    this.emit("checkedChanged");
  }

  protected override onPreRender(): void {
    if (this.isEnabled) this.page.registerRequiresPostBack(this);
  }

  protected override get tagName(): string {
    return "input";
  }
  protected override get rendersID(): boolean {
    return true;
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute("type", "checkbox");
    writer.addAttribute("name", this.uniqueID);
    writer.addAttribute("checked", this.checked);
    writer.addAttribute("disabled", !this.isEnabled);
    if (this.autoPostBack && this.isEnabled) writer.addAttribute("onclick", this.page.getPostBackEventReference(this));
    super.addAttributesToRender(writer);
  }

  /** The style goes on a span around both the box and its label. */
  protected override addStyleToRender(): void {}

  protected override render(writer: HtmlWriter): void {
    super.addStyleToRender(writer);
    writer.renderBeginTag("span");
    super.render(writer);
    if (this.text) writer.element("label", { for: this.clientID }, this.text);
    writer.renderEndTag();
  }
}
