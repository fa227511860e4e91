// The baseline on disk.
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import * as v from "valibot";
import { UsageError } from "../define/outcomes.js";
import { asClause, listOf, objectOf, type Problem, problemIn, tableOf } from "../define/schemas.js";
import { readVersioned } from "../report/read-text.js";
import type { BaselineEntry } from "../report/whole-run.js";

const BASELINE_VERSION = 1;

const BASELINE = objectOf({
  version: v.number(),
  failures: tableOf("failures, by page", tableOf("failures, by law", listOf("strings", v.string()))),
  unchecked: v.optional(tableOf("reasons, by page", v.string())),
});

interface BaselineFile {
  /** The marks, by page and then by law. */
  readonly failures: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  readonly unchecked?: Readonly<Record<string, string>>;
}

/** `reason` is for the reader, on a page that could not be checked. */
export interface Listed extends BaselineEntry {
  readonly reason?: string;
}

/** Nothing, if there is no such file. */
export function readBaseline(file: string): Listed[] | undefined {
  try {
    return entriesIn(readVersioned(file, BASELINE_VERSION));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new UsageError(
      `The baseline ${file} cannot be used: ${(error as Error).message}. It was left as it is, and nothing was checked against it.`,
      { cause: error },
    );
  }
}

function entriesIn(content: object): Listed[] {
  if (!("failures" in content)) throw new Error('it has no "failures" by page, so it may not be a baseline');
  const problem = problemIn(content, BASELINE);
  if (problem) throw new Error(describeProblem(problem));
  const { failures, unchecked = {} } = content as BaselineFile;
  const failing = Object.entries(failures).flatMap(([page, laws]) =>
    Object.entries(laws).flatMap(([law, marks]) => marks.map((mark) => ({ page, law, mark }))),
  );
  return [...failing, ...Object.entries(unchecked).map(([page, reason]) => ({ page, reason }))];
}

function describeProblem(problem: Problem): string {
  const [key, page, law] = problem.path;
  if (key !== "failures" || page === undefined) return asClause(problem);
  return `${law === undefined ? "" : `"${law}" of `}"${page}" must be ${problem.wanted}`;
}

/** Sorted, with a line for each entry, so that it reviews and merges well. In ASCII, which no code page alters. */
export function formatBaseline(entries: readonly Listed[]): string {
  const failures = tableBy(
    entries.filter(({ law }) => law !== undefined),
    ({ page }) => page,
    (ofPage) =>
      tableBy(
        ofPage,
        ({ law = "" }) => law,
        (ofLaw) => [...new Set(ofLaw.map(({ mark }) => mark))].sort(),
      ),
  );
  const unchecked = tableBy(
    entries.filter(({ law }) => law === undefined),
    ({ page }) => page,
    ([first]) => first?.reason ?? "",
  );
  const text = JSON.stringify({ version: BASELINE_VERSION, failures, unchecked }, null, 2);
  return `${text.replace(/[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;
}

function tableBy<Value>(
  entries: readonly Listed[],
  keyOf: (entry: Listed) => string,
  valueOf: (alike: Listed[]) => Value,
): Record<string, Value> {
  const keys = [...new Set(entries.map(keyOf))].sort();
  return Object.fromEntries(keys.map((key) => [key, valueOf(entries.filter((entry) => keyOf(entry) === key))]));
}

/** A run that is killed leaves the old file or the new one, and never half of one. */
export function replaceFile(file: string, text: string): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
