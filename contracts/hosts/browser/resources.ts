// What all the tabs of a browser share: the files that pages load, and the list of what was not let through.
import { Sockets } from "../../page/wire/exchange.js";
import { HttpTransport } from "../../page/wire/http-transport.js";
import { Secrets } from "../../page/wire/secrets.js";
import type { Transport } from "../../page/wire/transport.js";
import type { InterceptedResponse } from "./page-driver.js";

const MAX_KEPT_BYTES = 64 * 1024 * 1024;
const MAX_REPLY_BYTES = 16 * 1024 * 1024;
const MAX_LISTED = 8;

const HEADINGS = {
  origin: "Requests to other origins were blocked, and --allow-origin lets scripts and styles through",
  refused: "The page's own requests were held back",
  missing: "Scripts, styles or requests of the page failed",
  error: "A script fails as the page opens",
} as const;

export class Resources {
  /** The paths that were never answered, as a long poll's is not. They are not waited for again. */
  readonly unanswered = new Set<string>();
  /** Whether a script of another origin was blocked. The page is then not what its visitors get. */
  lacksScripts = false;
  readonly #kept = new Map<string, InterceptedResponse>();
  readonly #notes = new Map<keyof typeof HEADINGS, Set<string>>();
  readonly #allowed: ReadonlySet<string>;
  readonly #timeoutSeconds: number;
  readonly #sockets = new Sockets();
  #keptBytes = 0;

  constructor(allowedOrigins: ReadonlySet<string>, timeoutSeconds: number) {
    this.#allowed = allowedOrigins;
    this.#timeoutSeconds = timeoutSeconds;
  }

  kept(url: string): InterceptedResponse | undefined {
    return this.#kept.get(url);
  }

  keep(url: string, answer: InterceptedResponse): void {
    this.#keptBytes += answer.body.length;
    if (this.#keptBytes <= MAX_KEPT_BYTES) this.#kept.set(url, answer);
  }

  /** A connection to an allowed origin, without the visitor's headers and cookies. */
  transportTo(origin: string): Transport | undefined {
    if (!this.#allowed.has(origin)) return undefined;
    return new HttpTransport({
      origin,
      exchange: this.#sockets.exchange,
      headers: {},
      timeoutSeconds: this.#timeoutSeconds,
      maxReplyBytes: MAX_REPLY_BYTES,
      secrets: new Secrets(),
    });
  }

  note(kind: keyof typeof HEADINGS, what: string): void {
    this.#notes.set(kind, (this.#notes.get(kind) ?? new Set<string>()).add(what));
  }

  get warnings(): string[] {
    return [...this.#notes].map(([kind, notes]) => {
      const more = notes.size > MAX_LISTED ? ` and ${notes.size - MAX_LISTED} more` : "";
      return `${HEADINGS[kind]}: ${[...notes].sort().slice(0, MAX_LISTED).join(", ")}${more}`;
    });
  }

  close(): void {
    this.#sockets.close();
  }
}
