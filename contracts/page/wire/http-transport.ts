import { CookieJar } from "tough-cookie";
import { resolveAddress } from "./address.js";
import { describeFailure } from "./connection-failure.js";
import { CookielessSessions } from "./cookieless.js";
import { refuseErrorPage } from "./error-page.js";
import { CannotCheckError, type CannotCheckReason, LeftOriginError } from "./errors.js";
import type { Exchange, Incoming, Outgoing, Pending } from "./exchange.js";
import type { Secrets } from "./secrets.js";
import type { Reply, Submission, Transport } from "./transport.js";
import { decodeBody, encodeBody, urlEncode } from "./wire.js";
import { COOKIE_WORDS } from "../words.js";

export interface HttpSettings {
  readonly origin: string;
  readonly exchange: Exchange;
  /** Sent with every request, by lower-case name. A cookie header here seeds the visitor's cookies. */
  readonly headers: Readonly<Record<string, string>>;
  readonly timeoutSeconds: number;
  readonly maxReplyBytes: number;
  /** Learns the cookies and addresses that the server hands out. */
  readonly secrets: Secrets;
  /** Throws to stop a request, a redirected one included. */
  readonly screen?: (submission: Submission) => void;
}

export interface Cookie {
  readonly name: string;
  readonly value: string;
}

const MAX_REDIRECTS = 10;
/** ASP.NET decides from this whether the browser can post back by script and take partial updates. */
export const USER_AGENT =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36 control-contracts";
/** Pages read the languages without looking whether there are any. */
const BROWSER_HEADERS = {
  "user-agent": USER_AGENT,
  accept: "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
  "accept-language": "en-US,en;q=0.9",
};
const PARTIAL_HEADERS = {
  accept: "*/*",
  "cache-control": "no-cache",
  "x-microsoftajax": "Delta=true",
  "x-requested-with": "XMLHttpRequest",
};

export class HttpTransport implements Transport {
  readonly #settings: HttpSettings;
  /** Those of the settings, but for the cookies, which go through the jar. */
  readonly #givenHeaders: HttpSettings["headers"];
  readonly #cookieless = new CookielessSessions();
  #cookies: CookieJar;

  constructor(settings: HttpSettings) {
    const { cookie: _, ...givenHeaders } = settings.headers;
    this.#settings = settings;
    this.#givenHeaders = givenHeaders;
    this.#cookies = this.#givenCookies();
  }

  /** Those that the server has set and not taken back. */
  cookies(): Cookie[] {
    const given = this.#givenCookies().getCookiesSync(this.#settings.origin);
    return this.#cookies
      .getCookiesSync(this.#settings.origin, { allPaths: true })
      .filter(({ key, value }) => !given.some((other) => other.key === key && other.value === value))
      .map(({ key, value }) => ({ name: key, value }));
  }

  /** As if the server had set them. */
  addCookies(cookies: readonly Cookie[]): void {
    for (const { name, value } of cookies)
      this.#cookies.setCookieSync(`${name}=${value}; Path=/`, this.#settings.origin, { ignoreError: true });
  }

  expireSession(): void {
    this.#cookieless.expire();
    const kept =
      this.#cookies.serializeSync()?.cookies.filter(({ key = "" }) => COOKIE_WORDS.outlivesSession.test(key)) ?? [];
    this.#cookies = this.#givenCookies();
    for (const { key, value, path } of kept)
      this.#cookies.setCookieSync(`${key}=${value ?? ""}; Path=${String(path)}`, this.#settings.origin, {
        ignoreError: true,
      });
  }

  async send(first: Submission): Promise<Reply> {
    const { referrer, isResource, cookiesSet } = first;
    for (const cookie of cookiesSet ?? [])
      this.#cookies.setCookieSync(cookie, referrer ?? first.url, { ignoreError: true, http: false });
    let submission = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { reply, location } = await this.#exchange({
        ...submission,
        url: this.#cookieless.addressFor(submission.url),
      });
      if (location === undefined) return redirects === 0 ? reply : { ...reply, redirected: submission };
      const url = resolveAddress(location, reply.url);
      this.#settings.secrets.addAddress(url);
      refuseErrorPage(url, first);
      const isRepeated = reply.status === 307 || reply.status === 308;
      submission = isRepeated
        ? { ...submission, url }
        : { method: "GET", url, fields: [], referrer, isResource, cookiesSet };
    }
    throw this.#cannotCheck(
      `${new URL(first.url).pathname} redirects endlessly: it had not arrived after ${MAX_REDIRECTS} redirects.`,
    );
  }

  async #exchange(submission: Submission): Promise<{ reply: Reply; location: string | undefined }> {
    const { origin, timeoutSeconds, screen, exchange } = this.#settings;
    const url = new URL(submission.url);
    if (url.origin !== origin || !url.protocol.startsWith("http")) throw new LeftOriginError(url);
    screen?.(submission);
    const pending = exchange(this.#outgoing(submission, url));
    let timer: NodeJS.Timeout | undefined;
    // The limit is on the whole reply, so that a body that trickles in cannot outlast it.
    const late = new Promise<never>((_, reject) => {
      const giveUp = (): void =>
        reject(
          this.#cannotCheck(`${origin} is too slow: it did not answer within ${timeoutSeconds} seconds.`, "too-slow"),
        );
      timer = setTimeout(giveUp, Math.min(timeoutSeconds * 1000, 2 ** 31 - 1));
    });
    try {
      return await Promise.race([this.#receive(pending, submission), late]);
    } catch (error) {
      pending.cancel();
      if (error instanceof CannotCheckError) throw error;
      const { words, isUnreachable } = describeFailure(error);
      throw this.#cannotCheck(`${origin} ${words}`, isUnreachable ? "unreachable" : undefined);
    } finally {
      clearTimeout(timer);
    }
  }

  #outgoing(submission: Submission, url: URL): Outgoing {
    const headers: Record<string, string> = { ...BROWSER_HEADERS };
    if (submission.partial) Object.assign(headers, PARTIAL_HEADERS);
    // Sites check these against forgery, and read the referrer for their "back" links.
    if (submission.referrer !== undefined) headers.referer = submission.referrer;
    if (submission.method === "POST") headers.origin = url.origin;
    Object.assign(headers, submission.asSent?.headers, this.#givenHeaders);
    const cookies = this.#cookies.getCookieStringSync(url.href);
    if (cookies) headers.cookie = cookies;
    if (submission.asSent) return { ...submission.asSent, url, headers };
    if (submission.method === "GET") {
      if (submission.fields.length > 0) url.search = urlEncode(submission);
      return { url, method: "GET", headers, body: undefined };
    }
    const { body, contentType } = encodeBody(submission);
    headers["content-type"] = contentType;
    return { url, method: "POST", headers, body };
  }

  async #receive(
    pending: Pending,
    { url, partial, isResource, cookiesSet }: Submission,
  ): Promise<{ reply: Reply; location: string | undefined }> {
    const incoming = await pending.incoming;
    for (const text of incoming.cookies) {
      const cookie = this.#cookies.setCookieSync(text, url, { ignoreError: true });
      if (cookie) this.#settings.secrets.addCookie(cookie.key, cookie.value);
    }
    const { status } = incoming;
    const contentType = incoming.header("content-type") ?? "text/html";
    const type = (contentType.split(";")[0] ?? "").trim().toLowerCase();
    const isShown =
      type.includes("html") && status !== 204 && !/^\s*attachment/i.test(incoming.header("content-disposition") ?? "");
    if (status < 300 && !partial && !isResource && !isShown) {
      pending.cancel();
      return { reply: { status, url, type, body: "", isDownload: true }, location: undefined };
    }
    const challenge = status === 401 ? incoming.header("www-authenticate") : undefined;
    const bytes = await this.#read(incoming);
    const { body, charset } = decodeBody(bytes, contentType);
    const forBrowser = cookiesSet && {
      bytes,
      contentType: isShown && !/charset/i.test(contentType) ? `${type}; charset=${charset}` : contentType,
      cookies: this.#cookiesForScript(url),
    };
    const reply = { status, url, type, challenge, body, charset, forBrowser };
    return { reply, location: (status >= 300 && status < 400 && incoming.header("location")) || undefined };
  }

  #cookiesForScript(url: string): string[] {
    return this.#cookies
      .getCookiesSync(url, { http: false })
      .map(({ key, value, path }) => `${key}=${value}; Path=${path ?? "/"}`);
  }

  /** The limit counts bytes after decompression. */
  async #read(incoming: Incoming): Promise<Buffer> {
    const { maxReplyBytes } = this.#settings;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of incoming.body()) {
      size += chunk.length;
      if (size > maxReplyBytes)
        throw this.#cannotCheck(`A reply is too large: it is over the limit of ${maxReplyBytes} bytes.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  #cannotCheck(message: string, reason?: CannotCheckReason): CannotCheckError {
    return new CannotCheckError(this.#settings.secrets.redact(message), { reason });
  }

  #givenCookies(): CookieJar {
    const jar = new CookieJar(undefined, { looseMode: true });
    const given = (this.#settings.headers.cookie ?? "").split(";").filter((cookie) => cookie.trim() !== "");
    for (const cookie of given)
      jar.setCookieSync(`${cookie.trim()}; Path=/`, this.#settings.origin, { ignoreError: true });
    return jar;
  }
}
