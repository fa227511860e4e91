import { isRequestValidation } from "../../../page/wire/error-page.js";
import type { Wording } from "../../kit.js";
import type { CrashViolation } from "../crashes.js";

export function pageSendsItsOwnMarkup({ crash: { error } }: CrashViolation): Wording | undefined {
  if (error.kind !== "refusal" || !isRequestValidation(error.message)) return undefined;
  return 'the page puts markup in its own form, and request validation refuses it on the way back. From ASP.NET 4 on, ValidateRequest="false" also needs a requestValidationMode of 2.0 or 4.5.';
}

export function writesToResponse({ crash: { error } }: CrashViolation): Wording | undefined {
  if (error.kind !== "malformed") return undefined;
  return "something writes straight to the response, or updates a panel that the browser does not have.";
}

/** Shrinking has shown that the crash needs the session to expire. */
export function countsOnSession({ visit }: CrashViolation): Wording | undefined {
  if (!visit.steps.some((step) => step.do === "expire-session")) return undefined;
  const counts = "counts on a value in the session, which can end between any two requests.";
  return { typescript: `the code ${counts}`, dotnet: `the code ${counts}`, page: `the page ${counts}` };
}
