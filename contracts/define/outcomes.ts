import type { FailureParts } from "../report/failure-text.js";

/** Thrown by a built-in law that can say more than an assertion's message. */
export class LawBroken extends Error {
  readonly parts: FailureParts;

  constructor(parts: FailureParts) {
    super(parts.difference.join("\n"));
    this.parts = parts;
  }
}

/** Thrown when what a law is about never came up. The message says what. */
export class NotExercised extends Error {}

/** A mistake in how the kit was called, as opposed to a broken law. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

export function describeThrown(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : `a thrown ${typeof error}: ${String(error)}`;
}
