import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackEventHandler } from "../core/post-data.js";
import { Style } from "../core/style.js";
import type { DataBoundEvents } from "../data/base-data-bound-control.js";
import { HierarchicalDataBoundControl } from "./hierarchical-data-bound-control.js";
import type { NodeCollection } from "./hierarchy-node.js";
import { MenuItem } from "./menu-item.js";
import { nodesByKey, withKeys } from "./node-keys.js";
import { PLAIN_LIST, renderNodeLabel, renderSkippable } from "./node-markup.js";

const ORIENTATIONS = ["vertical", "horizontal"] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** Submenus need no script. A closed one is moved aside, not hidden, so that the Tab key reaches it and so opens it. */
const STYLE_SHEET =
  `.aspNetMenu,.aspNetMenu ul{${PLAIN_LIST};width:max-content}.aspNetMenu li{position:relative}` +
  ".aspNetMenu li>a,.aspNetMenu li>span{display:block;padding:4px 10px;min-height:16px;white-space:nowrap}" +
  ".aspNetMenu.horizontal{display:flex;flex-wrap:wrap;max-width:100%}.aspNetMenu ul.static{margin-left:1em}" +
  ".aspNetMenu ul.dynamic{position:absolute;top:0;left:-999em;z-index:1;background:Canvas;outline:1px solid #aaa}" +
  ".aspNetMenu li:is(:hover,:focus-within)>ul.dynamic{left:100%}" +
  ".aspNetMenu.horizontal>li:is(:hover,:focus-within)>ul.dynamic{left:0;top:100%}" +
  ".aspNetMenu .popout::after{content:'';display:inline-block;margin-left:8px;border:4px solid transparent;border-left-color:currentColor}";

export interface MenuEvents extends DataBoundEvents {
  menuItemClick: { readonly item: MenuItem };
  menuItemDataBound: { readonly item: MenuItem };
}

/** Levels that are always shown, and submenus that open under the pointer or the keyboard's focus. */
export class Menu extends HierarchicalDataBoundControl<MenuItem> implements PostBackEventHandler {
  declare readonly eventTypes: MenuEvents;
  declare readonly [builtInEvents]: MenuEvents;

  constructor(options?: Options<Menu>) {
    super();
    applyOptions(this, options);
  }

  /** ASP.NET's name for `roots`. */
  get items(): NodeCollection<MenuItem> {
    return this.roots;
  }
  /** ASP.NET's name for `selectedNode`. */
  get selectedItem(): MenuItem | undefined {
    return this.selectedNode;
  }

  get orientation(): Orientation {
    return this.viewState.get<Orientation>("orientation", "vertical");
  }
  set orientation(value: Orientation) {
    this.viewState.set("orientation", oneOf("orientation", value, ORIENTATIONS));
  }
  /** How many levels are always shown. */
  get staticDisplayLevels(): number {
    return this.viewState.get("staticDisplayLevels", 1);
  }
  set staticDisplayLevels(value: number) {
    this.viewState.set("staticDisplayLevels", wholeNumber("staticDisplayLevels", value, 1));
  }
  /** How many levels open below those. Deeper items are not shown. */
  get maximumDynamicDisplayLevels(): number {
    return this.viewState.get("maximumDynamicDisplayLevels", 3);
  }
  set maximumDynamicDisplayLevels(value: number) {
    this.viewState.set("maximumDynamicDisplayLevels", wholeNumber("maximumDynamicDisplayLevels", value, 0));
  }
  /** The name of a link with which a screen reader passes over the menu, or "" for none. */
  get skipLinkText(): string {
    return this.viewState.get<string>("skipLinkText", "Skip Navigation Links");
  }
  set skipLinkText(value: string) {
    this.viewState.set("skipLinkText", value);
  }
  get staticMenuItemStyle(): Style {
    return this.viewState.part("staticMenuItemStyle", () => new Style());
  }
  get staticSelectedStyle(): Style {
    return this.viewState.part("staticSelectedStyle", () => new Style());
  }
  get dynamicMenuItemStyle(): Style {
    return this.viewState.part("dynamicMenuItemStyle", () => new Style());
  }
  get dynamicSelectedStyle(): Style {
    return this.viewState.part("dynamicSelectedStyle", () => new Style());
  }

  /** ASP.NET's name for `findNode`. */
  findItem(valuePath: string): MenuItem | undefined {
    return this.findNode(valuePath);
  }

  raisePostBackEvent(argument: string): void {
    const item = nodesByKey(this.currentRoots).get(argument);
    if (!item) return;
    item.select();
    this.emit("menuItemClick", { item });
  }

  protected override get tagName(): string {
    return "div";
  }
  protected override createNode(): MenuItem {
    return new MenuItem();
  }
  protected override onNodeDataBound(item: MenuItem): void {
    this.emit("menuItemDataBound", { item });
  }

  protected override renderContents(writer: HtmlWriter): void {
    if (this.isEnabled) this.page.registerForEventValidation(this);
    if (this.roots.length === 0) return;
    writer.element("style", {}, () => writer.raw(STYLE_SHEET));
    renderSkippable(writer, this, this.skipLinkText, () => this.#renderLevel(writer, this.roots, "", 0));
  }

  #renderLevel(writer: HtmlWriter, items: Iterable<MenuItem>, parentKey: string, depth: number): void {
    const isStatic = depth < this.staticDisplayLevels;
    const childrenPopOut = depth + 1 >= this.staticDisplayLevels;
    const isLastLevel = depth + 1 >= this.staticDisplayLevels + this.maximumDynamicDisplayLevels;
    const kind = depth === 0 ? `aspNetMenu ${this.orientation}` : isStatic ? "static" : "dynamic";
    writer.element("ul", { class: `${kind} level${depth + 1}` }, () => {
      for (const [key, item] of withKeys(items, parentKey)) {
        const enabled = this.isEnabled && item.enabled;
        const showsChildren = item.children.length > 0 && !isLastLevel && (enabled || !childrenPopOut);
        writer.element("li", {}, () => {
          if (showsChildren && childrenPopOut) writer.addAttribute("class", "popout");
          this.#styleOf(item, isStatic).addAttributesToRender(writer);
          renderNodeLabel(writer, this, item, enabled && item.selectable, key);
          if (showsChildren) this.#renderLevel(writer, item.children, key, depth + 1);
        });
      }
    });
  }

  #styleOf(item: MenuItem, isStatic: boolean): Style {
    const usual = isStatic ? this.staticMenuItemStyle : this.dynamicMenuItemStyle;
    return item.selected
      ? new Style().copyFrom(usual).copyFrom(isStatic ? this.staticSelectedStyle : this.dynamicSelectedStyle)
      : usual;
  }
}
