import { evidenceIn } from "./evidence.js";
import { adviceIn, type Outcome } from "./outcome.js";

/** It goes up when a key is removed or changes its meaning. */
const FORMAT_VERSION = 1;

/** One shape for any number of pages. `problems` are the errors that belong to no page. */
export function jsonReport(outcomes: readonly Outcome[], problems: readonly string[]): string {
  const errors = [
    ...outcomes.flatMap(({ subject, error }) => (error === undefined ? [] : `${subject}: ${error}`)),
    ...problems,
  ];
  const report = {
    version: FORMAT_VERSION,
    ok: errors.length === 0 && outcomes.every(({ ok }) => ok),
    error: errors.join("\n") || undefined,
    seed: outcomes[0]?.seed,
    postbacks: outcomes.reduce((sum, { postbacks }) => sum + postbacks, 0),
    results: outcomes.flatMap(({ subject, results }) =>
      results.map(({ failure, ...result }) => ({
        page: subject,
        ...result,
        failure: failure && { ...failure, pages: undefined, screenshots: undefined },
        further: result.further?.map((one) => ({ ...one, pages: undefined, screenshots: undefined })),
        advice: undefined,
      })),
    ),
    advice: outcomes
      .flatMap(adviceIn)
      .map((advice) => ({ page: advice.subject, ...advice, pages: undefined, screenshots: undefined })),
    pages: outcomes.map(({ subject, ok, error, postbacks, unreached, ...rest }) => ({
      page: subject,
      ok,
      error,
      postbacks,
      unreached,
      ...evidenceIn(rest),
    })),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
