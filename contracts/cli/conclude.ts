// The ending of a run: summaries, totals, reports and the exit code.
import type { Suite } from "../define/suite.js";
import { htmlReport } from "../report/html/page.js";
import { jsonReport } from "../report/json.js";
import { junitReport } from "../report/junit.js";
import type { Outcome } from "../report/outcome.js";
import { summaryOf, totalOf } from "../report/summary.js";
import { writeReport } from "../report/write.js";
import type { Request } from "./arguments.js";
import { complain, print } from "./terminal.js";

export const EXIT = { holds: 0, broken: 1, couldNotCheck: 2 } as const;

/** What is known of a run only once its hosts are up. */
export interface Circumstances {
  /** The part of the site that this run checks. `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** What runs the site, if the kit hosts it. */
  readonly runtime?: "mono" | "framework";
}

export interface Conclusion {
  /** Aborted by Ctrl-C. Start nothing more, stop waiting for the suites that run, `finish`, and close what is open. */
  readonly interrupted: AbortSignal;
  /** Call it before the first outcome. */
  note(circumstances: Circumstances): void;
  /** Call it just before a suite runs. It tells the suite which failures are known, so that it searches past them. */
  begin(suite: Suite<unknown>): void;
  /** Takes outcomes in any order, and keeps only what the reports need. */
  add(outcome: Outcome): void;
  /** Writes the reports and gives the exit code. `problems` are errors that belong to no subject. */
  finish(problems?: readonly string[]): number;
}

/** Call it before any request is sent or host is started, since it throws if the run could not be concluded. */
export function startConclusion(request: Pick<Request, "command" | "values">): Conclusion {
  const { json, junit, html } = request.values;
  const outcomes: Outcome[] = [];
  return {
    interrupted: new AbortController().signal,
    note: () => undefined,
    begin: () => undefined,
    add(outcome) {
      if (!json) print(`${outcomes.length > 0 ? "\n" : ""}${summaryOf(outcome)}\n`);
      if (outcome.error !== undefined) complain(`${outcome.subject}: ${outcome.error}`);
      outcomes.push(outcome);
    },
    finish(earlier = []) {
      if (!json && outcomes.length > 1)
        print(`\n${totalOf(outcomes, request.command === "controls" ? "control" : "page")}\n`);
      const problems = [
        ...earlier,
        junit && writeReport(junit, junitReport(outcomes)),
        html && writeReport(html, htmlReport(outcomes)),
      ].flatMap((one) => one || []);
      problems.forEach(complain);
      if (json) print(jsonReport(outcomes, problems));
      if (problems.length > 0 || outcomes.some(({ error }) => error !== undefined)) return EXIT.couldNotCheck;
      return outcomes.every(({ ok }) => ok) ? EXIT.holds : EXIT.broken;
    },
  };
}
