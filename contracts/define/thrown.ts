// Turns what a user's check threw into plain data, so that it can be redacted, and shown by any runner and report.
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { structuredPatch } from "diff";
import type { Thrown } from "../report/report.js";

type Redact = (text: string) => string;

interface AssertionLike {
  readonly message?: unknown;
  readonly cause?: unknown;
  readonly expected?: unknown;
  readonly actual?: unknown;
  /** Of chai and vitest. */
  readonly showDiff?: boolean;
  /** Of node:assert. */
  readonly code?: string;
  readonly operator?: string;
  readonly generatedMessage?: boolean;
}

const KIT = fileURLToPath(new URL("../", import.meta.url));
/** The frames beyond the suite's are those of whoever started the run. */
const SUITE = fileURLToPath(new URL("../suite/run-law.", import.meta.url));
const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/;
const COLOURS = /\p{Cc}\[[\d;]*m/gu;
const MAX_CAUSES = 4;
const MAX_LINES = { message: 10, diff: 24 };
const MAX_DIFF_EDITS = 2000;

export const DIFF_HEADING = "Expected (-) and found (+):";

/** `statedAt` stands in for the place, if the error has none in the user's code. */
export function thrownFrom(error: unknown, redact: Redact, statedAt: readonly string[] = [], depth = 0): Thrown {
  const assertion: AssertionLike = typeof error === "object" && error !== null ? error : {};
  const stack = placesIn(error);
  return {
    name: redact(error instanceof Error ? error.name : "Error"),
    message: messageOf(error, assertion, redact),
    stack: stack.length > 0 ? stack : statedAt,
    ...(isComparison(assertion) && comparedValues(assertion, redact)),
    ...(assertion.cause != null && depth < MAX_CAUSES && { cause: thrownFrom(assertion.cause, redact, [], depth + 1) }),
  };
}

/** The frames of the user's own code, as `file:line:column`, the innermost first. */
export function placesIn(error: unknown): string[] {
  const trace = error instanceof Error ? (error.stack ?? "").replace(error.message, "") : "";
  const frames = trace.split("\n").flatMap((line) => {
    const [, source = "", row, column] = FRAME.exec(line) ?? [];
    const file = source.startsWith("file:") && URL.canParse(source) ? fileURLToPath(source) : source;
    return isAbsolute(file) ? [{ file, row, column }] : [];
  });
  const isUsers = ({ file }: { file: string }): boolean =>
    !file.startsWith(KIT) && !/[\\/]node_modules[\\/]/.test(file);
  const end = frames.findIndex(({ file }) => file.startsWith(SUITE));
  return frames
    .slice(0, end < 0 ? undefined : end)
    .filter(isUsers)
    .map(({ file, row, column }) => `${relative(process.cwd(), file)}:${row}:${column}`);
}

/** The message, its place and its diff, then the same for each cause. */
export function describeAssertion({ message, stack: [place], expected, actual, cause }: Thrown): string[] {
  const sentences = message.split("\n").filter((line) => line.trim() !== "");
  const diff = expected === undefined || actual === undefined ? [] : diffOf(expected, actual);
  const [because, ...more] = cause ? describeAssertion(cause) : [];
  return [
    ...atMost(MAX_LINES.message, sentences),
    ...(place === undefined ? [] : [`In ${place}`]),
    ...(diff.length > 0 ? [DIFF_HEADING, ...atMost(MAX_LINES.diff, diff)] : []),
    ...(because === undefined ? [] : [`Caused by: ${because}`, ...more]),
  ];
}

function messageOf(error: unknown, assertion: AssertionLike, redact: Redact): string {
  const given =
    typeof assertion.message === "string" ? assertion.message : typeof error === "string" ? error : show(error);
  const whole = given.replace(COLOURS, "") || (error instanceof Error ? error.name : "");
  // node:assert writes a diff of its own into the message.
  const message = assertion.generatedMessage && isComparison(assertion) ? (whole.split("\n")[0] as string) : whole;
  const values = show([assertion.actual, assertion.expected]);
  // Assertions cut long values short, and the start of a secret is no longer recognised as one.
  return redact(redact(values) === values ? message : message.replace(/'[^']*(?:…'|'\.\.\.)/g, "'…'"));
}

function isComparison({ code, operator = "", showDiff, expected, actual }: AssertionLike): boolean {
  if (code === "ERR_ASSERTION") return /^(?:deep)?(?:strict)?equal$/i.test(operator);
  return showDiff ?? (expected !== undefined && actual !== undefined);
}

function comparedValues({ expected, actual }: AssertionLike, redact: Redact): Pick<Thrown, "expected" | "actual"> {
  const areTexts = typeof expected === "string" && typeof actual === "string";
  const text = (value: unknown): string => redact(areTexts ? (value as string) : show(value));
  return { expected: text(expected), actual: text(actual) };
}

function show(value: unknown): string {
  return inspect(value, { compact: false, sorted: true, depth: 8, maxArrayLength: 1000, maxStringLength: null });
}

function diffOf(expected: string, actual: string): string[] {
  const options = { context: 2, maxEditLength: MAX_DIFF_EDITS };
  const { hunks = [] } = structuredPatch("", "", `${expected}\n`, `${actual}\n`, "", "", options) ?? {};
  return hunks.flatMap(({ lines }, at) => [
    ...(at > 0 ? ["  …"] : []),
    ...lines.map((line) => `${line.charAt(0)} ${line.slice(1)}`),
  ]);
}

function atMost(limit: number, lines: readonly string[]): readonly string[] {
  return lines.length > limit ? [...lines.slice(0, limit - 1), `… and ${lines.length - limit + 1} more lines`] : lines;
}
