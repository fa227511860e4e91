// Reads a text file however an editor on Windows saved it.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

export interface DecodedText {
  readonly text: string;
  /** Gives bytes in the file's own encoding. */
  encode(text: string): Uint8Array;
}

/** By its first bytes: a byte-order mark, or else the zeros beside a character of ASCII. The longest come first. */
const WIDE_ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:fffe|..00)0000/, "utf-32le"],
  [/^0000(?:feff|00..)/, "utf-32be"],
  [/^(?:fffe|..00)/, "utf-16le"],
  [/^(?:feff|00..)/, "utf-16be"],
];
const BYTE_ORDER_MARK = "\uFEFF";

export function decode(bytes: Buffer): DecodedText {
  const encoding = encodingOf(bytes);
  const whole = iconv.decode(bytes, encoding, { stripBOM: false });
  const addBOM = whole.startsWith(BYTE_ORDER_MARK);
  return { text: addBOM ? whole.slice(1) : whole, encode: (text) => iconv.encode(text, encoding, { addBOM }) };
}

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  const wide = WIDE_ENCODINGS.find(([pattern]) => pattern.test(start));
  if (wide) return wide[1];
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (declared !== undefined && !/^utf/i.test(declared) && iconv.encodingExists(declared)) return declared;
  return isUtf8(bytes) || start.startsWith("efbbbf") ? "utf-8" : "windows-1252";
}
