// Reports that were written before `problems`, `errorKind` and `leftAlone` existed have those facts only in their
// sentences. The texts here are the ones that those releases wrote. They must stay as they are when today's messages
// change.
import type { ErrorKind, Outcome } from "./outcome.js";
import type { ActionNotTaken } from "./report.js";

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

/** A line of `unreached` is about a kind of step, or else names an action in quotes and gives the reason. */
export function leftAloneInOlderReport(unreached: readonly string[]): ActionNotTaken[] | undefined {
  const actions = unreached.flatMap((line) => {
    const [, action, reason] = /^(.*"): ([^"]*)$/s.exec(line) ?? [];
    return action && reason ? { action, reason } : [];
  });
  return actions.length > 0 ? actions : undefined;
}

/** Only the kinds that a merge needs, to keep them out of a baseline. */
function kindOf(error: string): ErrorKind | undefined {
  if (error === "The run was interrupted.") return "interrupted";
  if (error.includes(" cannot be reached: ")) return "unreachable";
  return error.startsWith("Internal error in control-contracts") ? "internal" : undefined;
}
