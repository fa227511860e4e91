import { InternalError } from "../define/internal-error.js";
import { UsageError } from "../define/outcomes.js";
import { CannotCheckError } from "../page/wire/errors.js";
import type { ErrorKind, Outcome } from "../report/outcome.js";
import type { Suite } from "../suite/suite.js";
import type { ProgressLine } from "./progress.js";

export async function outcomeOf(suite: Suite<unknown>, progress: ProgressLine): Promise<Outcome> {
  const stopProgress = progress.follow(suite);
  try {
    return await suite.runAll();
  } catch (error) {
    return { ...suite.report(), ok: false, error: describeError(error), errorKind: kindOf(error) };
  } finally {
    stopProgress();
  }
}

function kindOf(error: unknown): ErrorKind | undefined {
  if (error instanceof CannotCheckError) return error.reason;
  return error instanceof UsageError ? undefined : "internal";
}

/** Anything unforeseen is the kit's own fault, and whoever mends it needs the stack. */
export function describeError(error: unknown): string {
  if (error instanceof UsageError || error instanceof CannotCheckError) return error.message;
  const [origin, words] =
    error instanceof InternalError ? [error.cause, error.message] : [error, "Internal error in control-contracts."];
  return `${words}\n${origin instanceof Error ? (origin.stack ?? origin.message) : String(origin)}`;
}
