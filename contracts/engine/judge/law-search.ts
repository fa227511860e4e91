import { CannotCheckError } from "../../page/wire/errors.js";
import { Blocked } from "../../define/outcomes.js";
import type { Allowance } from "../visit/budget.js";
import { type Case, type Sequence, sequenceOf } from "../cases/cases.js";
import { DefectLog, MAX_DEFECTS } from "./defect-log.js";
import { effectsIn } from "../generate/effects.js";
import type { Exploration } from "../generate/exploration.js";
import { attempt, Crash, Inconclusive } from "../visit/inconclusive.js";
import type { Run } from "../visit/run.js";
import type { SequenceLaw } from "../sequence-law.js";
import { shrink } from "./shrinker.js";
import { Judged } from "../generate/situations.js";
import { stockClassSharing } from "./stock-class.js";
import type { Violation } from "./violation.js";

export interface Finding {
  readonly case: Case;
  readonly violation: Violation;
  /** How many steps the first failing visit had. */
  readonly shrunkFrom: number;
}

/** Has the last word on a finding: it gives the one to report, or nothing. */
export type Witness = (finding: Finding) => Promise<Finding | undefined>;

interface EveryDefect {
  readonly isStrict: boolean;
  /** Of an earlier search, to go on with. */
  readonly log?: DefectLog<Finding>;
}

/** A browser can afford less, and has the noise that the client has learned. */
const REPEATS = {
  client: { replays: 3, onSuspicion: 4, beforeVerdict: 12 },
  browser: { replays: 1, onSuspicion: 2, beforeVerdict: 3 },
};
/** Long enough for a clock that shows milliseconds to tick. */
const PAUSE_MILLISECONDS = 20;
const MAX_SHRINK_REQUESTS = { control: 4000, page: 500, browser: 120 };
/** A deep run gives up on a law after this many new walks with nothing for it. */
const MAX_BARREN_WALKS = 40;
const MAX_CRASHES = 5;

/** Looks for a case that breaks one law, confirms it and shrinks it. */
export class LawSearch {
  /** Whether any case has met the law's precondition. */
  exercised = false;
  /** How many inconclusive cases each reason has ended. */
  readonly #reasons = new Map<string, number>();
  /** The first advice. The search goes on, since a failure may follow. */
  advice: Finding | undefined;
  /** The stock class that broke the law wherever the subject did. */
  sharedWith: string | undefined;
  /** Set if the search goes on past each failure. Its methods then give one only when it cannot go on. */
  readonly defects: DefectLog<Finding> | undefined;
  readonly #run: Run;
  readonly #law: SequenceLaw;
  readonly #isStrict: boolean;
  readonly #witness: Witness;
  /** Whether the latest case showed only defects that had been found. */
  #wasRepeat = false;
  readonly #judged: Judged | undefined;
  /** How many checks have ended with the law holding. */
  #timesHeld = 0;

  constructor(run: Run, law: SequenceLaw, every?: EveryDefect, witness: Witness = async (finding) => finding) {
    this.defects = every && (every.log ?? new DefectLog(MAX_DEFECTS[run.host.isControl ? "control" : "page"]));
    this.#isStrict = every?.isStrict === true;
    this.#witness = witness;
    this.#run = run;
    this.#law = law;
    const effects = run.once(effectsIn);
    this.#judged = effects && law.situations && new Judged(law.situations, effects);
    run.stopsOnTime = !run.host.isControl || run.engine !== undefined;
  }

  /** What ended the most cases without a verdict. */
  get commonestReason(): string | undefined {
    return [...this.#reasons].sort(([, left], [, right]) => right - left)[0]?.[0];
  }

  /** What a case is about, where the law has one case for each of a control's properties or settings. */
  topicOf({ variant }: Case): string | undefined {
    return this.#run.host.isControl && this.#law.weight === 0 ? variant : undefined;
  }

  /** Gives the first failure. */
  async through(exploration: Exploration, allowance: Allowance): Promise<Finding | undefined> {
    try {
      return await this.#through(exploration, allowance);
    } catch (error) {
      // What stops the search for more does not undo what it has found.
      if (!(error instanceof Blocked) || !this.defects?.found.length) throw error;
      return undefined;
    } finally {
      if (this.defects && this.#run.isOutOfTime)
        this.defects.cutShort ??= "the time ran out, so there may be more defects";
    }
  }

  async #through(exploration: Exploration, allowance: Allowance): Promise<Finding | undefined> {
    const [run, law] = [this.#run, this.#law];
    let sequences: readonly Sequence[] = [...run.crashes, ...exploration.sequences];
    for (let barren = 0; barren < MAX_BARREN_WALKS; sequences = await exploration.more()) {
      barren += 1;
      const before = run.budget.requests;
      const cases = await law.cases(sequences, run);
      // Finding the cases may play scenarios, which would otherwise leave nothing for checking them.
      const refund = run.budget.requests - before;
      for (const given of this.#judged?.stillToTry(cases) ?? cases) {
        const heldBefore = this.#timesHeld;
        const failure = await this.try(given);
        if (failure) return failure;
        this.#judged?.add(given, this.#timesHeld > heldBefore);
        if ((law.weight !== 0 && !allowance.remains(-refund - (this.defects?.cost ?? 0))) || run.isOutOfTime) break;
        if (this.exercised) barren = 0;
      }
      if (!run.budget.isDeep || !allowance.remains()) break;
    }
    if (!this.exercised) this.#giveUpIfLate("the time ran out before it could be tried");
    const violation = run.isOutOfTime ? undefined : await attempt(async () => law.review?.(run, exploration));
    if (!violation) return undefined;
    const { setup, steps, failedStep } = violation.visit;
    const failure = await this.#asFailure({
      case: { setup, steps: failedStep || law.statesIntent ? steps : steps.slice(0, -1) },
      violation: { ...violation, isConfirmed: true },
      shrunkFrom: 0,
    });
    if (!failure || !this.defects) return failure;
    this.defects.add(failure, undefined);
    return undefined;
  }

  /** Gives the failure that the case leads to, if there is one. */
  async try(given: Case): Promise<Finding | undefined> {
    const { defects } = this;
    if (!defects) return this.#tryOnce(given);
    // One case may show several defects, and shrinking keeps only one of them.
    for (;;) {
      const before = this.#run.budget.requests;
      const failure = await this.#tryOnce(given);
      const isNew = failure && defects.add(failure, this.topicOf(given));
      if (isNew || (this.#law.reportsCrashes && this.#wasRepeat)) defects.cost += this.#run.budget.requests - before;
      if (isNew && defects.cutShort) return failure;
      if (!isNew || failure.case === given) return undefined;
    }
  }

  async #tryOnce(given: Case): Promise<Finding | undefined> {
    const suspected = await this.#check(given);
    this.#wasRepeat = suspected !== undefined && this.defects?.has(suspected, this.topicOf(given)) === true;
    if (this.#wasRepeat) return undefined;
    if (!suspected || (this.advice && this.#isAdvice(suspected)) || !(await this.#isOwn(suspected, given)))
      return undefined;
    const finding = await this.#confirm(given, suspected);
    return finding && this.#asFailure(finding);
  }

  /** Plays a case that has been confirmed, keeping all that a report shows. */
  async repeat(given: Case): Promise<Violation | undefined> {
    this.#run.keepsState = true;
    return this.#check(given).finally(() => (this.#run.keepsState = false));
  }

  /** The same search in another run, which passes over the defects that this one has found. */
  continuedIn(run: Run): LawSearch {
    return new LawSearch(run, this.#law, this.defects && { isStrict: this.#isStrict, log: this.defects });
  }

  /** Takes in what another search for the same law has come to. */
  join(other: LawSearch): void {
    this.exercised ||= other.exercised;
    this.advice ??= other.advice;
    this.sharedWith ??= other.sharedWith;
    for (const [reason, count] of other.#reasons)
      this.#reasons.set(reason, Math.max(count, this.#reasons.get(reason) ?? 0));
  }

  #isAdvice({ isAdvice }: Violation): boolean {
    const isConvention = this.#run.host.isStock === true && !this.#law.statesIntent;
    return !this.#isStrict && (isAdvice === true || isConvention);
  }

  async #asFailure(found: Finding): Promise<Finding | undefined> {
    const finding = await this.#witness(found);
    if (!finding || !this.#isAdvice(finding.violation)) return finding;
    this.advice ??= finding;
    return undefined;
  }

  async #isOwn(violation: Violation, given: Case): Promise<boolean> {
    const stock = await stockClassSharing(violation, this.#law, this.#run, given);
    this.sharedWith ??= stock;
    return stock === undefined;
  }

  /** A violation counts only if it comes back on every replay, after the page's noise has been learned. */
  async #confirm(given: Case, suspected: Violation): Promise<Finding | undefined> {
    if (suspected.isConfirmed) return { case: given, violation: suspected, shrunkFrom: 0 };
    const run = this.#run;
    const repeats = REPEATS[run.engine ? "browser" : "client"];
    const isNoisy = (violation: Violation): boolean => violation.changes !== undefined || run.host.isControl;
    if (isNoisy(suspected)) await run.learnNoise(suspected.visit, repeats.onSuspicion);
    const confirmed = await this.#replay(given, suspected, repeats.replays);
    if (!confirmed) return this.#giveUpIfLate("the time ran out while a suspected failure was being confirmed");
    if (this.defects?.has(confirmed, this.topicOf(given))) return undefined;

    const [smallest, violation] = await this.#shrink(given, confirmed);
    const finding = { case: smallest, violation, shrunkFrom: suspected.visit.steps.length };
    if (!isNoisy(violation))
      return run.engine ? { ...finding, violation: (await this.repeat(smallest)) ?? violation } : finding;
    await run.learnNoise(violation.visit, repeats.beforeVerdict, PAUSE_MILLISECONDS);
    // What earlier laws left in static fields is not something that a visitor would meet.
    if (!this.#isAdvice(violation)) await run.host.reset?.();
    run.keepsState = true;
    const final = await this.#replay(smallest, violation, 1).finally(() => (run.keepsState = false));
    return final ? { ...finding, violation: final } : run.isOutOfTime ? finding : undefined;
  }

  /** A smaller case must be no milder, and still the subject's own. */
  #shrink(given: Case, found: Violation): Promise<[Case, Violation]> {
    const { budget, host, engine } = this.#run;
    const limit = budget.requests + MAX_SHRINK_REQUESTS[engine ? "browser" : host.isControl ? "control" : "page"];
    const fails = async (candidate: Case): Promise<Violation | undefined> => {
      const violation = (await this.#check(candidate)) && (await this.#check(candidate));
      const isAlike = violation && this.#isAdvice(violation) === this.#isAdvice(found);
      if (isAlike && this.defects?.wouldHide(found, violation, this.topicOf(candidate))) return undefined;
      return isAlike && (await this.#isOwn(violation, candidate)) ? violation : undefined;
    };
    return shrink(given, found, fails, () => budget.requests < limit && (host.isControl || !budget.isOverdue));
  }

  /** A law that time cut short has not passed, and a check that time left no law for is no check. */
  #giveUpIfLate(reason: string): undefined {
    const { budget, isOutOfTime, hasExercisedALaw } = this.#run;
    if (!isOutOfTime) return undefined;
    if (hasExercisedALaw) throw new Blocked(reason);
    throw new CannotCheckError(
      `The server is too slow for the time allowed: no law could be tried in the ${budget.requests} requests that it answered.`,
      { reason: "too-slow" },
    );
  }

  async #replay(given: Case, seen: Violation, times: number): Promise<Violation | undefined> {
    let again: Violation | undefined = seen;
    for (let replay = 0; again && replay < times; replay++) again = await this.#check(given);
    if (!again) this.#run.noise.learnClocks(seen.changes ?? []);
    return again;
  }

  async #check(given: Case): Promise<Violation | undefined> {
    const run = this.#run;
    try {
      const violation = await this.#law.checkCase(run, given);
      this.exercised = run.hasExercisedALaw = true;
      if (!violation) this.#timesHeld += 1;
      return violation;
    } catch (error) {
      if (!(error instanceof Inconclusive || error instanceof Crash)) throw error;
      const reason =
        error instanceof Crash ? `the sequences that lead there crash, with ${error.error.message}` : error.reason;
      this.#reasons.set(reason, (this.#reasons.get(reason) ?? 0) + 1);
      if (error instanceof Crash && run.crashes.length < MAX_CRASHES) run.crashes.push(sequenceOf(error.visit, true));
      return undefined;
    }
  }
}
