import type { FieldValues } from "../../../controls/data/records.js";
import { samePage } from "../../page/wire/address.js";
import { looksDangerous } from "../../page/wire/error-page.js";
import { HeldBackError, LeftOriginError, NotSentError, OutOfReachError, ServerError } from "../../page/wire/errors.js";
import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { REDACTED } from "../../page/wire/secrets.js";
import { postsTo } from "../../page/wire/submission.js";
import type { PageTab, Sent } from "../../page/tab.js";
import { stopsChange, stopsClick } from "../../page/forms/validation.js";
import { type View, viewOf } from "../../page/dom/view.js";
import type { Write } from "../../hosts/data/store.js";
import type { Host, Site } from "../../hosts/host.js";
import { HostStopped, type Observation } from "../../hosts/observation.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { Change } from "../../page/changes/changes.js";
import type { Intent } from "../../page/actions/intent.js";
import { assume, Crash, Inconclusive, Refused } from "./inconclusive.js";
import type { Run } from "./run.js";
import { type ClickStep, type EnterStep, IDLE, resolveTarget, type Step } from "./steps.js";

/** The page after one step. */
export interface Frame {
  /** Nothing, for the opening. */
  readonly step: Step | undefined;
  readonly item: Action | Field | undefined;
  /** For a click, or an input that posts by itself. It is "stores" whenever a write was seen to reach the data. */
  readonly intent: Intent | undefined;
  readonly sent: Sent;
  readonly screen: Screen;
  readonly view: View;
  /** For a control, if the step made a request. */
  readonly seen: Observation | undefined;
  /** Where the kit supplies the data: the records after the step, and the writes that it made. */
  readonly records: readonly FieldValues[];
  readonly writes: readonly Write[];
}

const NONE: readonly never[] = [];

/** One sequence of steps on a fresh site, with a frame for each page on the way. */
export class Visit<Serving extends Host = Host, Seen extends Frame = Frame> {
  readonly run: Run<Serving>;
  readonly setup: Setup;
  readonly site: Site;
  readonly frames: Seen[] = [];
  /** In a browser, for a report: a picture of each frame, with what the next step acted on marked. */
  readonly screenshots: string[] = [];
  failedStep: { readonly step: Step; readonly item: Action | Field | undefined } | undefined;
  readonly #operations: readonly Operation[];
  readonly #tabs: PageTab[] = [];
  #current = 0;

  /** The operations are done to a control in each request. */
  constructor(
    run: Run<Serving>,
    setup: Setup,
    operations: readonly Operation[] = NONE,
    site: Site = run.host.start(setup),
  ) {
    this.run = run;
    this.setup = setup;
    this.site = site;
    this.#operations = run.keepsState ? [...operations, STATE_FOR_REPORT] : operations;
  }

  get tab(): PageTab {
    return this.#tabs[this.#current] as PageTab;
  }

  get tabCount(): number {
    return this.#tabs.length;
  }

  get opening(): Seen {
    return this.frames[0] as Seen;
  }

  get last(): Seen {
    return this.frames.at(-1) as Seen;
  }

  /** The frame before the last step. */
  get previous(): Seen {
    return this.frames.at(-2) ?? this.last;
  }

  /** The latest frame before the last whose request was watched: the one that rendered what the visitor acted on. */
  get rendering(): Seen | undefined {
    return this.frames.slice(0, -1).findLast(({ seen }) => seen);
  }

  get view(): View {
    return this.last.view;
  }

  get steps(): Step[] {
    return [...this.frames.flatMap(({ step }) => step ?? []), ...(this.failedStep ? [this.failedStep.step] : [])];
  }

  async open(): Promise<this> {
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
    if (!item || !this.run.permits(item)) {
      throw new Inconclusive(`the ${step.on.role} "${step.on.label}" was ${item ? "not allowed" : "not on the page"}`);
    }
    if (item.kind === "action") {
      const stop = step.do === "click" && step.skipsValidation ? undefined : stopsClick(this.tab.screen, item);
      if (stop) this.run.coverage.recordStop(item, stop);
      assume(!stop, "the page's validators stopped the submit");
      const isUnchecked = step.do === "click" && step.skipsValidation === true;
      return this.#record(
        step,
        item,
        () => (isUnchecked && this.tab.clickWithoutScript?.(item)) || this.tab.click(item, !step.full),
      );
    }
    if (step.do !== "enter" || !canEnter(item, step.value))
      throw new Inconclusive(`the ${item.role} did not take the value`);
    // A saved case has no secrets in it, so a given value that was one is taken from the options again.
    const value = (step.value === REDACTED ? this.run.values.for(item) : undefined) ?? step.value;
    if (stopsChange(this.tab.screen, item, value))
      return this.#record(step, item, () => this.tab.enterOnly(item, value));
    return this.#record(step, item, () => this.tab.enter(item, value, !step.full));
  }

  /** Posts whatever has been entered and not yet sent. In a browser, that also closes what script has opened. */
  async sendInput(): Promise<this> {
    const { unsent, live } = this.last.screen;
    if (unsent.length > 0 || live?.hasScriptState) await this.take(IDLE);
    return this;
  }

  /** How two views differ, noise aside. */
  changes(before: View, after: View): Change[] {
    return this.run.changes(before, after);
  }

  /** A subclass reads more out of each page. */
  protected read(frame: Frame): Seen {
    return frame as Seen;
  }

  async #move(step: Exclude<Step, ClickStep | EnterStep>): Promise<Sent> {
    switch (step.do) {
      case "idle": {
        const obstacle = this.run.whyNoIdle(this.tab.screen);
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

  #openTab(transport = this.run.metered(this.site.newVisitor())): Promise<Sent> {
    this.#current = this.#tabs.push(this.run.newTab(transport)) - 1;
    return this.tab.open(this.run.host.url);
  }

  async #record(step: Step | undefined, item: Action | Field | undefined, act: () => Promise<Sent>): Promise<Seen> {
    const { store, region } = this.site;
    const writesBefore = store?.writes.length;
    let sent: Sent;
    try {
      if (item) await this.#photograph(this.frames.length - 1, item);
      sent = await act();
      await this.#photograph(this.frames.length);
    } catch (error) {
      if (item && error instanceof HeldBackError) this.run.holdBack(item, error.message);
      if (error instanceof HeldBackError || error instanceof OutOfReachError)
        throw new Inconclusive(`a step could not be taken: ${error.message}`);
      const ending = this.#endingOf(error, step && { step, item });
      this.run.coverage.recordEnding(item, this.last, ending);
      throw ending;
    }
    const { screen } = this.tab;
    if (screen.live && (sent === "nothing" || sent === "script")) this.run.budget.requests += 1;
    const writes = store?.writes.slice(writesBefore) ?? NONE;
    const posts = item && (item.kind === "action" || item.postBack);
    const view = viewOf(screen, region);
    const frame = this.read({
      step,
      item,
      intent: writes.length > 0 ? "stores" : posts ? this.run.intents.ofStep(this.frames, item, view) : undefined,
      sent,
      screen,
      view,
      seen: sent === "nothing" ? undefined : this.site.seen,
      records: store?.records ?? NONE,
      writes,
    });
    if (item && frame.intent === "edits") this.run.intents.noteEditor(this.view, item, view);
    this.frames.push(frame);
    this.run.values.note(view);
    this.run.coverage.record(frame, this.frames.at(-2));
    if (item && sent !== "nothing" && sent !== "script")
      this.run.coverage.recordAnswer(sent === "full" && this.tab.cameByGet);
    assume(isOnPage(screen, this.opening.screen), "the step led to another page");
    this.run.coverage.recordOffers(frame);
    this.run.onFrame?.(this);
    return frame;
  }

  async #photograph(frame: number, marked?: Action | Field): Promise<void> {
    if (this.run.keepsState && this.tab.screenshot) this.screenshots[frame] = await this.tab.screenshot(marked);
  }

  #endingOf(error: unknown, failed: Visit["failedStep"]): unknown {
    if (error instanceof LeftOriginError) return new Inconclusive("the step led to another site");
    if (error instanceof NotSentError) return new Inconclusive("the step led to an address that is not to be followed");
    if (error instanceof ServerError && error.kind === "refusal" && !this.#refusesItsOwnText(error, failed?.step))
      return new Refused(error.message);
    if (error instanceof ServerError || error instanceof HostStopped) this.failedStep = failed;
    if (error instanceof HostStopped) this.run.stoppedIn = this;
    return error instanceof ServerError ? new Crash(this, error) : error;
  }

  /** If the visitor entered no markup, the page put it in the form itself, and nobody can send that form. */
  #refusesItsOwnText({ status }: ServerError, failed: Step | undefined): boolean {
    if (this.run.host.isControl || status !== 500 || !failed) return false;
    const { charset } = this.last.screen;
    return ![...this.steps, failed].some((step) => step.do === "enter" && looksDangerous(String(step.value), charset));
  }
}

/** Saving state is slow, and on .NET may change it, so it is asked for only when a failure is about to be reported. */
export const STATE_FOR_REPORT = { do: "state", as: "state for the report" } as const satisfies Operation;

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
