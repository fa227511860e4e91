import { setTimeout } from "node:timers/promises";
import { samePage } from "../../page/wire/address.js";
import { DocumentCache } from "../../page/dom/document-cache.js";
import { NotSentError, ServerError } from "../../page/wire/errors.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { type PageTab, Tab } from "../../page/tab.js";
import type { Transport } from "../../page/wire/transport.js";
import { type View, viewOf } from "../../page/dom/view.js";
import { canPostBack, isForScriptAlone, isPlainForm } from "../../page/actions/ways-to-post.js";
import type { Host, ScriptEngine } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { Change } from "../../page/changes/changes.js";
import { isWrite } from "../../page/actions/intent.js";
import { Noise } from "../../page/changes/noise.js";
import type { Budget, MayHaveCompany } from "./budget.js";
import type { Sequence } from "../cases/cases.js";
import { Coverage, type MayBeWatched } from "./coverage.js";
import { GivenValues, type ValueOptions } from "./given-values.js";
import { attempt, OutOfTime } from "./inconclusive.js";
import { type DeclaredIntents, Intents, isNamedBy } from "./intents.js";
import { scriptRulesOf } from "./script-rules.js";
import type { SequenceLaw } from "../sequence-law.js";
import type { Step } from "./steps.js";
import { Visit } from "./visit.js";

export interface RunOptions extends DeclaredIntents, MayBeWatched, MayHaveCompany, ValueOptions {
  /** CSS selectors for regions to leave out: their content is not compared, and their actions are not taken. */
  readonly ignore?: readonly string[];
  /** Actions and fields to leave alone. A string matches part of a label or name, in any case. */
  readonly avoid?: readonly (string | RegExp)[];
  /** Runs before each sequence, to put data back as it was. */
  readonly reset?: () => unknown;
  /** Runs the page's script, in the Chrome, Edge or Chromium that is on the machine. */
  readonly browser?: boolean;
}

/** What a law may know of the suite that it runs in. */
export interface OtherLaws {
  /** The suite's sequence laws that apply, and of which nothing has been found so far, by id. */
  holding(): ReadonlyMap<string, SequenceLaw>;
  /** Whether a law has failed or is waived, so that one fault is not reported under many names. */
  hasFailed(law: string): boolean;
}

const NO_LAWS: OtherLaws = { holding: () => new Map(), hasFailed: () => false };

/** What makes a run one in a real browser. */
export interface InBrowser {
  readonly engine: ScriptEngine;
  /** The client's run of the same subject. The two share what they learn. */
  readonly client?: Run;
}

/** One subject under test. It starts visits, and owns all that the laws learn on the way. */
export class Run<Serving extends Host = Host> {
  readonly host: Serving;
  readonly seed: number;
  readonly budget: Budget;
  readonly laws: OtherLaws;
  readonly options: RunOptions;
  readonly documents: DocumentCache;
  readonly intents: Intents;
  readonly values: GivenValues;
  readonly noise: Noise;
  readonly coverage: Coverage;
  readonly engine: ScriptEngine | undefined;
  readonly client: Run | undefined;
  /** Hears of each page that a visit comes to. */
  onFrame: ((visit: Visit) => void) | undefined;
  /** Sequences that crashed under some law, for the law that reports crashes. */
  readonly crashes: Sequence[] = [];
  /** Whether requests to a server stop at the deadline, in the middle of a sequence if need be. */
  stopsOnTime = false;
  /** Whether new visits note a control's state, and a browser's picture, in each frame. */
  keepsState = false;
  hasExercisedALaw = false;
  /** The visit in which the subject took its host down. */
  stoppedIn: Visit | undefined;

  readonly #memory = new Map<unknown, unknown>();
  /** What only taking it has shown to be not allowed, with the reason. */
  readonly #heldBack = new Map<string, string>();
  #latest: Visit | undefined;

  constructor(
    host: Serving,
    seed: number,
    budget: Budget,
    options: RunOptions,
    laws: OtherLaws = NO_LAWS,
    inBrowser?: InBrowser,
  ) {
    this.host = host;
    this.seed = seed;
    this.budget = budget;
    this.laws = laws;
    this.documents = new DocumentCache(options.ignore);
    this.options = options;
    this.engine = inBrowser?.engine;
    this.client = inBrowser?.client;
    this.intents = this.client?.intents ?? new Intents(options, host.allowsWrites);
    this.values = this.client?.values ?? new GivenValues(options);
    this.noise = this.client?.noise ?? new Noise();
    this.coverage = new Coverage(this, (item) => this.#refusal(item), this.client?.coverage);
  }

  get isOutOfTime(): boolean {
    return this.stopsOnTime && this.budget.isOverdue;
  }

  /** The last visit to a server whose page opened. */
  get latestVisit(): Visit | undefined {
    return this.#latest;
  }

  permits(item: Action | Field): boolean {
    return this.#refusal(item) === undefined;
  }

  /** Why a postback with no cause cannot be made from this page. A control's page may hold any other control. */
  whyNoIdle(screen: Screen): string | undefined {
    if (this.host.isControl) return undefined;
    if (!canPostBack(screen)) return "the page offers no way to post back";
    const submitsWrite = (action: Action): boolean => action.submits && isWrite(this.intents.of(action));
    return !this.host.allowsWrites && isPlainForm(screen) && viewOf(screen).actions.some(submitsWrite)
      ? "any post to a plain HTML form may submit it, and writes are not allowed"
      : undefined;
  }

  holdBack(item: Action | Field, reason: string): void {
    this.#heldBack.set(kindOfItem(item), reason);
    this.coverage.recordHeldBack(item);
  }

  newTab(transport: Transport): PageTab {
    return (
      this.engine?.newTab(transport, this.documents, this.once(scriptRulesOf)) ?? new Tab(transport, this.documents)
    );
  }

  /** What `make` gave the first time in this run. Laws keep their state here. */
  once<T>(make: (run: Run<Serving>) => T): T {
    if (!this.#memory.has(make)) this.#memory.set(make, make(this));
    return this.#memory.get(make) as T;
  }

  /** Opens the page on a fresh site. The operations are done to a control in each request. */
  open(setup: Setup, operations?: readonly Operation[]): Promise<Visit<Serving>> {
    return this.begin(new Visit(this, setup, operations));
  }

  async play(setup: Setup, steps: readonly Step[], operations?: readonly Operation[]): Promise<Visit<Serving>> {
    return (await this.open(setup, operations)).play(steps);
  }

  async begin<Begun extends Visit>(visit: Begun): Promise<Begun> {
    if (this.options.reset && !this.isOutOfTime) await this.options.reset();
    await visit.open();
    // A server's data outlives a visit, so each opening shows what the visit before it wrote, at no cost.
    const earlier = this.#latest;
    if (earlier) this.intents.learn(earlier.frames, visit.view, this.changes(earlier.opening.view, visit.view));
    if (!this.host.isControl) this.#latest = visit;
    return visit;
  }

  /** Counts the requests against the budget. */
  metered(transport: Transport): Transport {
    return {
      send: (submission) => {
        if (this.isOutOfTime) return Promise.reject(new OutOfTime());
        if (!submission.isResource || submission.partial) this.budget.count(submission);
        return transport.send(submission);
      },
      expireSession: () => transport.expireSession(),
    };
  }

  /** How two views differ, noise aside. */
  changes(before: View, after: View): Change[] {
    return this.noise.changes(before, after);
  }

  /**
   * Repeats the page's first request, and an idle postback from where the visit stands, to learn what differs by
   * itself.
   */
  async learnNoise(visit: Visit, repeats: number, pauseMilliseconds = 0): Promise<void> {
    const idles: View[] = [];
    const openings: View[] = [];
    for (let repeat = 0; repeat < repeats && !this.isOutOfTime; repeat++) {
      if (pauseMilliseconds > 0 && repeat === repeats - 1) await setTimeout(pauseMilliseconds);
      if (visit.frames.length > 0 && !visit.failedStep) idles.push(...(await idleView(visit)));
      const fresh = await attempt(() => new Visit(this, visit.setup).open());
      if (fresh) openings.push(fresh.view);
    }
    this.noise.learn(idles);
    this.noise.learn(openings);
  }

  #refusal(item: Action | Field): string | undefined {
    if (isNamedBy(this.options.avoid, item)) return "it is to be avoided";
    if (this.#heldBack.size > 0 && this.#heldBack.has(kindOfItem(item))) return this.#heldBack.get(kindOfItem(item));
    if (item.kind === "field" && !this.engine && isForScriptAlone(item, this.host.isControl))
      return "it has no name, and is never posted";
    if (this.host.isControl) return undefined;
    if (this.intents.of(item) === "signs out") return "it looks like sign-out";
    if (this.host.allowsWrites) return undefined;
    if (this.intents.wasSeenToWrite(item)) return "it was seen to write, and writes are not allowed";
    if (isWrite(this.intents.of(item))) return "it looks like a write, and writes are not allowed";
    if (this.intents.maySaveEditor(item)) return "it may save an editor, and writes are not allowed";
    const [elsewhere, here] = [item.kind === "action" ? item.url : item.postBack?.url, this.host.url];
    const staysHere =
      elsewhere === undefined || (URL.canParse(elsewhere, here) && samePage(new URL(elsewhere, here).href, here));
    return staysHere ? undefined : "it posts to another page, and writes are not allowed";
  }
}

const kindOfItem = ({ role, label, name }: Action | Field): string => `${role} ${label} ${name}`.replace(/\d+/g, "#");

async function idleView(visit: Visit): Promise<View[]> {
  if (visit.run.whyNoIdle(visit.tab.screen) !== undefined) return [];
  const copy = visit.tab.duplicate();
  try {
    await copy.idle();
    return [viewOf(copy.screen, visit.site.region)];
  } catch (error) {
    if (error instanceof ServerError || error instanceof NotSentError || error instanceof OutOfTime) return [];
    throw error;
  }
}
