// The ways in which a sequence can end without a verdict. They are thrown, but are not errors, and so cost no stack.

/** How a step ended that was tried, and gave no page of the subject. */
export type StepEnding =
  | "stopped by validators"
  | "held back"
  | "out of reach"
  | "refused"
  | "not followed"
  | "left the page"
  | "left the site";

/** The sequence says nothing about the law: a step could not be taken, or the law's precondition did not come up. */
export class Inconclusive {
  /** What stood in the law's way. Nothing, if the subject simply had nothing that the law is about. */
  readonly reason: string | undefined;
  readonly ending: StepEnding | undefined;

  constructor(reason?: string, ending?: StepEnding) {
    this.reason = reason;
    this.ending = ending;
  }
}

/** The server protected itself against what was entered, or does not allow the request. */
export class Refused extends Inconclusive {
  readonly message: string;

  constructor(message: string) {
    super("the server refused the input", "refused");
    this.message = message;
  }
}

/** The time budget ran out before the next request. */
export class OutOfTime extends Inconclusive {
  constructor() {
    super("the time ran out");
  }
}

/** Ends a check whose precondition does not hold. Give a reason only where something stood in the law's way. */
export function assume(condition: unknown, reason?: string): asserts condition {
  if (!condition) throw new Inconclusive(reason);
}
