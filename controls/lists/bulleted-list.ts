import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { Attributes, HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackEventHandler } from "../core/post-data.js";
import { cssUrl, safeUrl } from "../core/urls.js";
import { ListControl, type ListControlEvents } from "./list-control.js";
import type { ListItem } from "./list-item.js";

const COUNTERS = {
  numbered: "decimal",
  lowerAlpha: "lower-alpha",
  upperAlpha: "upper-alpha",
  lowerRoman: "lower-roman",
  upperRoman: "upper-roman",
} as const;
const STYLE_TYPES = {
  notSet: "",
  ...COUNTERS,
  disc: "disc",
  circle: "circle",
  square: "square",
  customImage: "",
} as const;
const DISPLAY_MODES = ["text", "hyperLink", "linkButton"] as const;
export type BulletStyle = keyof typeof STYLE_TYPES;
export type BulletedListDisplayMode = (typeof DISPLAY_MODES)[number];

/**
 * Items as text, as links to their values, or as buttons. It does not show its selection, and a click does not change
 * it.
 */
export class BulletedList extends ListControl implements PostBackEventHandler {
  declare readonly eventTypes: ListControlEvents & { click: { readonly index: number } };
  declare readonly [builtInEvents]: BulletedList["eventTypes"];

  constructor(options?: Options<BulletedList>) {
    super();
    applyOptions(this, options);
  }

  get bulletStyle(): BulletStyle {
    return this.viewState.get<BulletStyle>("bulletStyle", "notSet");
  }
  set bulletStyle(value: BulletStyle) {
    this.viewState.set("bulletStyle", oneOf("bulletStyle", value, Object.keys(STYLE_TYPES) as BulletStyle[]));
  }
  /** The bullet of the style "customImage". */
  get bulletImageUrl(): string {
    return this.viewState.get("bulletImageUrl", "");
  }
  set bulletImageUrl(value: string) {
    this.viewState.set("bulletImageUrl", value);
  }
  get firstBulletNumber(): number {
    return this.viewState.get("firstBulletNumber", 1);
  }
  set firstBulletNumber(value: number) {
    this.viewState.set("firstBulletNumber", wholeNumber("firstBulletNumber", value, -(2 ** 31)));
  }
  get displayMode(): BulletedListDisplayMode {
    return this.viewState.get<BulletedListDisplayMode>("displayMode", "text");
  }
  set displayMode(value: BulletedListDisplayMode) {
    this.viewState.set("displayMode", oneOf("displayMode", value, DISPLAY_MODES));
  }
  /** Where hyperlinks open. */
  get target(): string {
    return this.viewState.get("target", "");
  }
  set target(value: string) {
    this.viewState.set("target", value);
  }

  raisePostBackEvent(argument: string): void {
    // With view state off, the handler would find no item at the index.
    if (!this.isBound) this.ensureDataBound();
    this.onClick({ index: Number(argument) });
  }

  protected onClick(args: { readonly index: number }): void {
    this.emit("click", args);
  }

  protected override get tagName(): string {
    return this.bulletStyle in COUNTERS ? "ol" : "ul";
  }

  protected override addAttributesToRender(writer: HtmlWriter): void {
    super.addAttributesToRender(writer);
    writer.addStyleAttribute("list-style-type", STYLE_TYPES[this.bulletStyle]);
    if (this.bulletStyle === "customImage") writer.addStyleAttribute("list-style-image", cssUrl(this.bulletImageUrl));
    if (this.tagName === "ol" && this.firstBulletNumber !== 1) writer.addAttribute("start", this.firstBulletNumber);
  }

  protected override render(writer: HtmlWriter): void {
    // Each link adds its own argument. Without this, a list that has none would accept any.
    if (this.isEnabled) this.page.registerForEventValidation(this);
    if (this.items.length > 0) super.render(writer);
  }

  protected override renderContents(writer: HtmlWriter): void {
    [...this.items].forEach((item, index) => {
      writer.element(
        "li",
        {},
        this.displayMode === "text" ? item.text : () => writer.element("a", this.#linkFor(item, index), item.text),
      );
    });
  }

  #linkFor(item: ListItem, index: number): Attributes {
    if (!item.enabled || !this.isEnabled) return { class: "aspNetDisabled" };
    if (this.displayMode === "hyperLink") return { href: safeUrl(item.value), target: this.target || undefined };
    return { href: this.page.getPostBackClientHyperlink(this, String(index)) };
  }
}
