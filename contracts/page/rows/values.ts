// Reads shown text as numbers and dates. The page's culture is not known, so each fair reading is kept.
import { TIME_WORDS } from "../words.js";

/** One number, with a sign, and a currency or a unit that is the same in all rows. */
const AMOUNT = /^([^\d]{0,5}?)([-−(]?)([^\d\s−(-]{0,4}\s?)(\d(?:[\d.,'’\s]*\d)?)([^\d]{0,12})$/u;
const CULTURES = [
  { point: ".", digits: /^(?:\d+|\d{1,3}(?:[,'’\s]\d{2,3})*[,'’\s]\d{3})(?:\.\d+)?$/ },
  { point: ",", digits: /^(?:\d+|\d{1,3}(?:[.'’\s]\d{3})+)(?:,\d+)?$/ },
] as const;

function amountIn(
  text: string,
  { point, digits }: (typeof CULTURES)[number],
): { number: number; unit: string } | undefined {
  const [, before = "", sign = "", symbol = "", body = "", after = ""] = AMOUNT.exec(text) ?? [];
  // A leading zero makes it a code, and so do letters that are joined to it, as in "A-17".
  if (
    !digits.test(body) ||
    /^0\d/.test(body) ||
    /\p{L}-?$/u.test((before + sign + symbol).replace(/^(?:CHF|kr|Rs|R)$/, ""))
  )
    return undefined;
  const [whole = "", fraction = "0"] = body.split(point);
  const number = Number(`${whole.replace(/\D/g, "")}.${fraction}`);
  const isNegative = sign !== "" || after.startsWith("-");
  return { number: isNegative ? -number : number, unit: (before + symbol + after).replace(/[-−()\s]/g, "") };
}

/** By the first culture that can read it. */
export function numberIn(text: string): number | undefined {
  return CULTURES.map((culture) => amountIn(text, culture)).find(Boolean)?.number;
}

/** The texts as numbers, once for each culture that can read them all. "2 KB" and "1 MB" cannot be compared. */
export function asNumbers(texts: readonly string[]): number[][] {
  return CULTURES.flatMap((culture) => {
    const amounts = texts.flatMap((text) => amountIn(text, culture) ?? []);
    const isReadable = amounts.length === texts.length && new Set(amounts.map(({ unit }) => unit)).size === 1;
    return isReadable ? [amounts.map(({ number }) => number)] : [];
  });
}

const TIME = /(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?/;
const DATE_ORDERS = ["ymd", "dmy", "mdy"] as const;
const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "ru", "tr"];

/** Each name and abbreviation that a month has in a date, with its number. */
function monthNames(): Map<string, number> {
  const names = new Map<string, number>([["sep", 9]]);
  for (const locale of MONTH_LOCALES) {
    for (const month of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(locale, { day: "numeric", month });
      for (let at = 0; at < 12; at++) {
        const name = format.formatToParts(new Date(2001, at, 15)).find(({ type }) => type === "month")?.value ?? "";
        names.set(name.toLowerCase().replace(".", ""), at + 1);
      }
    }
  }
  return names;
}

function secondsIn(text: string): number {
  const [, hours = "0", minutes = "0", seconds = "0"] = TIME.exec(text) ?? [];
  const isAfternoon = TIME_WORDS.afternoon.test(text);
  const hour =
    isAfternoon || TIME_WORDS.morning.test(text) ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return (hour * 60 + Number(minutes)) * 60 + Number(seconds);
}

function momentIn(text: string, order: string, months: ReadonlyMap<string, number>): number | undefined {
  const date = text.replace(TIME, " ");
  const parts = (date.match(/\d+/g) ?? []).map(Number);
  // A weekday comes before the month, and may be spelt like one.
  const named = (date.toLowerCase().match(/\p{L}+/gu) ?? []).flatMap((word) => months.get(word) ?? []).at(-1);
  if (parts.length === 0) return TIME.test(text) ? secondsIn(text) : undefined;
  if (named !== undefined && parts.length === 2) parts.splice(order.indexOf("m"), 0, named);
  else if (!/\d(?:([-/.]) ?\d\d?\1 ?|年\d\d?月|년 \d\d?월 )\d/.test(date)) return undefined;
  const [year = 0, month = 0, day = 0] = [..."ymd"].map((part) => parts[order.indexOf(part)]);
  const hasYear = year >= 1000 || (order !== "ymd" && /\D\d\d\D*$/.test(date));
  if (parts.length !== 3 || !hasYear || month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  const fullYear = year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
  return Date.UTC(fullYear, month - 1, day) / 1000 + secondsIn(text);
}

/** The texts as moments, once for each order of day, month and year that can read them all. */
export function asDates(texts: readonly string[]): number[][] {
  if (!texts.every((text) => /\d\D+\d/.test(text))) return [];
  const months = texts.some((text) => /\p{L}{3}/u.test(text)) ? monthNames() : new Map<string, number>();
  return DATE_ORDERS.flatMap((order) => {
    const moments = texts.flatMap((text) => momentIn(text, order, months) ?? []);
    return moments.length === texts.length ? [moments] : [];
  });
}
