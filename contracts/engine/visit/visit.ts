import { ControlError, type Fault, HostStopped } from "../../hosts/fault.js";
import type { Host, Site } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { type View, viewOf } from "../../page/dom/view.js";
import { stopsChange, stopsClick } from "../../page/forms/validation.js";
import type { PageTab, Sent } from "../../page/tab.js";
import { samePage } from "../../page/wire/address.js";
import { looksDangerous } from "../../page/wire/error-page.js";
import { HeldBackError, LeftOriginError, NotSentError, OutOfReachError, ServerError } from "../../page/wire/errors.js";
import { REDACTED } from "../../page/wire/secrets.js";
import { postsTo } from "../../page/wire/submission.js";
import { Frame } from "./frame.js";
import { assume, Inconclusive, OutOfTime, Refused } from "./inconclusive.js";
import type { Run } from "./run.js";
import { type ClickStep, type EnterStep, IDLE, resolveTarget, type Step, stepFor } from "./steps.js";

const NONE: readonly never[] = [];
const MAX_CRASHES = 10;

export const STATE_FOR_REPORT = { do: "state", as: "state for the report" } as const satisfies Operation;

/** What earlier visits to a server have left to later ones. */
interface PastVisits {
  /** The last visit whose page opened. */
  latest?: Visit;
  /** The first crash with each message. */
  readonly crashes: Map<string, Crash>;
}

export const pastVisits = (): PastVisits => ({ crashes: new Map() });

/** One sequence of steps on a fresh site, with a frame for each page on the way. */
export class Visit<Serving extends Host = Host, Seen extends Frame = Frame> {
  readonly run: Run<Serving>;
  readonly setup: Setup;
  readonly site: Site;
  /** In a browser, for a report: a picture of each frame, with what the next step acted on marked. */
  readonly screenshots: string[] = [];
  readonly #operations: readonly Operation[];
  #frames: Seen[] = [];
  #failedStep: (Pick<Frame, "item"> & { readonly step: Step }) | undefined;
  #tabs: PageTab[] = [];
  #current = 0;

  /** The operations are done to a control in each request. */
  constructor(run: Run<Serving>, setup: Setup, operations: readonly Operation[] = NONE, site = run.host.start(setup)) {
    this.run = run;
    this.setup = setup;
    this.site = site;
    this.#operations = run.keepsDetails ? [...operations, STATE_FOR_REPORT] : operations;
  }

  get frames(): readonly Seen[] {
    return this.#frames;
  }
  get opening(): Seen {
    return this.#frames[0] as Seen;
  }
  get last(): Seen {
    return this.#frames.at(-1) as Seen;
  }
  /** The frame before the last step. */
  get previous(): Seen {
    return this.#frames.at(-2) ?? this.last;
  }
  /** The latest frame before the last whose request was watched: the one that rendered what the visitor acted on. */
  get rendering(): Seen | undefined {
    return this.#frames.slice(0, -1).findLast(({ seen }) => seen);
  }
  get view(): View {
    return this.last.view;
  }
  /** The step that ended in a crash, and so has no frame. */
  get failedStep(): (Pick<Frame, "item"> & { readonly step: Step }) | undefined {
    return this.#failedStep;
  }
  get steps(): Step[] {
    return [...this.#frames, this.#failedStep].map((taken) => taken?.step).filter((step) => step !== undefined);
  }
  get tab(): PageTab {
    return this.#tabs[this.#current] as PageTab;
  }
  get tabCount(): number {
    return this.#tabs.length;
  }

  async open(): Promise<this> {
    const { run } = this;
    if (run.options.reset && !run.budget.isOutOfTime) await run.options.reset();
    await this.openAsItIs();
    if (run.host.has.freshData) return this;
    // A server's data outlives a visit, so each opening shows what the visit before it wrote, at no cost.
    const { latest } = run.once(pastVisits);
    if (latest) run.intents.learn(latest.frames, this.view, run.changes(latest.opening.view, this.view));
    run.once(pastVisits).latest = this;
    return this;
  }

  /** Opens the page without resetting its data, only to look at it. */
  async openAsItIs(): Promise<this> {
    this.site.operations = this.#operations;
    await this.#record(undefined, undefined, () => this.#openTab());
    return this;
  }

  async play(steps: readonly Step[]): Promise<this> {
    for (const step of steps) await this.take(step);
    return this;
  }

  /** The operations are for this step's request alone. */
  take(step: Step, operations?: readonly Operation[]): Promise<Seen> {
    this.site.operations = operations ? [...operations, ...this.#operations] : this.#operations;
    if (step.do !== "click" && step.do !== "enter") return this.#record(step, undefined, () => this.#move(step));

    const item = resolveTarget(this.view, step.on);
    if (!item || !this.run.permits(item))
      throw new Inconclusive(`the ${step.on.role} "${step.on.label}" was ${item ? "not allowed" : "not on the page"}`);
    return item.kind === "action" ? this.#click(step, item) : this.#enter(step, item);
  }

  /** A postback with no cause. It sends whatever has been entered. */
  postBack(operations?: readonly Operation[]): Promise<Seen> {
    return this.take(IDLE, operations);
  }

  /** Clicks an action of the last page, or with a value enters that in one of its fields. */
  use(item: Action | Field, value?: FieldValue): Promise<Seen> {
    return this.take(stepFor(this.last, { item, value }));
  }

  /** Posts whatever has been entered and not yet sent. In a browser, that also closes what script has opened. */
  async sendInput(): Promise<this> {
    const { unsent, live } = this.last.screen;
    if (unsent.length > 0 || live?.hasScriptState) await this.postBack();
    return this;
  }

  /**
   * Branches off: does the work, and then stands where it stood, so that the work's steps are not reported. Work that
   * begins with a new tab leaves the visit's own tab untouched. If the work throws, its steps stay.
   */
  async aside<T>(work: () => Promise<T>): Promise<T> {
    const goBack = this.bookmark();
    const result = await work();
    goBack();
    return result;
  }

  /** For a branch that may be kept. It gives a function that drops all that was done since. */
  bookmark(): () => void {
    const [frames, tabs, current, failedStep] = [
      this.#frames.length,
      this.#tabs.length,
      this.#current,
      this.#failedStep,
    ];
    return () => {
      [this.#frames.length, this.#tabs.length, this.#current, this.#failedStep] = [frames, tabs, current, failedStep];
    };
  }

  /** For a report: this visit as it stood at a frame, and then with the frames of `more`. */
  upTo(frame: Frame, ...more: Frame[]): Visit<Serving> {
    const branch = new Visit(this.run, this.setup, NONE, this.site);
    branch.#frames = [...this.#frames.slice(0, this.#frames.indexOf(frame as Seen) + 1), ...more];
    branch.#tabs = this.#tabs;
    branch.#current = this.#current;
    branch.screenshots.push(...this.screenshots.slice(0, branch.#frames.length));
    return branch;
  }

  /** For a report: this visit as it stood at a frame, and then a step that gave no page. */
  protected upToFailure(frame: Frame, step: Step, item: Action | Field | undefined): Visit<Serving> {
    const branch = this.upTo(frame);
    branch.#failedStep = { step, item };
    return branch;
  }

  /** A subclass reads more out of each page. */
  protected read(frame: Frame): Seen {
    return frame as Seen;
  }

  #click(step: ClickStep | EnterStep, action: Action): Promise<Seen> {
    const skipsValidation = step.do === "click" && step.skipsValidation === true;
    const stop = skipsValidation ? undefined : stopsClick(this.tab.screen, action);
    if (stop) {
      this.run.coverage.recordStop(action, stop);
      throw new Inconclusive("the page's validators stopped the submit", "stopped by validators");
    }
    const click = (): Promise<Sent> =>
      (skipsValidation && this.tab.clickWithoutScript?.(action)) || this.tab.click(action, !step.full);
    return this.#record(step, action, click);
  }

  #enter(step: ClickStep | EnterStep, field: Field): Promise<Seen> {
    if (step.do !== "enter" || !canEnter(field, step.value))
      throw new Inconclusive(`the ${field.role} did not take the value`);
    // A saved case has no secrets in it, so a given value that was one is taken from the options again.
    const value = (step.value === REDACTED ? this.run.values.for(field) : undefined) ?? step.value;
    if (stopsChange(this.tab.screen, field, value))
      return this.#record(step, field, () => this.tab.enterOnly(field, value));
    return this.#record(step, field, () => this.tab.enter(field, value, !step.full));
  }

  async #move(step: Exclude<Step, ClickStep | EnterStep>): Promise<Sent> {
    switch (step.do) {
      case "idle": {
        const obstacle = this.run.permissions.whyNoIdle(this.tab.screen);
        assume(obstacle === undefined, obstacle);
        for (let done = 0; done < (step.times ?? 1); done++) await this.tab.idle();
        return "full";
      }
      case "update-panel": {
        const panel = this.tab.screen.partial?.panels[0];
        assume(panel && this.tab.postBackFor, "there was no panel for a browser to update");
        return this.tab.postBackFor(panel.uniqueID, !step.full);
      }
      case "refresh":
        return this.tab.refresh();
      case "new-tab":
        return this.#openTab(this.tab.transport);
      case "new-visitor":
        return this.#openTab();
      case "back":
        assume(this.tab.canGoBack, "there was no page to go back to");
        await this.tab.back();
        return "nothing";
      case "switch-tab":
        assume(this.#tabs[step.tab], "there was no such tab");
        this.#current = step.tab;
        return "nothing";
      case "expire-session":
        this.tab.transport.expireSession();
        return "nothing";
      case "change-data":
        assume(this.site.store, "the data is not the kit's to change");
        this.site.store.change(step.change);
        return "nothing";
    }
  }

  #openTab(transport = this.run.budget.metered(this.site.newVisitor())): Promise<Sent> {
    this.#current = this.#tabs.push(this.run.newTab(transport)) - 1;
    return this.tab.open(this.run.host.url);
  }

  async #record(step: Step | undefined, item: Action | Field | undefined, act: () => Promise<Sent>): Promise<Seen> {
    const { run, site } = this;
    const writesBefore = site.store?.writes.length;
    let sent: Sent;
    try {
      if (item && run.keepsDetails) await this.#photograph(this.#frames.length - 1, item);
      sent = await act();
      if (run.keepsDetails) await this.#photograph(this.#frames.length);
    } catch (error) {
      throw this.#endedBy(error, step, item);
    }

    const { screen } = this.tab;
    if (screen.live && (sent === "nothing" || sent === "script")) run.budget.requests += 1;
    const view = viewOf(screen, site.region);
    const writes = site.store?.writes.slice(writesBefore) ?? NONE;
    const posts = item && (item.kind === "action" || item.postBack);
    const intent = writes.length > 0 ? "stores" : posts ? run.intents.ofStep(this.#frames, item, view) : undefined;
    const seen = sent === "nothing" ? undefined : site.seen;
    const records = site.store?.records ?? NONE;
    const frame = this.read(new Frame({ step, item, intent, sent, screen, view, seen, records, writes }));

    if (item && intent === "edits") run.intents.noteEditor(this.view, item, view);
    this.#frames.push(frame);
    run.values.note(view);
    run.listeners.watch?.(screen);
    run.coverage.record(frame, this.#frames.at(-2), this.tab.cameByGet);
    if (!isOnPage(screen, this.opening.screen)) throw new Inconclusive("the step led to another page", "left the page");
    run.coverage.recordOffers(frame);
    run.listeners.onFrame?.(this.setup, this.#frames);
    return frame;
  }

  async #photograph(frame: number, marked?: Action | Field): Promise<void> {
    if (this.tab.screenshot) this.screenshots[frame] = await this.tab.screenshot(marked);
  }

  /** Notes a step that gave no page, and gives what to throw for it. */
  #endedBy(error: unknown, step: Step | undefined, item: Action | Field | undefined): unknown {
    const { permissions, coverage, host } = this.run;
    if (item && error instanceof HeldBackError) {
      permissions.holdBack(item, error.message);
      coverage.recordHeldBack(item);
    }
    if (error instanceof HeldBackError || error instanceof OutOfReachError) {
      const ending = error instanceof HeldBackError ? "held back" : "out of reach";
      return new Inconclusive(`a step could not be taken: ${error.message}`, ending);
    }
    if (error instanceof OutOfTime) return error;

    const isRefusal = error instanceof ServerError && error.kind === "refusal" && !this.#refusesItsOwnText(error, step);
    if (item) coverage.recordEnding(item, this.last, isRefusal ? error.message : undefined);
    if (isRefusal) return new Refused(error.message);
    if (error instanceof LeftOriginError) return new Inconclusive("the step led to another site", "left the site");
    if (error instanceof NotSentError)
      return new Inconclusive("the step led to an address that is not to be followed", "not followed");
    if (!(error instanceof ServerError || error instanceof HostStopped)) return error;

    this.#failedStep = step && { step, item };
    if (error instanceof HostStopped) return new StoppedInVisit(this, error.fault);
    const crash = new Crash(this, error);
    const { crashes } = this.run.once(pastVisits);
    const isWorthKeeping = !host.has.freshData && !this.steps.some((taken) => taken.do === "expire-session");
    if (isWorthKeeping && !crashes.has(error.message) && crashes.size < MAX_CRASHES) crashes.set(error.message, crash);
    return crash;
  }

  /** If the visitor entered no markup, the page put it in the form itself, and nobody can send that form. */
  #refusesItsOwnText({ status }: ServerError, failed: Step | undefined): boolean {
    if (this.run.host.has.builtPage || status !== 500 || !failed) return false;
    const { charset } = this.last.screen;
    return ![...this.steps, failed].some((step) => step.do === "enter" && looksDangerous(String(step.value), charset));
  }
}

/** A step ended in a server error. The visit's `failedStep` is that step, or nothing if opening the page did it. */
export class Crash {
  readonly visit: Visit;
  readonly error: ServerError;

  constructor(visit: Visit, error: ServerError) {
    this.visit = visit;
    this.error = error;
  }

  /** A page on a server tells only its message. */
  get fault(): Fault {
    return this.error instanceof ControlError ? this.error.fault : { message: this.error.message, frames: [] };
  }
}

/** A step made the control take its host down. */
export class StoppedInVisit extends HostStopped {
  readonly visit: Visit;

  constructor(visit: Visit, fault: Fault) {
    super(fault);
    this.visit = visit;
  }
}

function canEnter(field: Field, value: FieldValue): boolean {
  if (field.disabled || field.readOnly || typeof value !== typeof field.initial) return false;
  return (
    typeof value !== "object" ||
    ((field.multiple || value.length === 1) && value.every((index) => field.choices[index]?.disabled === false))
  );
}

/**
 * A folder's address or a rewritten one, and its form's action, are one page under two names. Server.Transfer keeps the
 * address, and only the action tells that another page answered.
 */
function isOnPage(screen: Screen, page: Screen): boolean {
  const names = [page.url, postsTo(page) ?? page.url];
  const isOwn = (url: string | undefined): boolean =>
    url !== undefined && (names.includes(url) || names.some((name) => samePage(url, name)));
  return isOwn(screen.url) && isOwn(postsTo(screen));
}
