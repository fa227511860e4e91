// Values by which a form can be followed: each one new, unlike the others, and of the kind that its field holds.
import type { Field, FieldValue } from "../dom/model.js";
import { sameFieldValue, type Screen, valueOf, withInput } from "../dom/screen.js";
import { type Check, checksOn, passes } from "./validation.js";
import { optionsOf, valuesToTry } from "./form-values.js";
import { kindOfInput } from "./page-forms.js";
import { fitted, looksFormatted, namedSamples, sampleText, takesAnyText } from "./typing.js";

export type Entry = readonly [field: Field, value: FieldValue];

const WORDS = (
  "Lychee Quince Damson Medlar Pomelo Feijoa Loquat Jujube Durian Longan Sapote Kumquat " +
  "Rambutan Tamarind Soursop Bilberry Bergamot Mulberry Physalis Pitaya Salak Yuzu Acerola Cherimoya"
).split(" ");
const MAX_FIELDS = 16;
const BEYOND_BOUNDS = ["-1", "0", "1000000", "1900-01-01", "2999-01-01"];

export const takesWords = (field: Field): boolean =>
  takesAnyText(field) &&
  !namedSamples(field) &&
  !looksFormatted(String(field.initial)) &&
  !/@|:\/\//.test(String(field.initial));

/**
 * A new value for each field that takes one, which its validators accept. No word is one that `shown` holds. Of an
 * input that each row has only the first is changed, since rows may move.
 */
export function newValues(start: Screen, fields: readonly Field[], shown: string): Entry[] {
  const words = WORDS.filter((word) => !shown.includes(word));
  const entries: Entry[] = [];
  let screen = start;
  for (const field of fields) {
    if (entries.length === MAX_FIELDS) break;
    if (field.role === "password box" || entries.some(([other]) => kindOfInput(other) === kindOfInput(field))) continue;
    const checks = checksOn(screen, field);
    for (const value of candidates(screen, field, checks, words)) {
      const isTaken = typeof value === "string" && (value === "" || entries.some(([, other]) => other === value));
      if (isTaken || sameFieldValue(value, valueOf(screen, field))) continue;
      const entered = withInput(screen, field, value);
      if (!checks.every((check) => passes(entered, check))) continue;
      screen = entered;
      entries.push([field, value]);
      break;
    }
  }
  return entries;
}

function* candidates(screen: Screen, field: Field, checks: readonly Check[], words: string[]): Generator<FieldValue> {
  const current = valueOf(screen, field);
  if (typeof current === "string") {
    const texts = takesWords(field) ? words : neighboursOf(sampleText(field, current));
    yield* texts.map((text) => fitted(field, text));
    if (checks.length === 0) return;
  }
  yield* valuesToTry(screen, field, checks, 1);
}

/** They rise, so that the second of two dates is the later one. */
function neighboursOf(sample: string): string[] {
  const raised = (by: number): string =>
    /\d/.test(sample)
      ? sample.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + by).padStart(digits.length, "0"))
      : sample.replace(/\w(?=@|$)/, (letter) => letter + "x".repeat(by));
  return [0, 1, 2, 3, 4, 5].map(raised);
}

/** A value that a visitor could enter, and that the validator refuses. */
export function refusedValue(screen: Screen, check: Check): FieldValue | undefined {
  const { field } = check;
  const values: FieldValue[] =
    typeof field.initial === "string"
      ? ["", ...BEYOND_BOUNDS, "Mango", "?"].map((text) => fitted(field, text))
      : [valueOf(screen, field), ...optionsOf(field)];
  return values.find((value) => !passes(withInput(screen, field, value), check));
}
