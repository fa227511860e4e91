import { countOf } from "./outcome.js";
import type { Failure } from "./report.js";

const MAX_LINES = 10;
const MAX_LINE_LENGTH = 200;

export type FailureParts = Omit<Failure, "message"> & {
  readonly shrunkFrom?: number;
  /** Puts the trace and the state in the text, for a failure that makes no sense without them. */
  readonly showsTrace?: boolean;
};

/** Page text is not to be trusted with a terminal, so control characters are spelled out. */
export function printable(line: string, maxLength = MAX_LINE_LENGTH): string {
  const safe = line.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return safe.length > maxLength ? `${safe.slice(0, maxLength - 1)}…` : safe;
}

function block(lines: readonly string[], limit = MAX_LINES): string {
  const shown =
    lines.length > limit ? [...lines.slice(0, limit - 1), `… and ${lines.length - limit + 1} more lines`] : lines;
  return shown.map((line) => `  ${printable(line, 2 * MAX_LINE_LENGTH)}`).join("\n");
}

export function composeFailure(
  subject: string,
  law: string,
  says: string,
  parts: FailureParts,
  isAdvice = false,
): Failure {
  const { shrunkFrom = 0, showsTrace, ...failure } = parts;
  const steps = failure.pages ? ["open the page", ...failure.steps].map((step, index) => `${index + 1}. ${step}`) : [];
  const closing = [
    // The list that a reader sees counts the opening as a step.
    shrunkFrom > failure.steps.length && `Shrunk from ${countOf(shrunkFrom + 1, "step")}.`,
    failure.replay && `Replay: ${failure.replay}`,
  ];
  const paragraphs = [
    isAdvice ? `Advice for ${printable(subject)}, on ${law}: ${says}` : `${printable(subject)} breaks ${law}: ${says}`,
    block(failure.setting.map((condition) => `Given: ${condition}`)),
    block(steps, Infinity),
    block(failure.difference, failure.thrown ? Infinity : MAX_LINES),
    showsTrace && failure.trace?.length && `Last request, by phase:\n${block(failure.trace)}`,
    showsTrace && failure.state?.length && `State that differed:\n${block(failure.state, 6)}`,
    [failure.cause && `Likely cause: ${failure.cause}`, closing.filter(Boolean).join(" ")].filter(Boolean).join("\n"),
  ];
  return { message: paragraphs.filter(Boolean).join("\n\n"), ...failure };
}
