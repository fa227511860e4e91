// Runs a suite's built-in laws on its host: hands each to the engine, and turns the verdict into a law's ending.
import type { LawEnding } from "../define/ending.js";
import { InternalError, isThrownByKit } from "../define/internal-error.js";
import { UsageError } from "../define/outcomes.js";
import type { SuiteOptions } from "../define/plan.js";
import { formatCase, readCase, readCases, type SavedCase, writeCase } from "../engine/cases/saved-cases.js";
import { Checker, type Plan } from "../engine/judge/checker.js";
import { defectOf } from "../engine/judge/marks.js";
import type { BuiltInLaw } from "../engine/law.js";
import type { SearchOptions } from "../engine/options.js";
import type { Finding, Verdict } from "../engine/verdict.js";
import type { BrowserOptions } from "../hosts/browser-options.js";
import type { Host } from "../hosts/host.js";
import type { InRun } from "../hosts/http/connection.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { explain } from "../report/explain.js";
import type { FailureParts } from "../report/failure-text.js";
import { describeCutShort, describeSharing, describeSkip, nameOfExcuse } from "../report/verdict.js";

/** What only the runner knows. */
export interface Runner extends Pick<Plan, "findsEveryDefect" | "jobs" | "watch" | "valuesMet"> {
  readonly inRun?: InRun;
  /** Where cases are saved, unless the options say otherwise. */
  readonly casesFolder?: string;
  /** A command that runs one law again. `file` is its saved case, if one was written. */
  replayCommand?(law: string, seed: number, file: string | undefined): string | undefined;
}

export type CheckOptions = SuiteOptions & SearchOptions & BrowserOptions;

export class BuiltInLaws {
  readonly checker: Checker;
  readonly #host: Host;
  /** A page is known by its path, so that its cases outlive a change of host or port. */
  readonly #savedName: string;
  readonly #options: CheckOptions;
  readonly #runner: Runner;

  constructor(
    host: Host,
    name: string,
    plan: Pick<Plan, "laws" | "chosen" | "seed" | "browser">,
    options: CheckOptions,
    runner: Runner,
  ) {
    const { findsEveryDefect, jobs, watch, valuesMet } = runner;
    this.#host = host;
    this.#savedName = host.redact(name.replace(/(?<=^| against )https?:\/\/[^/ ]+/g, ""));
    this.#options = options;
    this.#runner = runner;
    this.checker = new Checker(host, {
      ...plan,
      options,
      waived: new Set(Object.keys(options.waivers ?? {})),
      savedCases: (id) => this.#savedCases(id).map((saved) => saved.case),
      isReplay: options.replay !== undefined,
      findsEveryDefect,
      jobs,
      watch,
      valuesMet,
    });
  }

  async run(id: string, law: BuiltInLaw): Promise<LawEnding> {
    try {
      const verdict = await this.checker.judge(id, law);
      const excuses = verdict.excuses?.map(nameOfExcuse) ?? [];
      return { ...this.#endingOf(id, verdict), ...(excuses.length > 0 && { excuses }) };
    } catch (error) {
      const isForUser = error instanceof UsageError || error instanceof CannotCheckError;
      throw isForUser || !isThrownByKit(error) ? error : new InternalError(id, error);
    }
  }

  #endingOf(id: string, verdict: Verdict): LawEnding {
    switch (verdict.is) {
      case "held":
        return {
          status: "passed",
          ...(verdict.sharedWith !== undefined && { reason: describeSharing(verdict.sharedWith) }),
        };
      case "advice":
        return { status: "passed", advice: this.#report(id, verdict.finding, false) };
      case "skipped":
        return { status: "not-exercised", ...describeSkip(verdict.skip, this.#host) };
      case "stopped":
        return { status: "failed", failures: [this.#report(id, verdict.finding, false)] };
      case "broken":
        return {
          status: "failed",
          failures: verdict.findings.map((finding) => this.#report(id, finding, !this.#options.waivers?.[id])),
          hasSearchedOn: this.#runner.findsEveryDefect === true && this.#options.replay === undefined,
          ...(verdict.cutShort && { reason: describeCutShort(verdict.cutShort) }),
        };
    }
  }

  get #folder(): string | false | undefined {
    return this.#options.cases ?? this.#runner.casesFolder;
  }

  #savedCases(id: string): SavedCase[] {
    const { replay } = this.#options;
    if (replay !== undefined) return [readCase(replay)].filter(({ law }) => law === id);
    return this.#folder ? readCases(this.#folder, this.#savedName, id) : [];
  }

  /** The failure always has the text of its case. With `isToBeSaved`, that is written to the folder too. */
  #report(id: string, finding: Finding, isToBeSaved: boolean): FailureParts {
    const defect = defectOf(finding, this.#host);
    const parts = {
      ...explain(finding.violation, this.#host),
      ...(defect && { defect }),
      shrunkFrom: finding.shrunkFrom,
    };
    const saved = { subject: this.#savedName, law: id, case: finding.case };
    const savedCase = defect && this.#textOf(saved);
    if (savedCase === undefined) return parts;
    try {
      const folder = isToBeSaved && this.#folder;
      const savedAs = this.#options.replay ?? (folder ? writeCase(folder, saved, savedCase) : undefined);
      return { ...parts, savedCase, ...(savedAs !== undefined && { savedAs }) };
    } catch (error) {
      const note = `(The case could not be saved: ${(error as Error).message})`;
      return { ...parts, savedCase, difference: [...parts.difference, note] };
    }
  }

  #textOf(saved: SavedCase): string | undefined {
    try {
      return this.#host.redact(formatCase(saved));
    } catch {
      // Given data may hold class instances or functions. The seed still reproduces the failure.
      return undefined;
    }
  }
}
