import { defectIn, failuresIn } from "./defect.js";
import { describeEvidence } from "./evidence.js";
import { printable } from "./failure-text.js";
import { adviceIn, countOf, type Outcome, tally, verdictOf } from "./outcome.js";
import type { Failure, Status } from "./report.js";

const MAX_NAMES = 8;
const MAX_LINE_LENGTH = 1200;

/** Failures and advice in full, then a few lines on the rest. */
export function summaryOf(outcome: Outcome): string {
  const { subject, results, postbacks, seed } = outcome;
  const failures = results.flatMap((result) => failuresIn(result).map((failure) => ({ law: result.law, failure })));
  const known = failures.filter(({ failure }) => failure.known);
  const passed = results.filter(({ status }) => status === "passed").map(({ law }) => law);
  const details = [
    ...(outcome.known ? [`Known: ${outcome.error}`] : []),
    ...known.map(({ law, failure }) => `Known: ${law}, ${defectIn(failure).marks.join(", ")}`),
    ...reasonsIn(outcome, "failed", "Not searched to the end"),
    ...(passed.length > 0 ? [`Passed: ${passed.join(", ")}`] : []),
    ...reasonsIn(outcome, "passed", "Passed in part"),
    ...reasonsIn(outcome, "waived", "Waived"),
    ...reasonsIn(outcome, "not-exercised", "Could not be tried", true),
    ...reasonsIn(outcome, "not-exercised", "Not exercised"),
    ...describeEvidence(outcome),
    ...leftAlone(outcome),
  ];
  const cost = postbacks > 0 ? ` (${countOf(postbacks, "postback")}, seed ${seed})` : "";
  const closing = [`${subject}: ${verdictOf(outcome)}${cost}`, ...details.map((line) => `  ${line}`)];
  const inFull = [...failures.map(({ failure }) => failure).filter((failure) => !failure.known), ...adviceIn(outcome)];
  return [...inFull.map(failureText), closing.map((line) => printable(line, MAX_LINE_LENGTH)).join("\n")].join("\n\n");
}

export function failureText({ message, monoFault }: Failure): string {
  return monoFault === undefined ? message : `${message}\nKnown fault of Mono: ${monoFault}`;
}

/** A line for each reason that laws of this status give. */
export function reasonsIn({ results }: Outcome, wanted: Status, title: string, isBlocked = false): string[] {
  const chosen = results.filter(({ status, blocked = false }) => status === wanted && blocked === isBlocked);
  const lawsWith = (reason: string): string[] => chosen.filter((one) => one.reason === reason).map(({ law }) => law);
  return [...new Set(chosen.flatMap(({ reason }) => reason ?? []))].map(
    (reason) => `${title}: ${lawsWith(reason).join(", ")} (${reason})`,
  );
}

/** The actions that were seen but not performed, a line for each reason. */
export function leftAlone(outcome: Outcome): string[] {
  const byReason = new Map<string, string[]>();
  for (const { action, reason } of outcome.leftAlone ?? [])
    byReason.set(reason, [...(byReason.get(reason) ?? []), printable(action, 40)]);
  return [...byReason].map(([reason, actions]) => {
    const more = actions.length > MAX_NAMES ? ` and ${actions.length - MAX_NAMES} more` : "";
    return `Left alone (${reason}): ${actions.slice(0, MAX_NAMES).join(", ")}${more}`;
  });
}

/** The last lines of a run over several subjects. */
export function totalOf(outcomes: readonly Outcome[], noun: "page" | "control"): string {
  const unchecked = outcomes.filter(({ error }) => error !== undefined);
  const rest = unchecked.length > 0 ? `; ${countOf(unchecked.length, noun)} could not be checked` : "";
  const total = `${countOf(outcomes.length, noun)}: ${tally(outcomes.flatMap(({ results }) => results))}${rest}`;
  const reasons = unchecked.map(({ subject, known, error = "" }) =>
    printable(`  ${subject}${known ? " (known)" : ""}: ${error.split("\n")[0]}`, MAX_LINE_LENGTH),
  );
  return [total, ...reasons].join("\n");
}
