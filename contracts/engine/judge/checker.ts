// Gives the verdict on each law of one suite. The laws share one subject, one exploration and one ledger.
import { HostStopped } from "../../hosts/fault.js";
import type { Host, ScriptEngine } from "../../hosts/host.js";
import type { Screen } from "../../page/dom/screen.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import type { Case } from "../cases/cases.js";
import { BrowserStarts } from "../generate/browser-starts.js";
import { type Exploration, EXPLORATION_WEIGHT, generate, type PostponedDeletes } from "../generate/exploration.js";
import type { BuiltInLaw } from "../law.js";
import type { CutShort, Skip, Verdict } from "../verdict.js";
import { crashViolation } from "../violation.js";
import { Budget, ratesFor } from "../visit/budget.js";
import type { ValuesMet } from "../visit/given-values.js";
import type { RunOptions } from "../visit/run.js";
import { Subject } from "../visit/subject.js";
import { StoppedInVisit } from "../visit/visit.js";
import { Ledger } from "./attribute.js";
import { BrowserPass } from "./browser.js";
import { stockClassDoesToo } from "./excuse.js";
import { type Trial, weightOf } from "./pipeline.js";
import {
  commonestReason,
  exploreFor,
  isSettled,
  MAX_DEFECTS,
  newProgress,
  type Progress,
  search,
  tryCases,
} from "./search.js";

export interface Plan {
  /** The laws that apply to the subject, in order. */
  readonly laws: ReadonlyMap<string, BuiltInLaw>;
  /** Those of them that are going to be checked. */
  readonly chosen: readonly string[];
  readonly waived: ReadonlySet<string>;
  readonly seed: number;
  readonly options: RunOptions & { readonly seconds?: number; readonly strict?: boolean };
  readonly browser?: ScriptEngine | undefined;
  savedCases(id: string): readonly Case[];
  /** Only the saved cases are tried. */
  readonly isReplay: boolean;
  /** A law's search goes on past a failure, so that a known defect cannot hide a new one. */
  readonly findsEveryDefect?: boolean | undefined;
  /** How many pages are being checked at once. */
  readonly jobs?: number | undefined;
  readonly watch?: ((screen: Screen) => void) | undefined;
  readonly valuesMet?: ValuesMet | undefined;
}

/** A law whose search has begun. */
interface Begun {
  readonly trial: Trial;
  readonly progress: Progress;
  /** Set if it is not to be searched at all. */
  readonly skip?: Skip | undefined;
}

/** The part of a law's weight that goes to the sequences with deletes, on a page that has them. */
const DELETES_SHARE = 0.25;

export class Checker {
  readonly subject: Subject;
  readonly browser: BrowserPass | undefined;
  readonly #plan: Plan;
  readonly #ledger: Ledger;
  readonly #begun = new Map<string, Begun>();
  readonly #finished = new Set<string>();
  #generated: Promise<Exploration> | undefined;
  #deletes: Promise<Exploration> | undefined;
  #stop: HostStopped | undefined;

  constructor(host: Host, plan: Plan) {
    const { seed, options, browser, watch, valuesMet } = plan;
    const chosen = plan.chosen.flatMap((id) => plan.laws.get(id) ?? []);
    const weight = chosen.reduce((sum, law) => sum + weightOf(law), EXPLORATION_WEIGHT);
    const budget = new Budget(ratesFor(host, plan.jobs), weight, options.seconds);
    const starts = new BrowserStarts();
    const onFrame = browser && starts.note.bind(starts);
    this.#plan = plan;
    this.#ledger = new Ledger(plan.laws, plan.waived, options.strict === true);
    this.subject = new Subject({
      host,
      seed,
      options,
      budget,
      watch,
      onFrame,
      valuesMet,
      standingOf: (id) => this.#ledger.standingOf(id),
    });
    this.browser = browser && new BrowserPass(this.subject, browser, starts, chosen, options.seconds);
  }

  get hasGenerated(): boolean {
    return this.#generated !== undefined;
  }

  async judge(id: string, law: BuiltInLaw): Promise<Verdict> {
    if (this.#stop)
      return law.crashes === "all" ? stoppedBy(this.#stop) : { is: "skipped", skip: { why: "host stopped" } };
    try {
      // A law that is checked again, as in a test that is retried, searches again.
      const begun = (!this.#finished.has(id) && this.#begun.get(id)) || (await this.#begin(id, law));
      await this.#searchDeletes(begun);
      return await this.#verdictOn(begun);
    } catch (error) {
      if (!(error instanceof HostStopped)) throw error;
      this.#stop = error;
      const isStillToReport = (other: string): boolean =>
        other !== id && !this.#finished.has(other) && this.#plan.laws.get(other)?.crashes === "all";
      return this.#plan.chosen.some(isStillToReport) ? this.judge(id, law) : stoppedBy(error);
    } finally {
      this.#finished.add(id);
    }
  }

  /** Tries the law on everything but a page's deletes. */
  async #begin(id: string, law: BuiltInLaw): Promise<Begun> {
    const { subject, browser } = this;
    const { findsEveryDefect, isReplay } = this.#plan;
    this.#ledger.forget(id);
    const trial: Trial = {
      id,
      law,
      subject,
      ledger: this.#ledger,
      secondOpinion: browser && ((finding) => browser.secondOpinion(trial, finding)),
    };
    const progress = newProgress(findsEveryDefect && !isReplay ? subject.byCost(MAX_DEFECTS) : 1);
    const saved = this.#plan.savedCases(id);
    const skip =
      isReplay && saved.length === 0 ? ({ why: "another law's replay" } as const) : await this.#whyNotTried(law);
    const begun = { trial, progress, skip };
    this.#begun.set(id, begun);
    if (skip) return begun;

    // Asking for the setups finds out whether there is a page to check at all.
    if (saved.length > 0) await subject.host.setups();
    if (law.shape === "example") {
      const cases = await law.cases(subject);
      await tryCases(trial, progress, [...saved.flatMap((one) => asOneOf(cases, one)), ...(isReplay ? [] : cases)]);
      return begun;
    }

    const restored = saved.map((one) => law.restore?.(one) ?? one);
    const isForClient = law.search?.browser !== "only";
    if (isForClient) await tryCases(trial, progress, restored);
    await browser?.trySaved(trial, progress, restored);
    if (isReplay || isSettled(trial, progress)) return begun;

    const generated = await (this.#generated ??= exploreFor(trial, progress, () => this.#generate()));
    // A law of small weight has few cases, aimed at one kind of subject, so it keeps them all.
    const effort = weightOf(law) < 1 || subject.budget.isDeep ? 1 : (subject.host.effort ?? 1);
    const allowance = subject.budget.share(weightOf(law) * effort * (generated.deletes ? 1 - DELETES_SHARE : 1));
    if (isForClient) await search(trial, progress, generated, allowance);
    if (!this.#isOver(begun)) await browser?.searchFurther(trial, progress);
    return begun;
  }

  async #whyNotTried(law: BuiltInLaw): Promise<Skip | undefined> {
    for (const need of law.needs ?? []) {
      const skip = await need(this.subject);
      if (skip) return skip;
    }
    const failed = this.#ledger.failedBefore(law);
    return failed === undefined ? undefined : { why: "follows", law: failed };
  }

  async #generate(): Promise<Exploration> {
    const stopsEarly = ![...this.#plan.laws.values()].some(({ isUsersOwn }) => isUsersOwn);
    const generated = await generate(this.subject, { stopsEarly });
    if (this.subject.host.has.builtPage) this.subject.coverage.stopListingOffers();
    return generated;
  }

  #isOver({ trial, progress, skip }: Begun): boolean {
    return skip !== undefined || isSettled(trial, progress) || this.#ledger.of(trial.id).sameDefectAs !== undefined;
  }

  async #searchDeletes(begun: Begun): Promise<void> {
    const { trial, progress } = begun;
    const postponed = (await this.#generated)?.deletes;
    if (postponed && this.#takesDeletes(begun)) {
      const generated = await (this.#deletes ??= this.#exploreDeletes(postponed));
      await this.#searchWith(begun, generated, trial.law.search?.deletesFirst ? DELETES_SHARE / 2 : DELETES_SHARE);
    }
    if (!this.#isOver(begun)) await this.browser?.searchDeletes(trial, progress);
  }

  /**
   * A run must not destroy the data that it needs. So every law is tried without deletes before any is tried with one,
   * and the laws that are about deletes get the first rows.
   */
  async #exploreDeletes({ planned, explore }: PostponedDeletes): Promise<Exploration> {
    for (const id of this.#plan.chosen) {
      const law = this.#plan.laws.get(id);
      if (law && !this.#begun.has(id)) await this.#begin(id, law);
    }
    for (const begun of this.#begun.values())
      if (begun.trial.law.search?.deletesFirst) await this.#searchWith(begun, planned, DELETES_SHARE / 2);
    return explore();
  }

  #takesDeletes(begun: Begun): boolean {
    return !this.#isOver(begun) && begun.trial.law.search?.browser !== "only";
  }

  async #searchWith(begun: Begun, generated: Exploration, share: number): Promise<void> {
    const { trial, progress } = begun;
    if (this.#takesDeletes(begun))
      await search(trial, progress, generated, this.subject.budget.share(weightOf(trial.law) * share));
  }

  async #verdictOn(begun: Begun): Promise<Verdict> {
    const { trial, progress } = begun;
    const { failures, advice } = this.#ledger.of(trial.id);
    const excuses = [...progress.excuses];
    if (failures.length > 0)
      return { is: "broken", findings: failures, cutShort: whyCutShort(progress, failures.length), excuses };
    const skip = begun.skip ?? (await this.#whyUnjudged(begun));
    if (skip) return { is: "skipped", skip, excuses };
    if (advice) return { is: "advice", finding: advice, excuses };
    const stock = progress.excuses.has(stockClassDoesToo.name) ? await this.subject.host.twin?.() : undefined;
    return { is: "held", sharedWith: stock?.name, excuses };
  }

  async #whyUnjudged({ trial, progress }: Begun): Promise<Skip | undefined> {
    const { sameDefectAs } = this.#ledger.of(trial.id);
    const { budget } = this.subject;
    // A law that runs out of time is "not exercised". If every law does, the page could not be checked.
    if (progress.late && budget.isOutOfTime && ![...this.#begun.values()].some((other) => other.progress.isExercised))
      throw new CannotCheckError(
        `The server is too slow for the time allowed: no law could be tried in the ${budget.requests} requests that it answered.`,
        { reason: "too-slow" },
      );
    if (progress.late) return { why: progress.late };
    if (sameDefectAs !== undefined) return { why: "same defect", law: sameDefectAs };
    if (progress.isExercised) return undefined;

    const reason = commonestReason(progress);
    if (this.#plan.isReplay) return { why: "stale replay", reason };
    const { sequences = [] } = (await this.#generated) ?? {};
    if (sequences.length > 0 && sequences.every(({ crashed }) => crashed)) return { why: "crashes on opening" };
    return reason === undefined ? { why: "not reached", about: trial.law.about } : { why: "obstacle", reason };
  }
}

/** The example's own case that a saved one stands for, with the saved setup and steps. */
function asOneOf(cases: readonly Case[], saved: Case): Case[] {
  const own = cases.find(({ variant }) => variant === saved.variant);
  return own ? [{ ...own, ...saved }] : [];
}

function whyCutShort({ maxFailures, isCutShort, late }: Progress, failures: number): CutShort | undefined {
  if (maxFailures === 1) return undefined;
  return failures >= maxFailures
    ? { by: "limit", limit: maxFailures }
    : isCutShort || late
      ? { by: "time" }
      : undefined;
}

/** Each try would cost a new host, so the sequence is reported as it was, and is not shrunk. */
function stoppedBy(stop: HostStopped): Verdict {
  const { fault } = stop;
  const visit = stop instanceof StoppedInVisit ? stop.visit : undefined;
  const violation = visit ? crashViolation({ visit, fault }) : { detail: [fault.message, ...fault.frames] };
  return {
    is: "stopped",
    finding: { case: { setup: visit?.setup ?? {}, steps: visit?.steps ?? [] }, violation, shrunkFrom: 0 },
  };
}
