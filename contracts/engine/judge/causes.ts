import type { Case } from "../cases/cases.js";
import type { BuiltInLaw } from "../law.js";
import type { AnyViolation, Violation } from "../violation.js";
import { attempt } from "../visit/attempt.js";
import { Subject } from "../visit/subject.js";

/** Looking for a cause may take requests, so it is left until a violation is about to be reported. */
export async function withCause(
  law: BuiltInLaw,
  subject: Subject,
  given: Case,
  found: AnyViolation,
): Promise<AnyViolation> {
  for (const evidenceOf of found.cause === undefined ? (law.causes ?? []) : []) {
    const cause = await attempt(() => evidenceOf(found as Violation, subject, given));
    if (cause !== undefined) return { ...found, cause };
  }
  return found;
}
