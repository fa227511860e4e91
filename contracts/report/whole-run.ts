// A run over several subjects, as the reports tell it.
import type { CrawlReport } from "./crawl.js";
import type { Outcome } from "./outcome.js";
import type { Failure } from "./report.js";

/** One cause, with every subject that shows it. */
export interface GroupedFinding {
  readonly law: string;
  readonly says: string;
  readonly level: "failure" | "advice";
  /** The baseline lists it for these subjects. */
  readonly known: boolean;
  readonly marks: readonly string[];
  /** In the run's order. */
  readonly subjects: readonly string[];
  /** The only one of its failures that keeps its pages and screenshots. */
  readonly example: { readonly subject: string; readonly failure: Failure };
}

/** A line of the baseline. Without a law, it is a page that could not be checked. */
export interface BaselineEntry {
  readonly page: string;
  readonly law?: string;
  readonly mark?: string;
}

export interface BaselineNews {
  readonly file: string;
  /** What this run did to the file. */
  readonly action: "read" | "created" | "updated" | "not created";
  /** What the run found and the file did not list. */
  readonly unlisted: readonly BaselineEntry[];
  /** What the file listed, and the run looked for and did not find. */
  readonly noLongerFailing: readonly BaselineEntry[];
}

/** One part of a site, for one of several machines. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface WholeRun {
  readonly noun: "page" | "control";
  readonly outcomes: readonly Outcome[];
  /** The weightiest first. */
  readonly findings: readonly GroupedFinding[];
  /** Errors that belong to no subject. */
  readonly problems: readonly string[];
  readonly interrupted: boolean;
  readonly shard?: Shard | undefined;
  readonly crawl?: CrawlReport | undefined;
  readonly baseline?: BaselineNews | undefined;
}

export const CUT_SHORT = "The run was cut short, so this is only what had been done.";

export const isNewFailure = ({ level, known }: GroupedFinding): boolean => level === "failure" && !known;
export const isKnownFailure = ({ level, known }: GroupedFinding): boolean => level === "failure" && known;

/** For each subject, the places in `findings` of those that it shows. */
export function findingsBySubject(findings: readonly GroupedFinding[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [at, { subjects }] of findings.entries())
    for (const subject of subjects) places.set(subject, [...(places.get(subject) ?? []), at]);
  return places;
}
