import type { ControlEvents } from "../core/control.js";
import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { asPosted } from "../core/offers.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackDataHandler, PostData } from "../core/post-data.js";
import { WebControl } from "../core/web-control.js";

const TEXT_MODES = ["singleLine", "multiLine", "password"] as const;
export type TextBoxMode = (typeof TEXT_MODES)[number];

export class TextBox extends WebControl implements PostBackDataHandler {
  declare readonly eventTypes: ControlEvents & { textChanged: undefined };
  declare readonly [builtInEvents]: TextBox["eventTypes"];
  /** A password stays out of view state, which is signed but not secret. */
  #password: string | undefined;

  constructor(options?: Options<TextBox>) {
    super();
    applyOptions(this, options);
  }

  get text(): string {
    return this.#password ?? this.viewState.get("text", "");
  }
  set text(value: string) {
    this.#password = this.textMode === "password" ? value : undefined;
    if (this.#password === undefined) this.viewState.set("text", value);
    else this.viewState.delete("text");
  }

  get textMode(): TextBoxMode {
    return this.viewState.get<TextBoxMode>("textMode", "singleLine");
  }
  set textMode(value: TextBoxMode) {
    const { text, textMode } = this;
    this.viewState.set("textMode", oneOf("textMode", value, TEXT_MODES));
    // The text moves into or out of view state with the mode.
    if (text !== "" && (textMode === "password") !== (value === "password")) this.text = text;
  }

  get autoPostBack(): boolean {
    return this.viewState.get("autoPostBack", false);
  }
  set autoPostBack(value: boolean) {
    this.viewState.set("autoPostBack", value);
  }
  get readOnly(): boolean {
    return this.viewState.get("readOnly", false);
  }
  set readOnly(value: boolean) {
    this.viewState.set("readOnly", value);
  }
  /** 0 means no limit. */
  get maxLength(): number {
    return this.viewState.get("maxLength", 0);
  }
  set maxLength(value: number) {
    this.viewState.set("maxLength", wholeNumber("maxLength", value, 0));
  }
  get columns(): number {
    return this.viewState.get("columns", 0);
  }
  set columns(value: number) {
    this.viewState.set("columns", wholeNumber("columns", value, 0));
  }
  get rows(): number {
    return this.viewState.get("rows", 0);
  }
  set rows(value: number) {
    this.viewState.set("rows", wholeNumber("rows", value, 0));
  }

  loadPostData(key: string, form: PostData): boolean {
    const posted = form.get(key);
    if (posted === undefined || this.readOnly || posted === this.#untouchedValue) return false;
    this.text = posted;
    return true;
  }

  raisePostDataChangedEvent(): void {
    this.onTextChanged();
  }

  protected onTextChanged(): void {
    this.emit("textChanged");
  }

  protected override get tagName(): string {
    return this.textMode === "multiLine" ? "textarea" : "input";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    writer.addAttribute("name", this.uniqueID);
    if (this.textMode === "multiLine") {
      writer.addAttribute("rows", this.rows || 2);
      writer.addAttribute("cols", this.columns || 20);
    } else {
      writer.addAttribute("type", this.textMode === "password" ? "password" : "text");
      if (this.textMode === "singleLine" && this.text !== "") writer.addAttribute("value", this.text);
      if (this.columns > 0) writer.addAttribute("size", this.columns);
    }
    if (this.maxLength > 0) writer.addAttribute("maxlength", this.maxLength);
    writer.addAttribute("readonly", this.readOnly);
    writer.addAttribute("disabled", !this.isEnabled);
    if (this.autoPostBack && this.isEnabled) writer.addAttribute("onchange", this.page.getPostBackEventReference(this));
    super.addAttributesToRender(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    // Browsers drop a text area's first newline, so one is written for them to drop.
    if (this.textMode === "multiLine") writer.text(`\n${this.text}`);
  }

  /** What a browser posts for the rendered text when the visitor leaves it alone. */
  get #untouchedValue(): string {
    if (this.textMode === "password") return "";
    return this.textMode === "multiLine" ? asPosted(this.text) : this.text.replace(/[\r\n]/g, "");
  }
}
