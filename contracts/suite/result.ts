// From a law's ending to its result, with the suite's waivers and `mustExercise` applied.
import type { LawEnding } from "../define/ending.js";
import type { SuiteOptions } from "../define/plan.js";
import { composeFailure, type FailureParts } from "../report/failure-text.js";
import type { Failure, LawResult } from "../report/report.js";

interface Heading extends Pick<LawResult, "law" | "contract" | "says"> {
  readonly subject: string;
}

/** `replayOf` gives the command that runs the law again, from a saved case if there is one. */
export function resultOf(
  { subject, ...heading }: Heading,
  { failures = [], advice, hasSearchedOn, ...ending }: LawEnding,
  { waivers = {}, mustExercise = [] }: SuiteOptions,
  replayOf: (savedCase: string | undefined) => string | undefined,
): LawResult {
  const { law, says } = heading;
  const compose = (parts: FailureParts): Failure => {
    const replay = replayOf(parts.savedAs);
    return composeFailure(subject, law, says, replay ? { ...parts, replay } : parts, parts === advice);
  };
  const failing = (message: string): LawResult => ({
    ...heading,
    status: "failed",
    failure: { message, setting: [], steps: [], difference: [message] },
  });

  const [failure, ...further] = failures.map(compose);
  const result = { ...heading, ...ending, ...(failure && { failure }), ...(hasSearchedOn && { further }) };
  const waiver = Object.hasOwn(waivers, law) && ending.status !== "not-applicable" ? waivers[law] : undefined;
  if (waiver !== undefined) {
    if (ending.status === "passed" && !advice)
      return failing(`${subject} waives ${law} ("${waiver}"), but the law holds now. Remove the waiver.`);
    return { ...result, status: "waived", reason: waiver, ...(advice && { failure: compose(advice) }) };
  }
  const isSkipped = ending.status === "not-exercised" || ending.status === "not-applicable";
  if (isSkipped && mustExercise.includes(law))
    return failing(`${subject} must exercise ${law}, but it was skipped: ${ending.reason}.`);
  return advice ? { ...result, advice: compose(advice) } : result;
}
