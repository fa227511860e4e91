import type { CannotCheckReason } from "../page/wire/errors.js";
import type { Advice, Report, Status } from "./report.js";

/** "internal" is a fault of the kit's own. */
export type ErrorKind = CannotCheckReason | "interrupted" | "internal";

/** A subject's report as far as it got. */
export interface Outcome extends Report {
  /** Why the subject could not be checked to the end. */
  readonly error?: string;
  /** Set if the error is one of those that the kit treats specially. */
  readonly errorKind?: ErrorKind | undefined;
  /** The baseline lists the subject as one that cannot be checked. */
  readonly known?: boolean | undefined;
  /** One saved case was run, and nothing was searched for. */
  readonly isReplay?: boolean | undefined;
}

export function hasNewError({ error, known }: Outcome): boolean {
  return error !== undefined && !known;
}

export function hasNewFailure({ results }: Outcome): boolean {
  return results.some(({ status, known }) => status === "failed" && !known);
}

export const STATUS_WORDS: Readonly<Record<Status, string>> = {
  failed: "failed",
  passed: "passed",
  waived: "waived",
  "not-exercised": "not exercised",
  "not-applicable": "not applicable",
};

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "1 failed, 9 passed". Laws that do not apply are left out. */
export function tally(results: Report["results"]): string {
  const counts = Object.entries(STATUS_WORDS).flatMap(([status, words]) => {
    const count = results.filter((result) => result.status === status).length;
    const known = results.filter((result) => result.status === status && result.known).length;
    const note = known === 0 ? "" : known === count ? " (known)" : ` (${known.toLocaleString("en-US")} known)`;
    return count > 0 && status !== "not-applicable" ? `${count.toLocaleString("en-US")} ${words}${note}` : [];
  });
  const advised = results.filter(({ advice }) => advice).length;
  return (counts.join(", ") || "no law was checked") + (advised > 0 ? `, ${advised} with advice` : "");
}

export function verdictOf({ error, known, results }: Outcome): string {
  if (error === undefined) return tally(results);
  const note = known ? " (known)" : "";
  return results.length > 0 ? `stopped early${note}, with ${tally(results)}` : `could not be checked${note}`;
}

export function adviceIn({ subject, results }: Pick<Report, "subject" | "results">): Advice[] {
  return results.flatMap(({ law, says, advice }) => (advice ? { subject, law, says, ...advice } : []));
}
