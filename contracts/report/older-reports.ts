// Reports that were written before `problems` and `errorKind` existed have those facts only in their sentences.
// The texts here are the ones that those releases wrote. They must stay as they are when today's messages change.
import type { ErrorKind, Outcome } from "./outcome.js";

interface Errors {
  readonly outcomes: Outcome[];
  readonly problems: readonly string[];
}

/** `error` is the report's own, which joins the errors of its pages with those that belong to no page. */
export function errorsInOlderReport(outcomes: readonly Outcome[], error: string): Errors {
  const rest = outcomes
    .reduce((left, one) => left.replace(`${one.subject}: ${one.error}`, ""), error)
    .replace("The run was cut short, so this is only what had been done.", "")
    .trim();
  return {
    outcomes: outcomes.map((one) => ({ ...one, errorKind: kindOf(one.error ?? "") })),
    problems: rest ? [rest] : [],
  };
}

/** Only the kinds that a merge needs, to keep them out of a baseline. */
function kindOf(error: string): ErrorKind | undefined {
  if (error === "The run was interrupted.") return "interrupted";
  if (error.includes(" cannot be reached: ")) return "unreachable";
  return error.startsWith("Internal error in control-contracts") ? "internal" : undefined;
}
