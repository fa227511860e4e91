import { CookieJar } from "tough-cookie";
import { CannotCheckError, LeftOriginError } from "./errors.js";
import type { Reply, Submission, Transport } from "./transport.js";
import { decodeBody, encodeBody, urlEncode } from "./wire.js";

/** Sends one request and follows no redirect. The global `fetch` is one, and so is a handler from `createHandler`. */
export type Fetch = (request: Request) => Promise<Response>;

export interface HttpSettings {
  readonly origin: string;
  readonly fetch: Fetch;
  /** Sent with every request. A cookie header here seeds the visitor's cookies. */
  readonly headers: Readonly<Record<string, string>>;
  readonly timeoutSeconds: number;
  readonly maxReplyBytes: number;
}

const MAX_REDIRECTS = 10;
/** ASP.NET decides from this whether the browser can post back by script and take partial updates. */
const USER_AGENT = "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36 control-contracts";

export class HttpTransport implements Transport {
  readonly #settings: HttpSettings;
  #cookies: CookieJar;

  constructor(settings: HttpSettings) {
    this.#settings = settings;
    this.#cookies = this.#givenCookies();
  }

  expireSession(): void { this.#cookies = this.#givenCookies(); }

  async send(first: Submission): Promise<Reply> {
    let submission = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { reply, location } = await this.#exchange(submission);
      if (location === undefined) return reply;
      const url = new URL(location, reply.url).href;
      submission = reply.status === 307 || reply.status === 308 ? { ...submission, url } : { method: "GET", url, fields: [] };
    }
    throw new CannotCheckError(`${new URL(first.url).pathname} redirects endlessly: it had not arrived after ${MAX_REDIRECTS} redirects.`);
  }

  async #exchange(submission: Submission): Promise<{ reply: Reply; location: string | undefined }> {
    const { origin, timeoutSeconds } = this.#settings;
    const url = new URL(submission.url);
    if (url.origin !== origin) throw new LeftOriginError(url);
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), timeoutSeconds * 1000);
    try {
      const response = await this.#settings.fetch(this.#request(submission, url, abort.signal));
      for (const cookie of response.headers.getSetCookie()) this.#cookies.setCookieSync(cookie, url.href, { ignoreError: true });
      const contentType = response.headers.get("content-type") ?? "text/html";
      const type = (contentType.split(";")[0] ?? "").trim().toLowerCase();
      const reply = { status: response.status, url: submission.url, type, ...decodeBody(await this.#read(response), contentType) };
      return { reply, location: (response.status >= 300 && response.status < 400 && response.headers.get("location")) || undefined };
    } catch (error) {
      if (error instanceof CannotCheckError) throw error;
      if (abort.signal.aborted) throw new CannotCheckError(`${origin} is too slow: it did not answer within ${timeoutSeconds} seconds.`);
      const reason = error instanceof Error && error.cause instanceof Error ? error.cause : (error as Error);
      throw new CannotCheckError(`${origin} cannot be reached: ${reason.message || String((reason as NodeJS.ErrnoException).code)}.`, { cause: error });
    } finally {
      clearTimeout(timer);
    }
  }

  #request(submission: Submission, url: URL, signal: AbortSignal): Request {
    const headers = new Headers({ "user-agent": USER_AGENT, accept: "text/html,*/*" });
    for (const [name, value] of Object.entries(this.#settings.headers)) if (name.toLowerCase() !== "cookie") headers.set(name, value);
    const cookies = this.#cookies.getCookieStringSync(url.href);
    if (cookies) headers.set("cookie", cookies);
    if (submission.partial) {
      headers.set("x-microsoftajax", "Delta=true");
      headers.set("x-requested-with", "XMLHttpRequest");
    }
    if (submission.method === "GET") {
      if (submission.fields.length > 0) url.search = urlEncode(submission);
      return new Request(url, { headers, signal, redirect: "manual" });
    }
    const { body, contentType } = encodeBody(submission);
    headers.set("content-type", contentType);
    return new Request(url, { method: "POST", headers, body, signal, redirect: "manual" });
  }

  /** The limit counts bytes after decompression. */
  async #read(response: Response): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > this.#settings.maxReplyBytes) throw new CannotCheckError(`A reply is too large: it is over the limit of ${this.#settings.maxReplyBytes} bytes.`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  #givenCookies(): CookieJar {
    const jar = new CookieJar(undefined, { looseMode: true });
    const given = Object.entries(this.#settings.headers).find(([name]) => name.toLowerCase() === "cookie")?.[1] ?? "";
    for (const cookie of given.split(";")) if (cookie.trim()) jar.setCookieSync(`${cookie.trim()}; Path=/`, this.#settings.origin);
    return jar;
  }
}
