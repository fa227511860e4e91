import { evidenceIn } from "./evidence.js";
import { adviceIn, hasNewError, hasNewFailure, type Outcome } from "./outcome.js";
import type { Failure } from "./report.js";
import { CUT_SHORT, type WholeRun } from "./whole-run.js";

/** It goes up when a key is removed or changes its meaning. */
export const REPORT_VERSION = 1;

const withoutCaptures = <Given extends Failure>(failure: Given): Given => ({
  ...failure,
  pages: undefined,
  screenshots: undefined,
});

/** One shape for any number of pages. `problems` are the errors that belong to no page. */
export function jsonReport(outcomes: readonly Outcome[], problems: readonly string[], run?: WholeRun): string {
  const errors = [
    ...outcomes.filter(hasNewError).map(({ subject, error }) => `${subject}: ${error}`),
    ...problems,
    ...(run?.interrupted ? [CUT_SHORT] : []),
  ];
  const report = {
    version: REPORT_VERSION,
    ok: errors.length === 0 && !outcomes.some(hasNewFailure),
    error: errors.join("\n") || undefined,
    problems,
    seed: outcomes[0]?.seed,
    postbacks: outcomes.reduce((sum, { postbacks }) => sum + postbacks, 0),
    ...(run && aboutRun(run)),
    results: outcomes.flatMap(({ subject, results }) =>
      results.map(({ failure, further, ...result }) => ({
        page: subject,
        ...result,
        failure: failure && withoutCaptures(failure),
        further: further?.map(withoutCaptures),
        advice: undefined,
      })),
    ),
    advice: outcomes.flatMap(adviceIn).map((advice) => ({ page: advice.subject, ...withoutCaptures(advice) })),
    pages: outcomes.map(({ subject, ok, error, errorKind, known, isReplay, seed, postbacks, unreached, ...rest }) => ({
      page: subject,
      ok,
      error,
      errorKind,
      known,
      isReplay,
      seed: seed === outcomes[0]?.seed ? undefined : seed,
      postbacks,
      unreached,
      ...evidenceIn(rest),
    })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

function aboutRun({ noun, shard, crawl, interrupted, baseline, findings }: WholeRun): object {
  return {
    subjects: `${noun}s`,
    shard,
    crawl,
    interrupted: interrupted || undefined,
    baseline,
    findings: findings.map(({ subjects, example, ...finding }) => ({
      ...finding,
      monoFault: example.failure.monoFault,
      pages: subjects,
    })),
  };
}
