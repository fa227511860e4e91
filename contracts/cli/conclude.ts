// The ending of a run: summaries, totals, reports and the exit code.
import { resolve } from "node:path";
import { UsageError } from "../define/outcomes.js";
import { type CrawlReport, describeCrawl } from "../report/crawl.js";
import { htmlReport } from "../report/html/page.js";
import { jsonReport } from "../report/json.js";
import { junitReport } from "../report/junit.js";
import { knownMonoFault } from "../report/mono-faults.js";
import { hasNewError, hasNewFailure, type Outcome } from "../report/outcome.js";
import type { Failure } from "../report/report.js";
import { baselineSummary, siteSummary } from "../report/site-summary.js";
import { summaryOf } from "../report/summary.js";
import { CUT_SHORT, type Shard, type WholeRun } from "../report/whole-run.js";
import { writeReport } from "../report/write.js";
import type { Baseline } from "../site/baseline.js";
import type { Config } from "../site/config.js";
import { Findings } from "../site/findings.js";
import type { Suite } from "../suite/suite.js";
import { EXIT_INTERRUPTED } from "./interrupt.js";
import type { CheckRequest } from "./request.js";
import { complain, print } from "./terminal.js";

export const EXIT = { holds: 0, broken: 1, couldNotCheck: 2 } as const;

/** What is known of a run only once its hosts are up. */
export interface RunFacts {
  /** The part of the site that this run checks. `index` counts from 1. */
  readonly shard?: Shard | undefined;
  /** What runs the site, if the kit hosts it. */
  readonly runtime?: "mono" | "framework" | undefined;
  /** The outcomes are those of an earlier run, which was cut short. */
  readonly wasInterrupted?: boolean;
  /** What a crawl met and did not check. It is known only at the end. */
  readonly crawl?: CrawlReport | undefined;
}

export interface Conclusion {
  /** Aborted by Ctrl-C. Start nothing more, stop waiting for the suites that run, `finish`, and close what is open. */
  readonly interrupted: AbortSignal;
  /** Call it before the first outcome, and again with the crawl. */
  note(circumstances: RunFacts): void;
  /** Gives these subjects the next places in the reports. */
  expect(subjects: readonly string[]): void;
  /** Call it just before a suite runs. */
  begin(suite: Suite<unknown>): void;
  /** The suite has ended, and its outcome comes later or is not wanted. */
  end(suite: Suite<unknown>): void;
  /** Takes outcomes in any order, and keeps only what the reports need. */
  add(outcome: Outcome): void;
  /** Writes the reports and gives the exit code. `problems` are errors that belong to no subject. */
  finish(problems?: readonly string[]): number;
}

/** Call it before any request is sent or host is started, since it throws if the run could not be concluded. */
export async function startConclusion(
  { command, settings }: Pick<CheckRequest, "command" | "settings">,
  interruption: AbortSignal = new AbortController().signal,
): Promise<Conclusion> {
  const baseline = await baselineFor(settings);
  const findings = new Findings(settings.html !== undefined);
  const outcomes: Outcome[] = [];
  /** With several jobs, pages end in any order. They are reported in the order in which they began. */
  const order = new Map<string, number>();
  const running = new Set<Suite<unknown>>();
  let circumstances: RunFacts = {};

  const keep = (given: Outcome): void => {
    const marked = circumstances.runtime === "mono" ? withMonoFaults(given) : given;
    const whole = settings.replay === undefined ? marked : { ...marked, isReplay: true };
    const outcome = findings.add(baseline?.judge(whole) ?? whole);
    if (hasNewError(outcome) && outcome.errorKind !== "interrupted") complain(`${outcome.subject}: ${outcome.error}`);
    if (!order.has(outcome.subject)) order.set(outcome.subject, order.size);
    outcomes.push(outcome);
  };
  // Ctrl-C reaches the hosts too, so what the suites see from then on says nothing of their subjects.
  interruption.addEventListener("abort", () => {
    for (const suite of running)
      keep({ ...suite.report(), ok: false, error: "The run was interrupted.", errorKind: "interrupted" });
  });

  return {
    interrupted: interruption,
    note: (more) => void (circumstances = { ...circumstances, ...more }),
    expect(subjects) {
      for (const subject of subjects) if (!order.has(subject)) order.set(subject, order.size);
    },
    end: (suite) => void running.delete(suite),
    begin(suite) {
      running.add(suite);
      if (suite.name !== undefined && !order.has(suite.name)) order.set(suite.name, order.size);
    },
    add(outcome) {
      // After Ctrl-C come the outcomes that were waiting for their turn.
      if (interruption.aborted && outcomes.some(({ subject }) => subject === outcome.subject)) return;
      const ended = [...running].find(({ name = "" }) => name === outcome.subject);
      if (ended) running.delete(ended);
      keep(outcome);
    },
    finish(problems = []) {
      const interrupted = interruption.aborted || circumstances.wasInterrupted === true;
      outcomes.sort((a, b) => (order.get(a.subject) ?? 0) - (order.get(b.subject) ?? 0));
      const settled = baseline?.settle(outcomes, interrupted || problems.length > 0);
      const code = tell(settings, {
        noun: command === "controls" ? "control" : "page",
        outcomes: settled?.outcomes ?? outcomes,
        findings: findings.inOrder([...order.keys()]),
        problems: [...problems, ...(settled?.problem ? [settled.problem] : [])],
        interrupted,
        shard: circumstances.shard,
        crawl: circumstances.crawl,
        baseline: settled?.news,
      });
      return interruption.aborted ? EXIT_INTERRUPTED : code;
    },
  };
}

async function baselineFor({ baseline, updateBaseline = false, junit, html }: Config): Promise<Baseline | undefined> {
  if (baseline === undefined) {
    if (updateBaseline) throw new UsageError("--update-baseline needs --baseline, with the file to update.");
    return undefined;
  }
  refuseOverwriting([junit, html], [baseline]);
  // It asks the laws which of them can report the same defect, and a merge without a baseline needs no laws.
  const { Baseline } = await import("../site/baseline.js");
  return new Baseline(baseline, updateBaseline);
}

export function refuseOverwriting(reports: readonly (string | undefined)[], inputs: readonly string[]): void {
  const lost = inputs.find((input) =>
    reports.some((report) => report !== undefined && resolve(report) === resolve(input)),
  );
  if (lost !== undefined) throw new UsageError(`A report would overwrite ${lost}. Give it another name.`);
}

function withMonoFaults(outcome: Outcome): Outcome {
  const results = outcome.results.map((result) => {
    const { law, failure, further, advice } = result;
    const marked = (one: Failure): Failure => {
      const monoFault = knownMonoFault({ law, ...one });
      return monoFault === undefined ? one : { ...one, monoFault };
    };
    return {
      ...result,
      ...(failure && { failure: marked(failure) }),
      ...(further && { further: further.map(marked) }),
      ...(advice && { advice: marked(advice) }),
    };
  });
  return { ...outcome, results };
}

/** Prints and writes the reports, and gives the exit code. */
function tell({ json, junit, html }: Config, run: WholeRun): number {
  const { outcomes, baseline, interrupted } = run;
  const [only] = outcomes;
  const paragraphs = [
    outcomes.length > 1 ? siteSummary(run) : only && summaryOf(only),
    run.crawl && describeCrawl(run.crawl).join("\n"),
    baseline && baselineSummary(baseline),
  ].filter(Boolean);
  if (!json && paragraphs.length > 0) print(`${paragraphs.join("\n\n")}\n`);
  const problems = [...run.problems, ...(interrupted ? [CUT_SHORT] : [])];
  const unwritten = [
    junit && writeReport(junit, junitReport(outcomes, problems)),
    html && writeReport(html, htmlReport(outcomes, { ...run, problems })),
  ].flatMap((one) => one || []);
  [...problems, ...unwritten].forEach(complain);
  if (json) print(jsonReport(outcomes, [...run.problems, ...unwritten], run));
  if (problems.length + unwritten.length > 0 || outcomes.some(hasNewError)) return EXIT.couldNotCheck;
  return outcomes.some(hasNewFailure) ? EXIT.broken : EXIT.holds;
}
