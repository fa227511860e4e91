import { Blocked, LawBroken, LawBrokenBy, NotExercised, type Remark, sharedWithStock } from "../../define/outcomes.js";
import type { PlannedLaw } from "../../define/plan.js";
import type { Suite } from "../../define/suite.js";
import type { Host, ScriptEngine } from "../../hosts/host.js";
import { HostStopped } from "../../hosts/observation.js";
import type { FailureParts } from "../../report/failure-text.js";
import { BrowserPass } from "./browser-pass.js";
import { Budget, ratesInCompany } from "../visit/budget.js";
import { defectOf } from "./defect.js";
import { evidenceOf, whyUnchecked } from "./evidence.js";
import { type Exploration, EXPLORATION_WEIGHT, exploreHost } from "../generate/exploration.js";
import { NOT_COME_UP } from "../visit/inconclusive.js";
import { type Finding, LawSearch } from "./law-search.js";
import type { SearchOptions } from "../options.js";
import { DELETES_SHARE, type Progress, Rounds } from "./rounds.js";
import { type OtherLaws, Run } from "../visit/run.js";
import { readCase, readCases, type SavedCase, withSavedCase } from "../cases/saved-cases.js";
import { type BuiltInLaw, SEQUENCE, type SequenceLaw } from "../sequence-law.js";
import { crashViolation, explain } from "./violation.js";

/** Checks the sequence laws of one suite. They share one run and one exploration. */
export class Checker {
  readonly #run: Run;
  readonly #suite: Suite<unknown>;
  readonly #options: SearchOptions;
  readonly #laws = new Map<string, SequenceLaw>();
  readonly #rounds: Rounds;
  readonly #browser: BrowserPass | undefined;
  #exploration: Promise<Exploration> | undefined;
  #stop: HostStopped | undefined;

  /** `sample` is a subject from the suite's factory, for telling which laws apply. */
  constructor(suite: Suite<unknown>, host: Host, sample: unknown, engine?: ScriptEngine) {
    this.#suite = suite;
    this.#options = suite.options as SearchOptions;
    for (const planned of suite.allLaws) {
      const law = (planned.law as Partial<BuiltInLaw>)[SEQUENCE];
      if (law && suite.exemption(planned, sample) === undefined) this.#laws.set(planned.id, law);
    }
    const weights = suite.laws.flatMap(({ id }) => this.#laws.get(id) ?? []).map(({ weight = 1 }) => weight);
    const budget = new Budget(
      host.isControl,
      weights.reduce((sum, weight) => sum + weight, EXPLORATION_WEIGHT),
      this.#options.seconds,
      ratesInCompany(this.#options),
    );
    const run = (this.#run = new Run(host, suite.seed, budget, this.#options, this.#otherLaws()));
    const planned = [...this.#laws].filter(([id]) => suite.laws.some((law) => law.id === id));
    this.#rounds = new Rounds(run, new Map(planned), (id, law) => this.#firstRound(id, law));
    const browser =
      engine &&
      new BrowserPass(
        run,
        engine,
        planned.map(([, law]) => law),
        suite.options,
      );
    this.#browser = browser;
    suite.coverage = {
      get postbacks() {
        return budget.postbacks + (browser?.run.budget.postbacks ?? 0);
      },
      unreached: () => [...run.intents.warnings(), ...run.coverage.unreached()].map((line) => host.redact(line)),
      evidence: () =>
        evidenceOf(run, [...(this.#exploration ? run.values.warnings() : []), ...(browser?.warnings ?? [])]),
      whyUnchecked: () => (this.#exploration ? whyUnchecked(run) : undefined),
    };
  }

  /** Returns if the law holds, and throws what a suite expects otherwise. */
  async check(id: string, law: SequenceLaw): Promise<Remark | undefined> {
    if (this.#stop && !law.reportsCrashes) throw new Blocked(STOPPED);
    if (this.#stop) throw new LawBroken(this.#reportStop(id, this.#stop));
    try {
      return await this.#search(id, law);
    } catch (error) {
      if (!(error instanceof HostStopped)) throw error;
      this.#stop = error;
      const isToCome = ({ id: other }: PlannedLaw<unknown>): boolean => other !== id && !this.#suite.results.has(other);
      const willBeReported = this.#suite.laws
        .filter(isToCome)
        .some((other) => this.#laws.get(other.id)?.reportsCrashes);
      throw willBeReported ? new Blocked(STOPPED) : new LawBroken(this.#reportStop(id, error));
    }
  }

  async #firstRound(id: string, law: SequenceLaw): Promise<Progress> {
    const run = this.#run;
    const isReplay = this.#options.replay !== undefined;
    const saved = this.#savedCases(id);
    if (isReplay && saved.length === 0) throw new NotExercised("the case being replayed is for another law");
    const lack = law.lacks?.(run);
    if (lack !== undefined) throw new NotExercised(lack);
    const obstacle = law.obstacle?.(run);
    if (obstacle !== undefined) throw new Blocked(obstacle);
    const broken = law.follows?.find(
      (other) => this.#suite.results.get(other)?.status === "failed" || this.#rounds.hasFailed(other),
    );
    if (broken !== undefined) throw new Blocked(`it can be judged only once ${broken} holds`);

    const browser = this.#browser;
    const search = new LawSearch(
      run,
      law,
      this.#suite.findsEveryDefect && !isReplay ? { isStrict: this.#suite.options.strict === true } : undefined,
      browser && ((finding) => browser.confirm(id, law, finding)),
    );
    if (saved.length > 0) await run.host.setups();
    let failure: Finding | undefined;
    const isForClient = law.inBrowser !== "only";
    for (const one of isForClient ? saved : []) failure ??= await search.try(one.case);
    for (const one of saved) failure ??= await browser?.replay(one.case, search);
    if (failure || isReplay) return { search, failure, explored: undefined };
    const stopsEarly = ![...this.#laws.values()].some(({ statesIntent }) => statesIntent);
    const explored = await (this.#exploration ??= exploreHost(run, { stopsEarly }));
    run.coverage.listsOffers = !run.host.isControl;
    const weight = this.#weightOf(law) * (explored.deletes ? 1 - DELETES_SHARE : 1);
    const allowance = run.budget.share(weight);
    if (isForClient) failure = await search.through(explored, allowance);
    failure ??= await browser?.search(law, search);
    return { search, failure, explored: isForClient ? explored : undefined };
  }

  async #search(id: string, law: SequenceLaw): Promise<Remark | undefined> {
    const { search, failure: found } = await this.#rounds.search(id, law);
    const failure = found ?? (await this.#browser?.searchDeletes(law, search));
    const isReplay = this.#options.replay !== undefined;
    const report = (finding: Finding, isToBeSaved = true): FailureParts =>
      this.#report(id, finding, isToBeSaved, search.topicOf(finding.case));
    const [first, ...further] = search.defects?.found.map((finding) => report(finding)) ?? [];
    if (first) throw new LawBrokenBy(first, further, search.defects?.cutShort);
    if (failure) throw new LawBroken(report(failure));
    if (search.advice) throw new LawBroken(report(search.advice, this.#suite.options.strict === true), "advice");
    if (search.exercised) return search.sharedWith === undefined ? undefined : sharedWithStock(search.sharedWith);
    if (isReplay) throw new Blocked(`the saved case no longer applies: ${search.commonestReason}`);
    throw await this.#whySkipped(law, search);
  }

  async #whySkipped(law: SequenceLaw, { commonestReason }: LawSearch): Promise<NotExercised> {
    const { host } = this.#run;
    const { sequences = [] } = (await this.#exploration) ?? {};
    if (sequences.length > 0 && sequences.every(({ crashed }) => crashed))
      return new Blocked("the page crashes on opening");
    const obstacle = (await law.explainSkip?.(this.#run)) ?? commonestReason ?? NOT_COME_UP;
    if (obstacle !== NOT_COME_UP) return new Blocked(host.redact(obstacle));
    return new NotExercised(`no sequence reached ${host.dialect.sentence(law.needs)}`);
  }

  /** A law of small weight has few cases, aimed at one kind of subject, so it keeps them all. */
  #weightOf({ weight = 1 }: SequenceLaw): number {
    return weight < 1 || this.#run.budget.isDeep ? weight : weight * (this.#run.host.effort ?? 1);
  }

  #otherLaws(): OtherLaws {
    const { results, options } = this.#suite;
    const hasFailed = (id: string): boolean =>
      results.get(id)?.failure !== undefined || this.#rounds.hasFailed(id) || Object.hasOwn(options.waivers ?? {}, id);
    return {
      hasFailed,
      holding: () => new Map([...this.#laws].filter(([id]) => !hasFailed(id) && !results.get(id)?.advice)),
    };
  }

  get #folder(): string | false | undefined {
    return this.#options.cases ?? this.#suite.runner.casesFolder;
  }

  /** A page is known by its path, so that its cases outlive a change of host or port. */
  get #savedName(): string {
    return this.#run.host.redact((this.#suite.name ?? "").replace(/^https?:\/\/[^/]+/, ""));
  }

  #savedCases(id: string): SavedCase[] {
    const { replay } = this.#options;
    if (replay !== undefined) return [readCase(replay)].filter(({ law }) => law === id);
    return this.#folder ? readCases(this.#folder, this.#savedName, id) : [];
  }

  /** Each try would cost a new host, so the sequence is reported as it was, not shrunk. */
  #reportStop(id: string, { fault }: HostStopped): FailureParts {
    const visit = this.#run.stoppedIn;
    if (!visit) return { setting: [], steps: [], difference: [fault.message, ...fault.frames] };
    const violation = crashViolation({ visit, fault });
    return this.#report(id, { case: { setup: visit.setup, steps: visit.steps }, violation, shrunkFrom: 0 }, false);
  }

  #report(id: string, finding: Finding, isToBeSaved: boolean, topic?: string): FailureParts {
    const { host } = this.#run;
    const { violation, shrunkFrom } = finding;
    const parts = { ...explain(violation, host), defect: defectOf(violation, topic), shrunkFrom };
    const cases = isToBeSaved && !Object.hasOwn(this.#suite.options.waivers ?? {}, id) && this.#folder;
    const saved = { subject: this.#savedName, law: id, case: finding.case };
    return withSavedCase(parts, saved, (text) => host.redact(text), { cases, replay: this.#options.replay });
  }
}

const STOPPED = "the control took its host down, which is reported under another law";
