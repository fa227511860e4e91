import { isOrdered } from "./order.js";
import { asDates, asNumbers } from "./values.js";

/** "ranked" is an order of the page's own, such as Low, Medium, High. */
export type ColumnOrder = "ordered" | "ranked" | "numbers as text" | "dates as text" | "unordered";

/** So few names are in some fair order, whatever it is. */
const MAX_RANKS = 3;
/** Languages whose alphabets are not in the English order. */
const COLLATIONS = ["sv", "da", "es", "cs", "pl", "tr", "zh", "zh-u-co-stroke", "ja", "de-u-co-phonebk"];

const eitherWay = (values: readonly unknown[]): boolean => isOrdered(values, 1) || isOrdered(values, -1);

/** How a column's texts are ordered, up or down. */
export function orderOf(cells: readonly string[]): ColumnOrder {
  const texts = withoutNulls(cells);
  const [dates, numbers] = [asDates(texts), asNumbers(texts)];
  if (texts.length < 2 || [...dates, ...numbers].some(eitherWay) || areVersionsInOrder(texts)) return "ordered";
  if (dates.length + numbers.length > 0)
    return eitherWay(texts) ? (dates.length > 0 ? "dates as text" : "numbers as text") : "unordered";
  if (isAlphabetical(texts) || eitherWay(texts.map((text) => text.split(" ").at(-1)))) return "ordered";
  const runs = texts.filter((text, at) => text !== texts[at - 1]);
  const keepsEqualsTogether = new Set(runs).size === runs.length;
  return keepsEqualsTogether && (runs.length < texts.length || runs.length <= MAX_RANKS) ? "ranked" : "unordered";
}

/** A null shows as nothing, as a dash, or as one word among numbers. */
function withoutNulls(cells: readonly string[]): string[] {
  const texts = cells.filter((text) => /[^\s\p{Pd}]/u.test(text));
  const numeric = texts.filter((text) => /\d/.test(text));
  const words = new Set(texts.filter((text) => !/\d/.test(text)));
  return words.size === 1 && numeric.length > 1 ? numeric : texts;
}

/** 1.9 comes before 1.10. */
function areVersionsInOrder(texts: readonly string[]): boolean {
  if (!texts.every((text) => /^\d+(?:\.\d\d?)+$/.test(text))) return false;
  return eitherWay(texts.map((text) => text.replace(/\d+/g, (part) => part.padStart(9, "0"))));
}

function isAlphabetical(texts: readonly string[]): boolean {
  // Databases pass over hyphens and apostrophes.
  if (eitherWay(texts) || eitherWay(texts.map((text) => text.replace(/['’-]/g, "")))) return true;
  return COLLATIONS.some((locale) => {
    const { compare } = new Intl.Collator(locale);
    const steps = texts.slice(1).map((text, at) => compare(texts[at] ?? "", text));
    return steps.every((step) => step <= 0) || steps.every((step) => step >= 0);
  });
}
