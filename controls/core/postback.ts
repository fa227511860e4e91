import type { Control } from "./control.js";
import { differsInCaseOnly } from "./naming.js";
import type { EarlierOffers } from "./offers.js";
import type { Page } from "./page.js";
import { handlesPostBackEvent, handlesPostData, type PostBackDataHandler, type PostData } from "./post-data.js";
import type { RequestContext } from "./request-context.js";

/** Delivers one postback to the tree: its data in two passes, then change events, then the event that caused it. */
export class Postback {
  readonly #page: Page;
  readonly #context: RequestContext;
  readonly #form: PostData;
  readonly #offered: EarlierOffers;
  readonly #changed: (Control & PostBackDataHandler)[] = [];
  readonly #loaded = new Set<Control>();
  #undelivered: string[] = [];
  #submitter: string | undefined;

  constructor(page: Page, context: RequestContext, offered: EarlierOffers, requirePostBack: readonly string[]) {
    this.#page = page;
    this.#context = context;
    this.#form = context.request.form;
    this.#offered = offered;
    for (const name of this.#form.keys()) if (!name.startsWith("__")) this.#undelivered.push(name);
    if (requirePostBack.length === 0) return;
    // A control that asked for the postback but was not shown, or was disabled, has nothing to hear.
    const asking = requirePostBack.filter((name) => offered.has(name) && !name.startsWith("__"));
    this.#undelivered = [...new Set([...this.#undelivered, ...asking])];
  }

  /** Runs before load, and again after it for the controls that load added. */
  loadPostData(): void {
    this.#undelivered = this.#undelivered.filter((name) => !this.#deliver(name));
  }

  /** Refuses a cause that the page did not offer, before any event is raised. */
  validateCause(): void {
    const source = this.#findCause();
    this.#context.postBackSource = source;
    for (let above = source; above; above = above.parent) this.#context.postBackPath.push(above.uniqueID);
    if (source && handlesPostBackEvent(source)) this.#validate(source);
  }

  raiseChangeEvents(): void {
    for (const control of this.#changed) this.#context.stopIfEnded(control.raisePostDataChangedEvent?.());
  }

  raisePostBackEvent(): void {
    // A change event may have rebuilt the tree, so the cause is looked up again.
    const source = this.#findCause();
    this.#context.observer?.dispatching(this.#cause, source);
    if (!source || !handlesPostBackEvent(source)) return;
    this.#validate(source);
    this.#context.stopIfEnded(source.raisePostBackEvent(this.#argument));
  }

  get #cause(): string {
    return this.#submitter ?? this.#form.get("__EVENTTARGET") ?? "";
  }
  get #argument(): string {
    return this.#submitter === undefined ? (this.#form.get("__EVENTARGUMENT") ?? "") : "";
  }

  #findCause(): Control | undefined {
    return this.#cause === "" ? undefined : this.#findOwner(this.#cause);
  }

  /** The control with this name, or the one that has a part by this name, as a check box list has its boxes. */
  #findOwner(name: string): Control | undefined {
    const named = this.#findNamed(name);
    if (named || !name.includes("$")) return named;
    const owner = this.#findNamed(name.slice(0, name.lastIndexOf("$")));
    return owner && handlesPostData(owner) && owner.hasPartFields ? owner : undefined;
  }

  /** A browser posts names as they were rendered, so one in another case belongs to some other field. */
  #findNamed(name: string): Control | undefined {
    const found = this.#page.findControl(name);
    return found && differsInCaseOnly(found.uniqueID, name) ? undefined : found;
  }

  #validate(source: Control): void {
    this.#offered.require(source.uniqueID, handlesPostData(source) && this.#argument === "" ? [] : [this.#argument]);
  }

  #deliver(name: string): boolean {
    const control = this.#findOwner(name);
    if (!control) return false;
    if (handlesPostData(control)) {
      const key = control.hasPartFields ? control.uniqueID : name;
      this.#offered.require(key, key === name ? this.#form.getAll(name) : [name.slice(key.length + 1)]);
      if (!this.#loaded.has(control) && control.loadPostData(key, this.#form)) this.#changed.push(control);
      this.#loaded.add(control);
    } else if (handlesPostBackEvent(control) && this.#form.has(name)) {
      this.#submitter = name;
    }
    return true;
  }
}
