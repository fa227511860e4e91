// The browser's part in a check: it confirms what the client finds, and searches where the client cannot go.
import type { ScriptEngine } from "../../hosts/host.js";
import type { Case, Sequence } from "../cases/cases.js";
import { BrowserStarts } from "../generate/browser-starts.js";
import type { Exploration } from "../generate/exploration.js";
import { tour, TOUR_WEIGHT } from "../generate/tour.js";
import type { BuiltInLaw } from "../law.js";
import type { Finding } from "../verdict.js";
import { attempt, endingOf } from "../visit/attempt.js";
import { Budget, IN_BROWSER } from "../visit/budget.js";
import { Inconclusive } from "../visit/inconclusive.js";
import { learnNoise } from "../visit/noise.js";
import { Subject } from "../visit/subject.js";
import { withCause } from "./causes.js";
import { replay, type Trial, weightOf } from "./pipeline.js";
import { exploreFor, type Progress, search, tryCases } from "./search.js";

const NOISE_REPEATS = 2;
const UNCONFIRMED = {
  dataChanged: "The browser could not repeat this, most likely because finding it changed the data.",
  scriptsMissing: "The browser could not repeat this, but some of the page's scripts were blocked or missing.",
};

export class BrowserPass {
  /** The same subject as the client's, in the browser. */
  readonly subject: Subject;
  /** For each law, the cases that broke it without script, and not in the browser. */
  readonly dismissed = new Map<string, Map<string, Case>>();
  readonly #client: Subject;
  readonly #starts: BrowserStarts;
  #tour: Promise<Exploration> | undefined;
  #deletes: Promise<Exploration> | undefined;
  #knowsNoise = false;

  /** `starts` watches the client. `laws` are those that the suite is going to check. */
  constructor(
    client: Subject,
    browser: ScriptEngine,
    starts: BrowserStarts,
    laws: readonly BuiltInLaw[],
    seconds?: number,
  ) {
    const { host, seed, options, standingOf, listeners } = client;
    const weight = laws.reduce((sum, law) => sum + (law.search?.browser ? weightOf(law) : 0), TOUR_WEIGHT);
    const budget = new Budget(IN_BROWSER, weight, seconds);
    this.subject = new Subject({ host, seed, options, standingOf, budget, browser, client, watch: listeners.watch });
    this.#client = client;
    this.#starts = starts;
  }

  /** The finding as the browser has it, or nothing if a visitor would not meet it. */
  async secondOpinion(trial: Trial, finding: Finding): Promise<Finding | undefined> {
    const { violation, case: given } = finding;
    const key = JSON.stringify([given.steps, given.variant]);
    const dismissed = this.dismissed.get(trial.id) ?? new Map<string, Case>();
    if (trial.ledger.levelOf(violation) === "advice" && !this.#starts.any) return finding;
    if (dismissed.has(key)) return undefined;

    const again = await this.#inTurn(async () => {
      await this.#learnNoise(given);
      const shown = await this.subject.withDetails(() => replay(this.#inBrowser(trial), given));
      return shown && withCause(trial.law, this.subject, given, shown);
    });
    if (again) return { ...finding, violation: again };

    // A delete cannot be repeated, so the browser cannot confirm it. It stands if no script keeps a visitor from it.
    const cannotRepeat = violation.isConfirmed === true;
    if (cannotRepeat && (!this.#starts.any || (await this.#canPlay(given)))) return finding;
    const doubt = cannotRepeat
      ? UNCONFIRMED.dataChanged
      : this.subject.browser?.lacksScripts && UNCONFIRMED.scriptsMissing;
    if (doubt) return { ...finding, violation: { ...violation, doubt, isAdvice: true } };
    this.dismissed.set(trial.id, dismissed.set(key, given));
    return undefined;
  }

  /** A saved case may have steps that only a browser can take. */
  trySaved(trial: Trial, progress: Progress, saved: readonly Case[]): Promise<void> {
    return this.#inTurn(() => tryCases(this.#inBrowser(trial), progress, saved));
  }

  /** Goes on where the client's search has found nothing. */
  async searchFurther(trial: Trial, progress: Progress): Promise<void> {
    if (!this.#starts.any || (!trial.law.search?.browser && !this.dismissed.has(trial.id))) return;
    this.#tour ??= this.#inTurn(() => exploreFor(this.#inBrowser(trial), progress, () => this.#explore()));
    await this.#search(trial, progress, await this.#tour);
  }

  /** Deletes come last, and only for the laws that are about them. */
  async searchDeletes(trial: Trial, progress: Progress): Promise<void> {
    const { crashes, search } = trial.law;
    const postponed = crashes === "all" || search?.deletesFirst ? (await this.#tour)?.deletes : undefined;
    if (postponed) await this.#search(trial, progress, await (this.#deletes ??= this.#inTurn(postponed.explore)));
  }

  async #explore(): Promise<Exploration> {
    const { host } = this.subject;
    const [usual = {}] = await host.setups();
    const inPanel: Case = { setup: { ...usual, hosting: "in-update-panel" }, steps: [{ do: "update-panel" }] };
    this.#knowsNoise = true;
    return tour(this.subject, [
      { setup: usual, steps: [] },
      ...(host.has.builtPage ? [inPanel] : []),
      ...this.#starts.cases,
    ]);
  }

  async #search(trial: Trial, progress: Progress, toured: Exploration): Promise<void> {
    const takesAll = trial.law.search?.browser !== "where script leads" || this.dismissed.has(trial.id);
    const sequences = toured.sequences.filter((sequence) => takesAll || goesBeyondClient(sequence));
    if (sequences.length === 0) return;
    const [share, wasExercised] = [this.subject.budget.share(weightOf(trial.law)), progress.isExercised];
    await this.#inTurn(() => search(this.#inBrowser(trial), progress, { ...toured, sequences }, share));
    // The client's verdict stands. The report warns that the browser's time ran out.
    if (wasExercised) delete progress.late;
  }

  #inBrowser({ id, law, ledger }: Trial): Trial {
    return { id, law, ledger, subject: this.subject };
  }

  async #canPlay({ setup, steps }: Case): Promise<boolean> {
    return !((await this.#inTurn(() => endingOf(this.subject.play(setup, steps)))) instanceof Inconclusive);
  }

  async #learnNoise({ setup }: Case): Promise<void> {
    const visit = this.#knowsNoise || !this.#starts.any ? undefined : await attempt(() => this.subject.open(setup));
    if (!visit) return;
    this.#knowsNoise = true;
    await learnNoise(visit, NOISE_REPEATS);
  }

  /** The browser's time is not taken from the client's. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#client.budget.pausedFor(work);
  }
}

/** A step that only opens a menu, say, tells the laws of postbacks nothing. */
function goesBeyondClient({ needsScript, sent, steps }: Sequence): boolean {
  return needsScript === true && (sent !== "nothing" || steps.at(-1)?.do === "enter");
}
