import { Subject, type Violation } from "../../kit.js";

/** An idle postback stands for the page's own. If each of those ends in a redirect, no visitor sees what it shows. */
export function everyPostbackRedirects<Found extends Violation>(found: Found, { coverage }: Subject): Found {
  if (!found.visit.steps.some((step) => step.do === "idle") || !coverage.alwaysRedirects) return found;
  const doubt =
    "But every postback that the page offers ended in a redirect, so visitors will not see this until one does not.";
  return { ...found, doubt, isAdvice: true };
}
