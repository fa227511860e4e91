// Reads a JSON report back, for merging. It may come from any release that wrote version 1.
import * as v from "valibot";
import { UsageError } from "../define/outcomes.js";
import { asClause, listOf, objectWith, problemIn } from "../define/schemas.js";
import { evidenceIn } from "./evidence.js";
import { REPORT_VERSION } from "./json.js";
import { errorsInOlderReport, leftAloneInOlderReport } from "./older-reports.js";
import { type Outcome, STATUS_WORDS } from "./outcome.js";
import { readVersioned } from "./read-text.js";
import type { Failure, LawResult } from "./report.js";
import type { WholeRun } from "./whole-run.js";

export type SavedRun = Pick<WholeRun, "noun" | "outcomes" | "problems" | "interrupted" | "shard" | "crawl">;

type OfPage<Content> = Content & { readonly page: string };
interface Saved {
  readonly error?: string;
  readonly problems?: readonly string[];
  readonly seed?: number;
  readonly results: readonly OfPage<LawResult>[];
  readonly advice?: readonly OfPage<Failure & { readonly law: string }>[];
  readonly pages: readonly OfPage<Omit<Outcome, "subject" | "results" | "seed"> & { readonly seed?: number }>[];
  readonly subjects?: string;
  readonly interrupted?: boolean;
  readonly shard?: WholeRun["shard"];
  readonly crawl?: WholeRun["crawl"];
}

export function readJsonReport(file: string): SavedRun {
  try {
    return runIn(checked(readVersioned(file, REPORT_VERSION)));
  } catch (error) {
    throw new UsageError(`The report ${file} cannot be used: ${(error as Error).message}.`, { cause: error });
  }
}

function runIn({
  error = "",
  problems,
  seed = 1,
  results,
  advice = [],
  pages,
  subjects,
  interrupted,
  shard,
  crawl,
}: Saved): SavedRun {
  const outcomes = pages.map(({ page, ...outcome }): Outcome => {
    const own = results.filter((result) => result.page === page);
    return {
      subject: page,
      ok: outcome.ok,
      seed: outcome.seed ?? seed,
      postbacks: outcome.postbacks,
      unreached: outcome.unreached,
      ...(outcome.error !== undefined && { error: outcome.error, errorKind: outcome.errorKind, known: outcome.known }),
      isReplay: outcome.isReplay,
      ...evidenceIn({ ...outcome, leftAlone: outcome.leftAlone ?? leftAloneInOlderReport(outcome.unreached) }),
      results: own.map((saved) => {
        const { page: _, ...result } = saved;
        const given = advice.find((one) => one.page === page && one.law === result.law);
        return given ? { ...result, advice: given } : result;
      }),
    };
  });
  const noun = subjects === "controls" ? "control" : "page";
  return {
    noun,
    ...(problems ? { outcomes, problems } : errorsInOlderReport(outcomes, error)),
    interrupted: interrupted === true,
    shard,
    crawl,
  };
}

const STRINGS = listOf("strings", v.string());
const WHOLE_NUMBER = v.message(v.pipe(v.number(), v.integer()), "a whole number");
const MARKS = v.pipe(
  STRINGS,
  v.check((marks) => marks.length > 0, "a list that is not empty"),
);

const FAILURE = objectWith({
  message: v.string(),
  setting: STRINGS,
  steps: STRINGS,
  difference: STRINGS,
  trace: v.optional(STRINGS),
  state: v.optional(STRINGS),
  pages: v.optional(STRINGS),
  screenshots: v.optional(STRINGS),
  defect: v.optional(objectWith({ marks: MARKS })),
});
const RESULT = objectWith({
  page: v.string(),
  law: v.string(),
  says: v.string(),
  status: v.picklist(Object.keys(STATUS_WORDS)),
  failure: v.optional(FAILURE),
  further: v.optional(listOf("failures", FAILURE)),
  excuses: v.optional(STRINGS),
});
const PAGE = objectWith({
  page: v.string(),
  postbacks: v.number(),
  unreached: STRINGS,
  leftAlone: v.optional(listOf("actions", objectWith({ action: v.string(), reason: v.string() }))),
  error: v.optional(v.string()),
  errorKind: v.optional(v.string()),
  warnings: v.optional(STRINGS),
});
const OMISSIONS = listOf("pages", objectWith({ page: v.string(), reason: v.string() }));
const CRAWL = objectWith({
  notChecked: OMISSIONS,
  leftAlone: OMISSIONS,
  limit: v.nullish(objectWith({ pages: v.number() })),
});
const REPORT = objectWith({
  results: listOf("results", RESULT),
  pages: listOf("pages", PAGE),
  advice: v.optional(listOf("failures", FAILURE)),
  error: v.optional(v.string()),
  problems: v.optional(STRINGS),
  shard: v.optional(objectWith({ index: WHOLE_NUMBER, count: WHOLE_NUMBER })),
  crawl: v.optional(CRAWL),
});

function checked(content: object): Saved {
  const problem = problemIn(content, REPORT);
  if (problem) throw new Error(`its "${problem.path[0]}" is not what --json prints: ${asClause(problem)}`);
  const saved = content as Saved;
  const pages = new Set(saved.pages.map(({ page }) => page));
  const stray = saved.results.find(
    ({ page, status, failure }) => !pages.has(page) || (status === "failed" && !failure),
  );
  if (stray) throw new Error(`its result of ${stray.law} for ${stray.page} is incomplete`);
  return saved;
}
