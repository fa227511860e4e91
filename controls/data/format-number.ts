import { type Decimal, fractionDigits, roundTo, shift, toDecimal, wholeDigits } from "./decimal.js";
import { formatCustomNumber } from "./format-custom-number.js";
import { layoutOf, symbolsOf } from "./number-symbols.js";

const STANDARD = /^([a-z])(\d{1,2})?$/i;

/** A number in one of .NET's standard formats, such as "N2", or in a custom one, such as "#,##0.00". */
export function formatNumber(value: number | bigint, format: string, culture: string): string {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  // Most numbers are shown with no format, and JavaScript writes those of ordinary size as .NET does.
  if (format === "" && typeof value === "number" && Math.abs(value) >= 0.001 && Math.abs(value) < 1e15)
    return String(value).replace(".", symbolsOf(culture).decimal);
  const number = toDecimal(value);
  const standard = STANDARD.exec(format || "G");
  if (!standard) return formatCustomNumber(number, format, symbolsOf(culture));
  const [, letter = "", given] = standard;
  const precision = given === undefined ? undefined : Number(given);
  const { decimal, currencyDecimals } = symbolsOf(culture);
  switch (letter.toUpperCase()) {
    case "C":
      return laidOut(number, precision ?? currencyDecimals, "currency", culture);
    case "N":
      return laidOut(number, precision ?? 2, "decimal", culture);
    case "P":
      return laidOut(shift(number, 2), precision ?? 2, "percent", culture);
    case "F":
      return plain(roundTo(number, number.point + (precision ?? 2)), precision ?? 2, decimal);
    case "E":
      return inCaseOf(letter, scientific(roundTo(number, (precision ?? 6) + 1), precision ?? 6, 3, decimal));
    case "G":
      return inCaseOf(
        letter,
        general(number, precision, typeof value === "bigint" || Number.isSafeInteger(value), decimal),
      );
    case "R":
      return general(
        number,
        undefined,
        typeof value === "bigint" || Number.isSafeInteger(value),
        decimal,
      ).toUpperCase();
    case "D":
      return (
        (number.negative ? "-" : "") +
        String(whole(value, format))
          .replace("-", "")
          .padStart(precision ?? 0, "0")
      );
    case "X":
      return inCaseOf(letter, hexadecimal(whole(value, format)).padStart(precision ?? 0, "0"));
    default:
      throw new RangeError(
        `"${format}" is not a format for a number. The standard ones are C, D, E, F, G, N, P, R and X.`,
      );
  }
}

function inCaseOf(letter: string, text: string): string {
  return letter === letter.toUpperCase() ? text.toUpperCase() : text;
}

function laidOut(number: Decimal, decimals: number, style: string, culture: string): string {
  const rounded = roundTo(number, number.point + decimals);
  const exact = `${rounded.negative ? "-" : ""}${wholeDigits(rounded) || "0"}e${style === "percent" ? -2 : 0}`;
  return layoutOf(culture, style, decimals > 0 ? "1" : "0")
    .formatToParts(exact as Intl.StringNumericLiteral)
    .map(({ type, value }) =>
      type === "fraction" ? fractionDigits(rounded).padEnd(decimals, "0") : type === "minusSign" ? "-" : value,
    )
    .join("");
}

function plain(number: Decimal, decimals: number, point: string): string {
  const fraction = fractionDigits(number).padEnd(decimals, "0");
  return (number.negative ? "-" : "") + (wholeDigits(number) || "0") + (fraction && point + fraction);
}

function scientific(number: Decimal, decimals: number, exponentDigits: number, point: string): string {
  const exponent = number.digits === "" ? 0 : number.point - 1;
  return `${plain(shift(number, -exponent), decimals, point)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(exponentDigits, "0")}`;
}

/** With no precision it keeps every digit, so that saving what was shown changes nothing. */
function general(number: Decimal, precision: number | undefined, isInteger: boolean, point: string): string {
  const rounded = precision ? roundTo(number, precision) : number;
  const fits = rounded.point > -4 && rounded.point <= (precision || (isInteger ? Infinity : 15));
  return fits ? plain(rounded, 0, point) : scientific(rounded, 0, 2, point);
}

function whole(value: number | bigint, format: string): bigint {
  if (typeof value === "number" && !Number.isInteger(value))
    throw new RangeError(`The format "${format}" is for whole numbers, but it was given ${value}.`);
  return BigInt(value);
}

/** A negative number is in two's complement, in the fewest 32-bit words that hold it. */
function hexadecimal(value: bigint): string {
  let bits = 32;
  while (BigInt.asIntN(bits, value) !== value) bits += 32;
  return BigInt.asUintN(bits, value).toString(16);
}
