import type { Field } from "../dom/model.js";
import { typeOf } from "../dom/read-actions.js";
import { INPUT_WORDS } from "../words.js";

/** Browsers let only well-formed values into these. */
const TYPED_SAMPLES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["number", ["2", "3"]],
  ["range", ["2", "3"]],
  ["email", ["a@example.com", "b@example.com"]],
  ["url", ["http://example.com/a", "http://example.com/b"]],
  ["date", ["2020-02-03", "2020-02-04"]],
  ["time", ["10:20", "10:21"]],
  ["datetime-local", ["2020-02-03T10:20", "2020-02-04T10:20"]],
  ["month", ["2020-02", "2020-03"]],
  ["week", ["2020-W05", "2020-W06"]],
  ["color", ["#102030", "#102031"]],
  ["tel", ["5550100", "5550101"]],
]);

/** What a box takes, going by the words of its label and name. */
const NAMED_SAMPLES: readonly (readonly [RegExp, readonly [string, string] | undefined])[] = [
  [INPUT_WORDS.email, TYPED_SAMPLES.get("email")],
  [INPUT_WORDS.phone, TYPED_SAMPLES.get("tel")],
  [INPUT_WORDS.date, TYPED_SAMPLES.get("date")],
  [INPUT_WORDS.url, TYPED_SAMPLES.get("url")],
  [INPUT_WORDS.postcode, ["10115", "10117"]],
  [INPUT_WORDS.year, ["2020", "2021"]],
  [INPUT_WORDS.number, TYPED_SAMPLES.get("number")],
];
const FORMATTED = /^[^\p{L}]*\d[^\p{L}]*(?:[AP]M)?$/u;

export const AWKWARD_TYPING: readonly string[] = [
  "0",
  "-1",
  'Zoë\'s "café" 抹茶',
  "a|b,c$d;e",
  " padded ",
  "1.5",
  "x".repeat(70),
  "100% + 1",
];

/** Whether the text is a number, an amount or a date, so that the page may rightly refuse anything else. */
export function looksFormatted(text: string): boolean {
  return FORMATTED.test(text);
}

export function takesAnyText(field: Field): boolean {
  return field.role === "text area" || (field.role === "text box" && !TYPED_SAMPLES.has(typeOf(field.node)));
}

export function fitted(field: Field, text: string): string {
  const limit = Number(field.node.attribs.maxlength);
  return limit > 0 ? text.slice(0, limit) : text;
}

/** Values for a box whose name says that it takes only one kind. */
export function namedSamples({ label, name }: Field): readonly string[] | undefined {
  const words = `${label} ${name.slice(name.lastIndexOf("$") + 1)}`
    .replace(/([a-z])(?=[A-Z\d])|_|\btxt/g, "$1 ")
    .toLowerCase();
  return NAMED_SAMPLES.find(([pattern]) => pattern.test(words))?.[1];
}

/** Text that differs from the current one, and that the field is likely to accept. */
export function sampleText(field: Field, current: string): string {
  const declared = TYPED_SAMPLES.get(typeOf(field.node));
  if (looksFormatted(current) && (!declared || /number|range/.test(typeOf(field.node)))) {
    return current.replace(/\d+/, (digits) =>
      String(
        Number(digits) + (Number(digits) > 1 && Number(digits) !== Number(field.node.attribs.min) ? -1 : 1),
      ).padStart(digits.length, "0"),
    );
  }
  const samples =
    declared ?? namedSamples(field) ?? (field.role === "text area" ? ["Mango\nPapaya", "Guava"] : ["Mango", "Guava"]);
  return samples.map((sample) => fitted(field, sample)).find((sample) => sample !== current) ?? "";
}
