import { inspect } from "node:util";
import { CannotCheckError } from "../page/wire/errors.js";
import { composeFailure, type FailureParts } from "../report/failure-text.js";
import { adviceIn } from "../report/outcome.js";
import type { Evidence, LawResult, Report } from "../report/report.js";
import { requireHolds } from "./answer.js";
import type { Contract, LawContext } from "./contract.js";
import { type Factory, guardFactory } from "./factory.js";
import { InternalError } from "./internal-error.js";
import { Blocked, LawBroken, LawBrokenBy, NotExercised, Remark, UsageError } from "./outcomes.js";
import { planLaws, type PlannedLaw, type SuiteOptions } from "./plan.js";
import { describeAssertion, thrownFrom } from "./thrown.js";

/** What only the runner knows. */
export interface Runner {
  /** Where cases are saved, unless the options say otherwise. */
  readonly casesFolder?: string;
  /** A command that runs one law again. `file` is its saved case, if one was written. */
  replayCommand?(law: string, seed: number, file: string | undefined): string | undefined;
}

interface SuiteCoverage {
  readonly postbacks: number;
  unreached(): string[];
  evidence?(): Evidence;
  /** Why a pass would say nothing of the subject. */
  whyUnchecked?(): string | undefined;
}

const RUNNING = Symbol("running");

interface Running {
  readonly suite: Suite<unknown>;
  readonly law: string;
}

/** Lets a built-in law reach what it shares with the other laws of its suite. */
export function suiteOf(context: LawContext<unknown> & { readonly [RUNNING]?: Running }): Running {
  const found = context[RUNNING];
  if (!found) throw new UsageError("A built-in law can be run only by the kit.");
  return found;
}

/** Contracts bound to a factory. It knows no test runner: a binding lists `laws` and calls `run` on each. */
export class Suite<Subject> {
  readonly factory: Factory<Subject>;
  readonly options: SuiteOptions;
  /** The laws to run. */
  readonly laws: readonly PlannedLaw<Subject>[];
  /** Those, and the ones that `only` leaves out, which a derived law may still rerun. */
  readonly allLaws: readonly PlannedLaw<Subject>[];
  readonly seed: number;
  readonly results = new Map<string, LawResult>();
  runner: Runner = {};
  /** Whether a law's search goes on past a failure, so that a known defect cannot hide a new one. */
  findsEveryDefect = false;
  name: string | undefined;
  /** Set by laws that make requests. */
  coverage: SuiteCoverage | undefined;
  /** Puts a law's words in those of the subject's platform. */
  respell: (text: string) => string = (text) => text;
  /** Removes what must not reach a report. */
  redact: (text: string) => string = (text) => text;
  readonly #shared = new Map<unknown, unknown>();
  readonly #endings: (() => unknown)[] = [];

  constructor(contracts: readonly Contract<Subject>[], factory: Factory<Subject>, options: SuiteOptions) {
    this.factory = guardFactory(factory);
    this.options = options;
    this.allLaws = planLaws(contracts, options);
    this.laws = this.allLaws.filter(({ id }) => options.only?.includes(id) ?? true);
    this.seed = options.seed ?? 1;
    this.name = options.name;
  }

  /** Why the law does not apply to this subject, or `undefined` if it does. */
  exemption({ law, owner }: PlannedLaw<Subject>, subject: Subject): string | undefined {
    const declared = this.options.capabilities ?? [];
    if (law.requires !== undefined && !declared.includes(law.requires))
      return `it is for subjects that declare "${law.requires}"`;
    if (law.unless !== undefined && declared.includes(law.unless)) return `the subject declares "${law.unless}"`;
    return owner.appliesTo?.(subject) === false
      ? `the ${owner.name} contract is for another kind of subject`
      : undefined;
  }

  async run(planned: PlannedLaw<Subject>): Promise<LawResult> {
    const { id, law, owner } = planned;
    const verdict = this.#insist(planned, this.#waive(planned, await this.#runRows(planned)));
    const result: LawResult = { law: id, contract: owner.name, says: this.respell(law.says), ...verdict };
    this.results.set(id, result);
    return result;
  }

  async runAll(onResult?: (result: LawResult, done: number, total: number) => void): Promise<Report> {
    try {
      for (const planned of this.laws) {
        const result = await this.run(planned);
        onResult?.(result, this.results.size, this.laws.length);
      }
      this.requireEvidence();
      return this.report();
    } finally {
      await this.close();
    }
  }

  /** Throws if no law has failed, and the laws had nothing to go on. */
  requireEvidence(): void {
    const reason = this.report().ok ? this.coverage?.whyUnchecked?.() : undefined;
    if (reason !== undefined) throw new CannotCheckError(reason);
  }

  /** What `make` gave the first time that it was asked for under this key. */
  shared<T>(key: unknown, make: () => T): T {
    if (!this.#shared.has(key)) this.#shared.set(key, make());
    return this.#shared.get(key) as T;
  }

  onClose(end: () => unknown): void {
    this.#endings.push(end);
  }

  /** Ends what the laws have started. A law that runs later starts it anew. */
  async close(): Promise<void> {
    this.#shared.clear();
    for (const end of this.#endings.splice(0)) await end();
  }

  report(): Report {
    const results = [...this.results.values()];
    const ok = results.every(({ status }) => status !== "failed");
    return {
      subject: this.name ?? "",
      ok,
      seed: this.seed,
      postbacks: this.coverage?.postbacks ?? 0,
      results,
      advice: adviceIn({ subject: this.name ?? "", results }),
      unreached: this.coverage?.unreached() ?? [],
      ...this.coverage?.evidence?.(),
    };
  }

  async #runRows(planned: PlannedLaw<Subject>): Promise<Verdict> {
    let verdict: Verdict | undefined;
    for (const row of planned.law.rows ?? [undefined]) {
      const next = await this.#runOnce(planned, row);
      if (next.status === "failed") return next;
      if (verdict?.status !== "passed") verdict = next;
    }
    return verdict as Verdict;
  }

  async #runOnce(planned: PlannedLaw<Subject>, row: unknown): Promise<Verdict> {
    const tearDowns: (() => unknown)[] = [];
    const setUp = async (subject: Subject): Promise<Subject> => {
      for (const definition of planned.contract.lineage) {
        if (definition.appliesTo?.(subject) === false) continue;
        await definition.setUp?.(subject);
        tearDowns.unshift(() => definition.tearDown?.(subject));
      }
      return subject;
    };
    const subject = await this.factory();
    this.name ??=
      typeof subject === "string" ? subject : (subject as object).constructor?.name || planned.contract.name;
    const reason = this.exemption(planned, subject);
    if (reason !== undefined) return { status: "not-applicable", reason };

    const context = this.#contextFor(planned, row, async () => setUp(await this.factory()));
    const errors: unknown[] = [];
    let answer: unknown;
    try {
      answer = await planned.law.check(await setUp(subject), context);
      await requireHolds(answer, this.seed);
    } catch (error) {
      errors.push(error);
    }
    for (const tearDown of tearDowns)
      await Promise.resolve()
        .then(tearDown)
        .catch((error: unknown) => errors.push(error));
    if (errors.length > 0) return this.#judge(planned, row, errors[0]);
    return answer instanceof Remark ? { status: "passed", reason: answer.text } : { status: "passed" };
  }

  #contextFor({ id }: PlannedLaw<Subject>, row: unknown, create: () => Promise<Subject>): LawContext<Subject> {
    const notExercised = (reason: string): never => {
      throw new NotExercised(reason);
    };
    const running = { [RUNNING]: { suite: this, law: id } };
    return { row, seed: this.seed, capabilities: new Set(this.options.capabilities), create, notExercised, ...running };
  }

  #judge(planned: PlannedLaw<Subject>, row: unknown, error: unknown): Verdict {
    if (error instanceof UsageError || error instanceof CannotCheckError || error instanceof InternalError) throw error;
    if (error instanceof Blocked) return { status: "not-exercised", reason: error.message, blocked: true };
    if (error instanceof NotExercised) return { status: "not-exercised", reason: error.message };
    if (error instanceof LawBrokenBy) {
      const further = error.further.flatMap((parts) => this.#failed(planned, parts).failure ?? []);
      return { ...this.#failed(planned, error.parts), further, ...(error.cutShort && { reason: error.cutShort }) };
    }
    if (error instanceof LawBroken) return this.#failed(planned, error.parts, error.level);
    const setting = planned.law.rows ? [`the row ${inspect(row, { breakLength: Infinity })}`] : [];
    const thrown = thrownFrom(error, this.redact);
    return this.#failed(planned, { setting, steps: [], difference: describeAssertion(thrown), thrown });
  }

  #insist({ id }: PlannedLaw<Subject>, verdict: Verdict): Verdict {
    const isSkipped = verdict.status === "not-exercised" || verdict.status === "not-applicable";
    if (!isSkipped || !this.options.mustExercise?.includes(id)) return verdict;
    return failedWith(`${this.name} must exercise ${id}, but it was skipped: ${verdict.reason}.`);
  }

  #waive(planned: PlannedLaw<Subject>, verdict: Verdict): Verdict {
    const { waivers = {} } = this.options;
    const reason = Object.hasOwn(waivers, planned.id) ? waivers[planned.id] : undefined;
    if (reason === undefined || verdict.status === "not-applicable") return verdict;
    if (verdict.advice) return { status: "waived", reason, failure: verdict.advice };
    if (verdict.status !== "passed") return { ...verdict, status: "waived", reason };
    return failedWith(`${this.name} waives ${planned.id} ("${reason}"), but the law holds now. Remove the waiver.`);
  }

  #failed({ id, law }: PlannedLaw<Subject>, parts: FailureParts, level: LawBroken["level"] = "failure"): Verdict {
    const replay = this.runner.replayCommand?.(id, this.seed, parts.savedAs);
    const isAdvice = level === "advice" && this.options.strict !== true;
    const found = composeFailure(
      this.name ?? "",
      id,
      this.respell(law.says),
      replay ? { ...parts, replay } : parts,
      isAdvice,
    );
    return isAdvice ? { status: "passed", advice: found } : { status: "failed", failure: found };
  }
}

type Verdict = Pick<LawResult, "status" | "reason" | "failure" | "further" | "advice" | "blocked">;

function failedWith(message: string): Verdict {
  return { status: "failed", failure: { message, setting: [], steps: [], difference: [message] } };
}
