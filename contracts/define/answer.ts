import fc from "fast-check";
import { CannotCheckError } from "../page/wire/errors.js";
import { EarlyEnding } from "./ending.js";
import { UsageError } from "./outcomes.js";

/** Throws if what a check gave means that its law is broken. */
export async function requireHolds(answer: unknown, seed: number): Promise<void> {
  if (answer === false) throw new Error("The check returned false.");
  if (!isProperty(answer)) return;
  const details = await fc.check(answer, { seed });
  if (!details.failed) return;
  const cause: unknown = details.errorInstance;
  if (cause instanceof EarlyEnding || cause instanceof UsageError || cause instanceof CannotCheckError) throw cause;
  // The hint is about an option of fast-check that only the kit could pass.
  const report = (await fc.asyncDefaultReportMessage(details))?.replace(/\s*Hint: Enable verbose.*/, "");
  throw new Error(report, { cause });
}

/**
 * A property does nothing until it is run. It may come from another copy of fast-check, so it is known by its shape.
 */
function isProperty(answer: unknown): answer is fc.IRawProperty<unknown> {
  return (
    typeof answer === "object" && answer !== null && ["generate", "run", "isAsync"].every((name) => name in answer)
  );
}
