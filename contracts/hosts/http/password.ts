// Recognises a password however a page, an address or an error spells it.
import { REDACTED, Secrets } from "../../page/wire/secrets.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };
/** Shorter text turns up inside other words, and in base 64, by chance. */
const MIN_TELLING_LENGTH = 8;

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");

/** Encoders differ in which characters they escape, so each character may come in any of its spellings. */
function spellingsOf(character: string): string {
  const code = character.codePointAt(0) as number;
  const units = character.split("").map((unit) => hex(unit.charCodeAt(0), 4));
  const percent = "%(?:25)*";
  const spellings = [
    `&(?:amp;)*(?:#0*${code}|#x0*${hex(code, 1)}|${ENTITIES[character] ?? "(?!)"});`,
    [...Buffer.from(character)].map((byte) => percent + hex(byte, 2)).join(""),
    units.map((unit) => `(?:${percent}|\\\\+)u${unit}`).join(""),
    ...(code < 256 ? [`(?:${percent}|\\\\+x)${hex(code, 2)}`] : []),
    ...(character === " " ? ["\\+", "&nbsp;"] : []),
    `${/["'/\\]/.test(character) ? "\\\\{0,3}" : ""}${literally(character)}`,
  ];
  return `(?:${spellings.join("|")})`;
}

/** The part of its base 64 that the bytes around it do not change, at each of the three offsets that it can have. */
function inBase64(password: string): string[] {
  const bytes = Buffer.from(password);
  return [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString("base64")
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  );
}

export function patternOf(password: string): RegExp {
  const spell = (text: string): string => Array.from(text, spellingsOf).join("");
  // A page shows a run of spaces as one.
  const texts = [...new Set([password, password.replace(/\s+/g, " ").trim() || password])].map(spell).join("|");
  const encoded = [...inBase64(password), Buffer.from(password).toString("hex")]
    .filter(({ length }) => length >= MIN_TELLING_LENGTH)
    .map(spell);
  const plain = password.length < MIN_TELLING_LENGTH ? `(?<=^|[^a-z\\d]|%[\\da-f]{2})(?:${texts})(?![a-z\\d])` : texts;
  return new RegExp([plain, ...encoded].join("|"), "gi");
}

/** Also hides the passwords that sign-ins have used so far. */
export class SecretsAndPasswords extends Secrets {
  readonly #patterns: () => readonly RegExp[];

  constructor(patterns: () => readonly RegExp[]) {
    super();
    this.#patterns = patterns;
  }

  override redact(text: string): string {
    return super.redact(this.#patterns().reduce((rest, pattern) => rest.replace(pattern, REDACTED), text));
  }
}
