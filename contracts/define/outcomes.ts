import { CannotCheckError } from "../page/wire/errors.js";
import type { FailureParts } from "../report/failure-text.js";

/** Thrown by a built-in law that can say more than an assertion's message. */
export class LawBroken extends Error {
  readonly parts: FailureParts;
  readonly level: "failure" | "advice";

  constructor(parts: FailureParts, level: LawBroken["level"] = "failure") {
    super(parts.difference.join("\n"));
    this.parts = parts;
    this.level = level;
  }
}

/** Thrown by a built-in law whose search went on past its first failure. */
export class LawBrokenBy extends LawBroken {
  readonly further: readonly FailureParts[];
  /** Why the search did not come to its end. */
  readonly cutShort: string | undefined;

  constructor(first: FailureParts, further: readonly FailureParts[], cutShort: string | undefined) {
    super(first);
    this.further = further;
    this.cutShort = cutShort;
  }
}

/** Returned by a built-in law that holds, but not without a word. */
export class Remark {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function sharedWithStock(name: string): Remark {
  return new Remark(`it is broken only where the stock ${name} breaks it too`);
}

/** Thrown when what a law is about never came up. The message says what. */
export class NotExercised extends Error {}

/** Thrown when something kept a law from being tried. Unlike other skips, this one may hide a defect. */
export class Blocked extends NotExercised {}

/** A mistake in how the kit was called, as opposed to a broken law. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** Whether it is one of the ways in which the kit itself ends a law. */
export function isOutcome(error: unknown): boolean {
  return [LawBroken, NotExercised, UsageError, CannotCheckError].some((outcome) => error instanceof outcome);
}

export function describeThrown(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : `a thrown ${typeof error}: ${String(error)}`;
}
