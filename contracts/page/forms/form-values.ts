// Values that a field may accept, the most natural first.
import fc from "fast-check";
import type { Field, FieldValue } from "../dom/model.js";
import { typeOf } from "../dom/read-actions.js";
import { type Screen, valueOf } from "../dom/screen.js";
import { type Check, comparedText } from "./validation.js";
import { type Format, parseAs, writeAs } from "./validator-values.js";
import { fitted, sampleText } from "./typing.js";

/** One of each shape that forms commonly ask for. */
const COMMON_TEXTS: readonly string[] = [
  "2",
  "a@example.com",
  "2020-02-03",
  "Mango-Guava7!",
  "10115",
  "2090-02-03",
  "http://example.com/a",
  "2025550100",
  "25",
  "Guava",
  "Papaya",
  "10:20",
  "Mango7Gu",
  "Mango7G!",
  "Mango and guava grow where it is warm.",
];

const PATTERN_SAMPLES = 40;
const LOOKAROUND = /\(\?<?[=!](?:\\.|\[(?:\\.|[^\]\\])*\]|\((?:\\.|[^()\\])*\)|[^()\\[])*\)/g;

/** It is lazy, since the first value usually does and generating from a pattern is slow. */
export function* valuesToTry(
  screen: Screen,
  field: Field,
  checks: readonly Check[],
  seed: number,
): Generator<FieldValue> {
  const current = valueOf(screen, field);
  if (typeof current === "boolean") return yield !current;
  if (typeof current === "object") return yield* optionsOf(field);
  for (const text of textsToTry(screen, field, current, checks, seed)) yield fitted(field, text);
}

/** The first option is often a prompt, so it comes last. */
export function optionsOf({ choices, role }: Field): number[][] {
  const open = choices.flatMap(({ disabled }, index) => (disabled ? [] : [[index]]));
  return role === "drop-down" ? [...open.slice(1), ...open.slice(0, 1)] : open;
}

function* textsToTry(
  screen: Screen,
  field: Field,
  current: string,
  checks: readonly Check[],
  seed: number,
): Generator<string> {
  const { min, max, step, minlength, pattern, placeholder } = field.node.attribs;
  yield sampleText(field, current);
  for (const { rule, field: checked } of checks) {
    if (rule?.kind === "range") yield* around(rule.format, [rule.min, rule.max]);
    if (rule?.kind === "compare")
      yield* around(rule.format, [comparedText(screen, checked === field ? rule.to : checked)]);
  }
  if (typeOf(field.node) === "number") yield String(Number(min ?? 0) + (Number(step) || 1));
  yield* [min, max, placeholder].flatMap((text) => text || []);
  if (Number(minlength) > 0) yield "Mango".padEnd(Math.min(Number(minlength), 10_000), "o");
  yield* COMMON_TEXTS;
  const patterns = [...checks.map(({ rule }) => (rule?.kind === "pattern" ? rule.pattern : undefined)), pattern];
  for (const source of patterns) if (source) yield* matching(source, seed);
}

/** Between the bounds, at them, and just beside them. */
function around(format: Format, bounds: readonly string[]): string[] {
  const numbers = bounds.map((bound) => parseAs(format, bound)).filter((value) => typeof value === "number");
  const [low, high = low] = numbers;
  if (low === undefined || high === undefined) return [...bounds, ...bounds.map((bound) => `${bound}a`)];
  const beside = [low + 1, low - 1].map((value) => writeAs(format, value));
  return numbers.length > 1 ? [...beside, writeAs(format, (low + high) / 2), ...bounds] : [...bounds, ...beside];
}

/** What the generator cannot express is left out of the pattern. Whoever asks tests each text against the real one. */
function matching(pattern: string, seed: number): string[] {
  const plain = pattern.replace(LOOKAROUND, "").replace(/(?<!\\)\\[bB]/g, "");
  const isAnchored = plain.startsWith("^") && plain.endsWith("$");
  let texts: string[];
  try {
    const arbitrary = fc.stringMatching(new RegExp(isAnchored ? plain : `^(?:${plain})$`), { size: "xsmall" });
    texts = fc.sample(arbitrary, { seed, numRuns: PATTERN_SAMPLES });
  } catch {
    return [];
  }
  // Request validation refuses what looks like markup, and a box holds no control characters.
  const typable = texts.filter((text) => !/<|&#|[^\P{Cc}]/u.test(text));
  const oddness = (text: string): number => text.replace(/[\p{L}\d]/gu, "").length;
  const mixed = plain === pattern ? [] : typable.map((text) => `Ma7!${text.slice(4)}`);
  return [...typable.toSorted((a, b) => oddness(a) - oddness(b)), ...mixed];
}
