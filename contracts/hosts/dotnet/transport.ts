import { randomUUID } from "node:crypto";
import { Cookie } from "tough-cookie";
import { LeftOriginError, ServerError } from "../../page/wire/errors.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import { encodeBody } from "../../page/wire/wire.js";
import type { Message } from "./messages.js";

/** Nothing is ever sent to this address. */
export const PAGE_URL = "http://localhost/Page.aspx";

export interface HttpReply {
  readonly status: number;
  /** With their names in lower case. */
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: string;
}

/** Answers a browser for anything but the page. */
type ResourceHandler = (url: URL) => Promise<Reply>;
type Server = (request: Message, submission: Submission) => Promise<HttpReply>;

const pageUrl = new URL(PAGE_URL);
const MAX_REDIRECTS = 10;
/** The agent's page learns from this field, which must come first, when the change events begin. */
const MARKER = ["hostMarker", ""] as const;

/** One visitor of the agent's page. */
export class AgentTransport implements Transport {
  readonly #serve: Server;
  readonly #resources: ResourceHandler;
  readonly #cookies = new Map<string, string>();
  #session = newSession();

  constructor(serve: Server, resources: ResourceHandler) {
    this.#resources = resources;
    this.#serve = serve;
  }

  expireSession(): void {
    this.#session = newSession();
  }

  async send(submission: Submission, redirects = 0): Promise<Reply> {
    const url = submission.url === PAGE_URL ? pageUrl : new URL(submission.url);
    if (url.origin !== pageUrl.origin) throw new LeftOriginError(url);
    for (const cookie of submission.cookiesSet ?? []) this.#keepCookie(cookie);
    if (url.pathname !== pageUrl.pathname)
      return submission.isResource ? this.#resources(url) : { status: 200, url: url.href, type: "text/html", body: "" };
    const { status, headers, body } = await this.#serve(this.#requestFor(submission, url), submission);
    const header = (wanted: string): string => headers.find(([name]) => name === wanted)?.[1] ?? "";
    for (const [name, value] of headers) if (name === "set-cookie") this.#keepCookie(value);
    if (status >= 300 && status < 400)
      return this.#follow(new URL(header("location"), url).href, submission, redirects);
    const type = (header("content-type").split(";")[0] || "text/html").trim().toLowerCase();
    const isShown = type.includes("html") && !/^\s*attachment/i.test(header("content-disposition"));
    if (status < 300 && !submission.partial && !submission.isResource && !isShown) {
      return { status, url: submission.url, type, body: "", isDownload: true };
    }
    return { status, url: submission.url, type, body };
  }

  #requestFor(submission: Submission, url: URL): Message {
    const { method, fields, partial } = submission;
    const cookie = this.#cookies.size === 0 ? undefined : [...this.#cookies.values()].join("; ");
    const query = method === "GET" && fields.length > 0 ? formEncoded(submission) : url.search.slice(1);
    const common = { session: this.#session, cookie, query };
    if (method === "GET") return common;
    if (submission.multipart && submission.asSent) return { ...common, ...uploadOf(submission.asSent) };
    const marked = { ...submission, fields: [MARKER, ...fields] };
    const { body, contentType } = submission.multipart
      ? encodeBody(marked)
      : { body: formEncoded(marked), contentType: "application/x-www-form-urlencoded" };
    return { ...common, body: body.toString(), contentType, isPartial: partial };
  }

  async #follow(location: string, { partial, url }: Submission, redirects: number): Promise<Reply> {
    if (redirects >= MAX_REDIRECTS) throw new ServerError("The page redirects to itself endlessly.", 500);
    const redirected: Submission = { method: "GET", url: location, fields: [] };
    if (!partial) return { redirected, ...(await this.send(redirected, redirects + 1)) };
    // On a server, a module of the pipeline rewrites the redirect so.
    return { status: 200, url, type: "text/plain", body: `${location.length}|pageRedirect||${location}|` };
  }

  #keepCookie(header: string): void {
    const cookie = Cookie.parse(header, { loose: true });
    if (!cookie) return;
    if (cookie.TTL() > 0) this.#cookies.set(cookie.key, cookie.cookieString());
    else this.#cookies.delete(cookie.key);
  }
}

/** A browser's form may hold a file, so its bytes are kept, after a part for the marker. */
function uploadOf({ headers, body = new Uint8Array() }: NonNullable<Submission["asSent"]>): Message {
  const contentType = headers["content-type"] ?? "";
  const boundary = /boundary=(.*)/.exec(contentType)?.[1];
  const marker = `--${boundary}\r\nContent-Disposition: form-data; name="${MARKER[0]}"\r\n\r\n\r\n`;
  return { contentType, isBase64: true, body: Buffer.concat([Buffer.from(marker), body]).toString("base64") };
}

function newSession(): string {
  return randomUUID().replaceAll("-", "").slice(0, 24);
}

/** The page is always in UTF-8, for which Node's encoder is much quicker than the client's general one. */
function formEncoded({ fields, files = [] }: Submission): string {
  return new URLSearchParams([...fields, ...files.map((name) => [name, ""])] as [string, string][]).toString();
}
