import type { FailureParts } from "../report/failure-text.js";
import type { LawResult } from "../report/report.js";

/** How one law ended, before the suite applies waivers and gives the failure its heading. */
export interface LawEnding extends Pick<LawResult, "reason" | "blocked" | "excuses"> {
  readonly status: "passed" | "failed" | "not-exercised" | "not-applicable";
  /** More than one only if the search went on past the first. */
  readonly failures?: readonly FailureParts[];
  readonly hasSearchedOn?: boolean;
  readonly advice?: FailureParts;
}

/** Thrown to end a plain law at once, as `context.notExercised` does. */
export class EarlyEnding {
  readonly ending: LawEnding;

  constructor(ending: LawEnding) {
    this.ending = ending;
  }
}
