import { randomBytes } from "node:crypto";

/** The session's part of a segment such as "/(X(1)S(abc)F(def))/". */
const SESSION_ID = /(?<=(?:\/\(|\))S\()[\w-]+(?=\))/;

/** One visitor's sessions that are kept in the address, where forgetting cookies does not end them. */
export class CookielessSessions {
  /** For each id that was used: the one to send in its place, once it has expired. */
  readonly #replacements = new Map<string, string>();

  /** The server treats an id that it has never seen as it does one that has timed out. */
  expire(): void {
    const unknown = Array.from(randomBytes(24), (byte) => String.fromCharCode(97 + (byte % 26))).join("");
    for (const id of this.#replacements.keys()) this.#replacements.set(id, unknown);
  }

  addressFor(url: string): string {
    if (!url.includes("S(")) return url;
    return url.replace(SESSION_ID, (id) => {
      const sent = this.#replacements.get(id) ?? id;
      this.#replacements.set(sent, sent);
      return sent;
    });
  }
}
