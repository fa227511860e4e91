import { SECRET_WORDS } from "../words.js";

export const REDACTED = "[redacted]";

const TOKEN = /^[\w+/=%.-]{16,}$/;
const PARAMETER = /([?&](?:amp;)?([\w.-]+)=)([^&\s"'<>#\\]+)/g;
const COOKIELESS = /(?<=\/\()(?:[a-z]\([\w-]+\))+(?=\))/gi;
const USER_INFO = /(?<=\/\/)[^/\s"'<>]+(?=@)/g;
/** View state, plain or encrypted. */
const STATE = /\/wE[\w+/=%]{9,}|[A-Za-z\d+/]{100,}={0,2}/g;
/** A shorter value, or one of these, cannot be told from the page's own words. */
const MIN_LENGTH = 4;
const COMMON = /^(?:true|false|null|none)$/i;

function isSecretParameter(name: string, value: string): boolean {
  return SECRET_WORDS.name.test(name) || (SECRET_WORDS.doubtful.test(name) && value.length >= 8);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const htmlEncoded = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[character] ?? "#39"};`);

/** The values that must not reach a report, in every spelling that a page or an address may echo them in. */
export class Secrets {
  readonly #spellings = new Set<string>();

  /** A header or cookie value, and the parts of it that a server may show alone. */
  add(value: string): void {
    const [, scheme, credentials] = /^(\w+) (\S+)$/.exec(value) ?? [];
    const basic = scheme?.toLowerCase() === "basic" ? Buffer.from(credentials ?? "", "base64").toString() : "";
    const parts = value
      .split(/[&,;]/)
      .map((part) => part.slice(part.indexOf("=") + 1).replace(/^"|"$/g, ""))
      .filter((part) => part.length >= 8);
    for (const secret of [value, credentials ?? "", basic, basic.slice(basic.indexOf(":") + 1), ...parts]) {
      if (secret.length < MIN_LENGTH || COMMON.test(secret)) continue;
      const plain = decoded(secret);
      const escaped = encodeURIComponent(plain);
      const spellings = [
        secret,
        plain,
        escaped,
        escaped.replaceAll("%20", "+"),
        htmlEncoded(plain),
        JSON.stringify(plain).slice(1, -1),
      ];
      for (const spelling of spellings) this.#spellings.add(spelling.toLowerCase());
    }
  }

  /** A cookie that the server set may as well hold a preference, or what the visitor typed. */
  addCookie(name: string, value: string): void {
    if (TOKEN.test(value) || (SECRET_WORDS.name.test(name) && value.length >= 6)) this.add(value);
  }

  /** What the user gives to enter in a field. Only its name tells a secret, and a page may well ask for an "Author". */
  addEntry(name: string, value: string): void {
    if (SECRET_WORDS.field.test(name)) this.add(value);
  }

  addAddress(address: string): void {
    for (const [, , name = "", value = ""] of address.matchAll(PARAMETER))
      if (isSecretParameter(name, value)) this.add(value);
    for (const [segment] of address.matchAll(COOKIELESS)) for (const id of segment.split(/[()]/)) this.add(id);
  }

  redact(text: string): string {
    const lowered = text.toLowerCase();
    const present = [...this.#spellings]
      .filter((spelling) => lowered.includes(spelling))
      .sort((a, b) => b.length - a.length);
    const patterns = present.map((spelling) => {
      const literal = spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
      return spelling.length < 8 ? `(?<![a-z\\d])${literal}(?![a-z\\d])` : literal;
    });
    return (patterns.length > 0 ? text.replace(new RegExp(patterns.join("|"), "gi"), REDACTED) : text)
      .replace(PARAMETER, (whole, start: string, name: string, value: string) =>
        isSecretParameter(name, value) ? start + REDACTED : whole,
      )
      .replace(COOKIELESS, REDACTED)
      .replace(USER_INFO, REDACTED)
      .replace(STATE, REDACTED);
  }
}
