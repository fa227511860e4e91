import { CommandEventArgs } from "../core/command.js";
import { CompositeControl } from "../core/composite-control.js";
import type { Control, ControlEvents } from "../core/control.js";
import { wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import { applyOptions, type Options } from "../core/options.js";
import { LinkButton } from "./buttons.js";
import { Literal } from "./literal.js";

const LINKS_EACH_SIDE = 2;

/** The current page's number, and links to the pages around it. */
export class Pager extends CompositeControl {
  declare readonly eventTypes: ControlEvents & { pageChanged: undefined };
  declare readonly [builtInEvents]: Pager["eventTypes"];

  constructor(options?: Options<Pager>) {
    super();
    applyOptions(this, options);
  }

  /** Counts from 1, and never exceeds `pageCount`. */
  get currentPage(): number {
    return Math.min(this.viewState.get("currentPage", 1), this.pageCount);
  }
  set currentPage(value: number) {
    this.#set("currentPage", value);
  }
  get pageCount(): number {
    return this.viewState.get("pageCount", 9);
  }
  set pageCount(value: number) {
    this.#set("pageCount", value);
  }

  /** Restores last request's links, even if children were touched before this, so that a click finds its source. */
  protected override loadViewState(state: unknown): void {
    super.loadViewState(state);
    this.recreateChildControls();
  }

  /** Rebuilds the links for the page that is current now, so that they are not a request behind. */
  protected override onPreRender(): void {
    this.recreateChildControls();
  }

  protected override createChildControls(): void {
    this.controls.clear();
    const current = this.currentPage;
    this.controls.add(new Literal({ text: `Page ${current}` }));
    const last = Math.min(this.pageCount, current + LINKS_EACH_SIDE);
    for (let page = Math.max(1, current - LINKS_EACH_SIDE); page <= last; page++) {
      if (page === current) continue;
      const link = new LinkButton({
        id: `p${page}`,
        text: String(page),
        commandName: "Page",
        commandArgument: String(page),
      });
      this.controls.add(new Literal({ text: " " }), link);
    }
  }

  protected override onBubbleEvent(_source: Control, args: unknown): boolean {
    if (!(args instanceof CommandEventArgs) || !args.is("Page")) return false;
    this.currentPage = Number(args.commandArgument);
    this.emit("pageChanged");
    return true;
  }

  #set(key: string, value: number): void {
    this.viewState.set(key, wholeNumber(key, value, 1));
    // Declared values bring no saved state, so nothing else would replace links that were built before them.
    if (!this.isTrackingViewState) this.childControlsCreated = false;
  }
}
