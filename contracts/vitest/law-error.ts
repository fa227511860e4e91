import { resolve } from "node:path";
import { DIFF_HEADING } from "../define/thrown.js";
import type { Failure, Thrown } from "../report/report.js";

/** What a failed law throws under vitest. The kit's own stack would only bury the steps, so it has the user's alone. */
export function lawError({ message, thrown }: Pick<Failure, "message" | "thrown">): Error {
  if (!thrown) return Object.assign(new Error(message), { name: "BrokenLaw", stack: "" });
  // A fast-check property's own error has no place, and wraps the assertion that does.
  const { cause } = thrown;
  const assertion =
    cause && thrown.expected === undefined && thrown.message.startsWith("Property failed") ? cause : thrown;
  return errorFrom({ ...assertion, name: "BrokenLaw", message: withoutDiffs(message) });
}

function errorFrom({ name, message, stack, expected, actual, cause }: Thrown): Error {
  const frames = stack.map((place) => `    at ${resolve(place)}`);
  return Object.assign(new Error(message, cause && { cause: errorFrom(cause) }), {
    name,
    stack: [`${name}: ${message}`, ...frames].join("\n"),
    ...(expected !== undefined && { expected, actual }),
  });
}

/** Vitest draws them itself. */
function withoutDiffs(message: string): string {
  const [start = "", ...rest] = message.split(`\n  ${DIFF_HEADING}`);
  return start + rest.map((part) => part.replace(/^(?:\n {2}[-+ …] .*)*/, "")).join("");
}
