// The summary of a run over several subjects: each cause once, and then each subject in a line or two.
import { describeBaseline } from "./baseline-text.js";
import { describeEvidence } from "./evidence.js";
import { printable } from "./failure-text.js";
import { countOf, type Outcome, verdictOf } from "./outcome.js";
import { failureText, leftAlone, reasonsIn, totalOf } from "./summary.js";
import {
  type BaselineNews,
  type GroupedFinding,
  findingsBySubject,
  isKnownFailure,
  isNewFailure,
  type WholeRun,
} from "./whole-run.js";

const MAX_SUBJECTS = 10;
const MAX_ENTRIES = 30;
const MAX_LINE_LENGTH = 1200;

const lines = (all: readonly string[]): string => all.map((line) => printable(line, MAX_LINE_LENGTH)).join("\n");

function atMost(limit: number, items: readonly string[]): string[] {
  return items.length > limit ? [...items.slice(0, limit - 1), `… and ${items.length - limit + 1} more`] : [...items];
}

/** Such as "2 new failures, 5 known, 1 piece of advice". */
function countFindings({ findings, baseline }: WholeRun): string {
  const [fresh, known] = [findings.filter(isNewFailure).length, findings.filter(isKnownFailure).length];
  const advice = findings.length - fresh - known;
  const noun = known > 0 || baseline?.action === "read" ? "new failure" : "failure";
  return [
    fresh > 0 ? countOf(fresh, noun) : `no ${noun}`,
    known > 0 && `${known} known`,
    advice > 0 && `${countOf(advice, "piece")} of advice`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function siteSummary(run: WholeRun): string {
  const { noun, outcomes, findings, shard } = run;
  const part = shard ? `, shard ${shard.index}/${shard.count}` : "";
  const seeds = [...new Set(outcomes.map(({ seed }) => seed))].join(", ");
  const bySubject = findingsBySubject(findings);
  const usual = usualGaps(outcomes);
  return [
    `Findings on ${countOf(outcomes.length, noun)} (seed ${seeds}${part}): ${countFindings(run)}`,
    ...findings.map((finding, at) => describeFinding(finding, at, noun)),
    lines(outcomes.flatMap((outcome) => describeSubject(outcome, bySubject.get(outcome.subject) ?? [], usual))),
    ...(usual.size > 0 ? [lines(describeUsual(usual, noun))] : []),
    totalOf(outcomes, noun),
  ].join("\n\n");
}

function describeFinding({ law, known, marks, subjects, example }: GroupedFinding, at: number, noun: string): string {
  const where = atMost(MAX_SUBJECTS, subjects).map((subject) => `  ${subject}`);
  const count = countOf(subjects.length, noun);
  if (known) return lines([`[${at + 1}] Known, on ${count}: ${law}, ${marks.join(", ")}`, ...where]);
  const text = `[${at + 1}] ${failureText(example.failure)}`;
  return subjects.length > 1 ? `${text}\n${lines([`One cause, on ${count}:`, ...where])}` : text;
}

/** What a check did not get to. */
function gapsIn(outcome: Outcome): string[] {
  return [...reasonsIn(outcome, "not-exercised", "Could not be tried", true), ...leftAlone(outcome)];
}

/** The gaps that most subjects have, with how many do. They come from the run's options or from a master page. */
function usualGaps(outcomes: readonly Outcome[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const gap of outcomes.flatMap(gapsIn)) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  return new Map([...counts].filter(([, count]) => count > 1 && count > outcomes.length / 2));
}

function describeUsual(usual: ReadonlyMap<string, number>, noun: string): string[] {
  return [`On most ${noun}s:`, ...[...usual].map(([gap, count]) => `  ${gap}, on ${countOf(count, noun)}`)];
}

function describeSubject(outcome: Outcome, findings: readonly number[], usual: ReadonlyMap<string, number>): string[] {
  const { subject, postbacks } = outcome;
  const cost = postbacks > 0 ? ` (${countOf(postbacks, "postback")})` : "";
  const numbers = findings.map((at) => ` [${at + 1}]`).join("");
  const details = [
    ...describeEvidence(outcome),
    ...reasonsIn(outcome, "failed", "Not searched to the end"),
    ...reasonsIn(outcome, "waived", "Waived"),
    ...gapsIn(outcome).filter((gap) => !usual.has(gap)),
  ];
  return [`${subject}: ${verdictOf(outcome)}${cost}${numbers}`, ...details.map((line) => `  ${line}`)];
}

export function baselineSummary(news: BaselineNews): string {
  return lines(
    describeBaseline(news).flatMap(({ says, items }) => [
      says,
      ...atMost(MAX_ENTRIES, items).map((item) => `  ${item}`),
    ]),
  );
}
