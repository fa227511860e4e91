import type { Contract } from "../define/contract.js";
import type { LawEnding } from "../define/ending.js";
import { type Factory, guardFactory } from "../define/factory.js";
import { planLaws, type PlannedLaw } from "../define/plan.js";
import type { Checker } from "../engine/judge/checker.js";
import { type BuiltInLaw, definitionOf } from "../engine/law.js";
import type { Browser } from "../hosts/browser/browser.js";
import type { Host } from "../hosts/host.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { coverageOf, postbacksOf, whyUnchecked } from "../report/coverage.js";
import { adviceIn } from "../report/outcome.js";
import type { LawResult, Report } from "../report/report.js";
import { BuiltInLaws, type CheckOptions, type Runner } from "./built-in-laws.js";
import { resultOf } from "./result.js";
import { runLaw } from "./run-law.js";

export interface Binding<Subject> {
  readonly contracts: readonly Contract<Subject>[];
  readonly factory: Factory<Subject>;
  readonly options: CheckOptions;
  readonly runner?: Runner | undefined;
  /** Starts what serves the subject to the built-in laws. `factory` is the suite's own, which guards against slips. */
  startHost(factory: Factory<Subject>, seed: number): Promise<Host>;
  /** What reports call the subject, if the options do not say. */
  nameOf?(subject: Subject): string;
  /** Removes what must not reach a report, for a law that fails before the suite has a host. */
  redact?(text: string): string;
  /** A pass means something even if no action could be taken, as it does when two pages open alike. */
  readonly needsNoAction?: boolean;
}

/** Contracts bound to a factory. It knows no test runner: a runner lists `laws` and calls `run` on each. */
export class Suite<Subject> {
  readonly factory: Factory<Subject>;
  readonly options: CheckOptions;
  /** The laws to run. */
  readonly laws: readonly PlannedLaw<Subject>[];
  readonly seed: number;
  readonly results = new Map<string, LawResult>();
  readonly #binding: Binding<Subject>;
  /** The laws to run, and those that `only` leaves out, which another law may still rerun. */
  readonly #allLaws: readonly PlannedLaw<Subject>[];
  #name: string | undefined;
  /** What the laws have started, until the suite is closed. */
  #open: { host?: Promise<Host>; builtIn?: Promise<BuiltInLaws>; browser?: Browser } = {};
  /** These two stay after closing, for the report. */
  #host: Host | undefined;
  #checker: Checker | undefined;

  constructor(binding: Binding<Subject>) {
    const { contracts, factory, options } = binding;
    this.#binding = binding;
    this.factory = guardFactory(factory);
    this.options = options;
    this.#allLaws = planLaws(contracts, options);
    this.laws = this.#allLaws.filter(({ id }) => options.only?.includes(id) ?? true);
    this.seed = options.seed ?? 1;
    this.#name = options.name;
  }

  get name(): string | undefined {
    return this.#name;
  }

  get postbacks(): number {
    return this.#checker ? postbacksOf(this.#checker) : 0;
  }

  /** The suite's one host, which starts when it is first asked for. */
  host(): Promise<Host> {
    return (this.#open.host ??= this.#binding.startHost(this.factory, this.seed).then((host) => (this.#host = host)));
  }

  /** The law's sentence, in the words of the subject's platform. */
  says({ law }: PlannedLaw<Subject>): string {
    return this.#host?.dialect.sentence(law.says) ?? law.says;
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
    let ending: LawEnding | undefined;
    for (const row of planned.law.rows ?? [undefined]) {
      const next = await this.#runOnce(planned, row);
      if (next.status === "failed" || ending?.status !== "passed") ending = next;
      if (next.status === "failed") break;
    }
    const heading = {
      subject: this.#name ?? "",
      law: planned.id,
      contract: planned.owner.name,
      says: this.says(planned),
    };
    const replayOf = (file?: string): string | undefined =>
      this.#binding.runner?.replayCommand?.(planned.id, this.seed, file);
    const result = resultOf(heading, ending as LawEnding, this.options, replayOf);
    this.results.set(planned.id, result);
    return result;
  }

  async runAll(): Promise<Report> {
    try {
      for (const planned of this.laws) await this.run(planned);
      this.requireEvidence();
      return this.report();
    } finally {
      await this.close();
    }
  }

  /** Throws if no law has failed, and the laws had nothing to go on. */
  requireEvidence(): void {
    if (this.#binding.needsNoAction || !this.#isOk || !this.#checker?.hasGenerated) return;
    const reason = whyUnchecked(this.#checker.subject);
    if (reason !== undefined) throw new CannotCheckError(reason);
  }

  /** Ends what the laws have started. A law that runs later starts it anew. */
  async close(): Promise<void> {
    const { host, browser } = this.#open;
    this.#open = {};
    await (await host?.catch(() => undefined))?.close?.();
    await browser?.close();
  }

  report(): Report {
    const [subject, results] = [this.#name ?? "", [...this.results.values()]];
    const { seed, postbacks } = this;
    const coverage = this.#checker ? coverageOf(this.#checker) : { unreached: [] };
    return { subject, ok: this.#isOk, seed, postbacks, results, advice: adviceIn({ subject, results }), ...coverage };
  }

  get #isOk(): boolean {
    return [...this.results.values()].every(({ status }) => status !== "failed");
  }

  async #runOnce(planned: PlannedLaw<Subject>, row: unknown): Promise<LawEnding> {
    const { id, law, contract } = planned;
    const subject = await this.factory();
    this.#name ??= this.#binding.nameOf?.(subject) ?? ((subject as object).constructor?.name || contract.name);
    const reason = this.exemption(planned, subject);
    if (reason !== undefined) return { status: "not-applicable", reason };

    const runBuiltIn = async (builtIn: BuiltInLaw): Promise<LawEnding> =>
      (await (this.#open.builtIn ??= this.#startBuiltInLaws(subject))).run(id, builtIn);
    const redact = (text: string): string => (this.#host ?? this.#binding).redact?.(text) ?? text;
    const { factory, seed, options } = this;
    return runLaw({ contract, law, subject, row, factory, seed, options, runBuiltIn, redact });
  }

  /** `sample` is a subject from the factory, for telling which laws apply. */
  async #startBuiltInLaws(sample: Subject): Promise<BuiltInLaws> {
    const host = await this.host();
    const laws = new Map<string, BuiltInLaw>();
    for (const planned of this.#allLaws) {
      const law = definitionOf(planned.law);
      if (law && this.exemption(planned, sample) === undefined) laws.set(planned.id, law);
    }
    if (this.options.browser)
      this.#open.browser = new (await import("../hosts/browser/browser.js")).Browser(this.options);
    const plan = { laws, chosen: this.laws.map(({ id }) => id), seed: this.seed, browser: this.#open.browser };
    const builtIn = new BuiltInLaws(host, this.#name ?? "", plan, this.options, this.#binding.runner ?? {});
    this.#checker = builtIn.checker;
    return builtIn;
  }
}
