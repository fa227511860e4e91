// How the range and compare validators read and write text in the page's culture.

export interface Format {
  /** String, Integer, Double, Currency or Date. */
  readonly type: string;
  readonly decimal: string;
  readonly group: string;
  /** 0 if groups may have any size. */
  readonly groupSize: number;
  /** How many decimals an amount may have. */
  readonly digits: number;
  /** "mdy", "dmy" or "ymd". */
  readonly dateOrder: string;
  /** The last year that two digits can mean. */
  readonly cutoffYear: number;
}

const DAY = 86_400_000;
const YEAR_FIRST = /^(\d{4}|\d{2})([-/]|\. ?)(\d{1,2})\2(\d{1,2})\.?$/;
const YEAR_LAST = /^(\d{1,2})([-/]|\. ?)(\d{1,2})(?:\s|\2)(\d{4}|\d{2})(?:\sг\.|\.)?$/;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** A date is a number of days. Text that is not of the type gives `undefined`. */
export function parseAs(format: Format, text: string): number | string | undefined {
  const trimmed = text.trim();
  switch (format.type) {
    case "Integer":
      return /^[-+]?\d+$/.test(trimmed) ? Number(trimmed) : undefined;
    case "Double":
      return parseNumber(trimmed, "\\d*", `(?:${escaped(format.decimal)}(\\d*))?`);
    case "Currency": {
      const [first, rest] = format.groupSize > 0 ? [`{1,${format.groupSize}}`, `{${format.groupSize}}`] : ["+", "+"];
      const decimals = format.digits > 0 ? `(?:${escaped(format.decimal)}(\\d{0,${format.digits}}))?` : "";
      return parseNumber(trimmed, `\\d${first}(?:${escaped(format.group)}\\d${rest})+|\\d*`, decimals);
    }
    case "Date":
      return parseDate(format, trimmed);
    default:
      return text;
  }
}

function parseNumber(text: string, wholePattern: string, decimalsPattern: string): number | undefined {
  const [, sign, whole = "", decimals = ""] =
    new RegExp(`^([-+]?)(${wholePattern})${decimalsPattern}$`).exec(text) ?? [];
  return whole + decimals === "" ? undefined : Number(`${sign}0${whole.replace(/\D/g, "")}.${decimals}0`);
}

function parseDate({ dateOrder, cutoffYear }: Format, text: string): number | undefined {
  const [first, last] = [YEAR_FIRST.exec(text), YEAR_LAST.exec(text)];
  let parts: (string | undefined)[];
  if (first && (first[1]?.length === 4 || dateOrder === "ymd")) parts = [first[1], first[3], first[4]];
  else if (!last || dateOrder === "ymd") return undefined;
  else parts = dateOrder === "mdy" ? [last[4], last[1], last[3]] : [last[4], last[3], last[1]];

  const [written = 0, month = 0, day = 0] = parts.map(Number);
  const year = parts[0]?.length === 4 ? written : cutoffYear - ((cutoffYear - written) % 100);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY : undefined;
}

/** Every culture reads a date that starts with a year of four digits. */
export function writeAs(format: Format, value: number): string {
  if (format.type === "Date") return new Date(Math.round(value) * DAY).toISOString().slice(0, 10);
  const digits = format.type === "Integer" ? 0 : format.type === "Currency" ? format.digits : 6;
  return String(Number(value.toFixed(digits))).replace(".", format.decimal);
}
