// Reads a JSON report back, for merging. It may come from any release that wrote version 1.
import { UsageError } from "../define/outcomes.js";
import { crawlIn } from "./crawl.js";
import { evidenceIn } from "./evidence.js";
import { REPORT_VERSION } from "./json.js";
import { type Outcome, STATUS_WORDS } from "./outcome.js";
import { isTable, isTexts, readVersioned } from "./read-text.js";
import type { Failure, LawResult } from "./report.js";
import { CUT_SHORT, type WholeRun } from "./whole-run.js";

export type SavedRun = Pick<WholeRun, "noun" | "outcomes" | "problems" | "interrupted" | "shard" | "crawl">;

type OfPage<Content> = Content & { readonly page: string };
interface Saved {
  readonly error?: string;
  readonly seed?: number;
  readonly results: readonly OfPage<LawResult>[];
  readonly advice?: readonly OfPage<Failure & { readonly law: string }>[];
  readonly pages: readonly OfPage<Omit<Outcome, "subject" | "results" | "seed"> & { readonly seed?: number }>[];
  readonly subjects?: string;
  readonly interrupted?: boolean;
  readonly shard?: WholeRun["shard"];
  readonly crawl?: unknown;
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
      ...(outcome.error !== undefined && { error: outcome.error, known: outcome.known }),
      isReplay: outcome.isReplay,
      ...evidenceIn(outcome),
      results: own.map((saved) => {
        const { page: _, ...result } = saved;
        const given = advice.find((one) => one.page === page && one.law === result.law);
        return given ? { ...result, advice: given } : result;
      }),
    };
  });
  // The report's error is those of its pages, and then those that belong to none.
  const rest = outcomes
    .reduce((left, one) => left.replace(`${one.subject}: ${one.error}`, ""), error)
    .replace(CUT_SHORT, "")
    .trim();
  const noun = subjects === "controls" ? "control" : "page";
  return {
    noun,
    outcomes,
    problems: rest ? [rest] : [],
    interrupted: interrupted === true,
    shard,
    crawl: crawlIn(crawl),
  };
}

type Test = (value: unknown) => boolean;
const isText: Test = (value) => typeof value === "string";
const isNumber: Test = (value) => typeof value === "number";
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const having =
  (keys: Record<string, Test>): Test =>
  (value) =>
    isTable(value) && Object.entries(keys).every(([key, test]) => test(value[key]));

const isFailure = having({
  message: isText,
  setting: isTexts,
  steps: isTexts,
  difference: isTexts,
  trace: optional(isTexts),
  state: optional(isTexts),
  pages: optional(isTexts),
  screenshots: optional(isTexts),
  defect: optional(having({ marks: (marks) => isTexts(marks) && marks.length > 0 })),
});

const KEYS: Record<string, Test> = {
  results: listOf(
    having({
      page: isText,
      law: isText,
      says: isText,
      status: (status) => Object.hasOwn(STATUS_WORDS, String(status)),
      failure: optional(isFailure),
      further: optional(listOf(isFailure)),
    }),
  ),
  pages: listOf(
    having({
      page: isText,
      postbacks: isNumber,
      unreached: isTexts,
      error: optional(isText),
      warnings: optional(isTexts),
    }),
  ),
  advice: optional(listOf(isFailure)),
  error: optional(isText),
  shard: optional(having({ index: Number.isInteger, count: Number.isInteger })),
};

function checked(content: Record<string, unknown>): Saved {
  const [wrong] = Object.entries(KEYS).find(([key, test]) => !test(content[key])) ?? [];
  if (wrong !== undefined) throw new Error(`its "${wrong}" is not what --json prints`);
  const saved = content as unknown as Saved;
  const pages = new Set(saved.pages.map(({ page }) => page));
  const stray = saved.results.find(
    ({ page, status, failure }) => !pages.has(page) || (status === "failed" && !failure),
  );
  if (stray) throw new Error(`its result of ${stray.law} for ${stray.page} is incomplete`);
  return saved;
}
