import { Control, type ControlEvents } from "./control.js";
import { node } from "./control-node.js";
import { NotOnPageError } from "./errors.js";
import type { builtInEvents } from "./events.js";
import { applyOptions, type Options } from "./options.js";
import type { PostData } from "./post-data.js";
import { context, type RequestContext } from "./request-context.js";
import type { Session } from "./session.js";
import type { Theme } from "./theme.js";
import { safeUrl, scriptString } from "./urls.js";

export interface PageEvents extends ControlEvents {
  preInit: undefined;
  initComplete: undefined;
  preLoad: undefined;
  loadComplete: undefined;
  preRenderComplete: undefined;
  saveStateComplete: undefined;
}

const DEFAULT_CULTURE = "en-US";

/** The culture of the control's page. A control may bind before it is on one. */
export function cultureOf(control: Control): string {
  return control[node].page?.culture ?? DEFAULT_CULTURE;
}

/** The root of the tree. It renders as a document with one form, which holds its children. */
export class Page extends Control {
  declare readonly eventTypes: PageEvents;
  declare readonly [builtInEvents]: PageEvents;
  [context]: RequestContext | undefined = undefined;
  /** Set it no later than preInit. */
  theme: Theme | undefined = undefined;
  /** The BCP 47 tag for formatting and parsing values, and the document's language. */
  culture: string = DEFAULT_CULTURE;
  styleSheets: readonly string[] = [];

  constructor(options?: Options<Page>) {
    super();
    this[node].page = this;
    applyOptions(this, options);
  }

  override get isNamingContainer(): boolean {
    return true;
  }
  override get uniqueID(): string {
    return "";
  }

  get title(): string {
    return this.viewState.get("title", "");
  }
  set title(value: string) {
    this.viewState.set("title", value);
  }

  get isPostBack(): boolean {
    return this.#serving.isPostBack;
  }
  get session(): Session {
    return this.#serving.request.session();
  }
  get request(): { readonly url: URL; readonly form: PostData } {
    return this.#serving.request;
  }

  /**
   * Has the control's `loadPostData` called on the next postback even if it posts no field, as an unticked box does
   * not.
   */
  registerRequiresPostBack(control: Control): void {
    this.#serving.requirePostBack.add(control);
  }

  /** While rendering: limits the arguments or choices that the control will accept to those registered. */
  registerForEventValidation(control: Control, values: string | Iterable<string> = []): void {
    this.#serving.offers.offerOnly(control.uniqueID, typeof values === "string" ? [values] : values);
  }

  /**
   * Script that posts back to the control's `raisePostBackEvent`. With no argument, it limits nothing: use that for
   * auto-postback.
   */
  getPostBackEventReference(control: Control, argument?: string): string {
    if (argument !== undefined) this.registerForEventValidation(control, argument);
    return `__doPostBack(${scriptString(control.uniqueID)},${scriptString(argument ?? "")})`;
  }

  /** The same, as a link's `href`. */
  getPostBackClientHyperlink(control: Control, argument = ""): string {
    return `javascript:${this.getPostBackEventReference(control, argument)}`;
  }

  /** Adds a script to the end of the form, once per key. It is not encoded. A function is called after rendering. */
  registerStartupScript(key: string, script: string | (() => string)): void {
    this.#serving.scripts.set(key, typeof script === "string" ? () => script : script);
  }

  /**
   * Answers with a redirect instead of the page, and ends the request by throwing: only unload still runs. With
   * `endResponse` false it returns, and the lifecycle goes on up to saving state.
   */
  redirect(url: string, endResponse = true): void {
    if (safeUrl(url) === undefined) throw new RangeError("A page cannot redirect to an empty or script URL.");
    this.#serving.redirect(url, endResponse);
  }

  protected onPreInit(): void {}
  protected onInitComplete(): void {}
  protected onPreLoad(): void {}
  protected onLoadComplete(): void {}
  protected onPreRenderComplete(): void {}
  protected onSaveStateComplete(): void {}

  get #serving(): RequestContext {
    const serving = this[context];
    if (!serving)
      throw new NotOnPageError("The page is not serving a request yet. Use the request from preInit onwards.");
    return serving;
  }
}
