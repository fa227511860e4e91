// The browser has no network of its own. Each request of a tab is judged here, and sent by the visitor's transport.
import { parseDelta } from "../../page/wire/delta.js";
import { excerpt, partialErrorFrom, serverErrorFrom } from "../../page/wire/error-page.js";
import { CannotCheckError, HeldBackError, NotSentError, ServerError } from "../../page/wire/errors.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { Screen } from "../../page/dom/screen.js";
import { isToPage } from "../../page/wire/submission.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import type { ScriptRules } from "../host.js";
import type { InterceptedResponse, Intercepted, PageOwner } from "./page-driver.js";
import type { Resources } from "./resources.js";
import { submissionOf } from "./submissions.js";

const FILES = new Set(["Script", "Stylesheet", "Font", "Image"]);
const FROM_ALLOWED_ORIGINS = new Set(["Script", "Stylesheet", "Font"]);
const BY_SCRIPT = new Set(["XHR", "Fetch"]);
/** These go on for as long as the page does. */
const STREAMS = new Set(["EventSource", "Media"]);
const MAX_QUESTION_LENGTH = 80;

/** What went on between the page and the server during one step. */
export class Traffic {
  readonly item: Action | Field | undefined;
  /** Whether a partial postback is to be sent as a full one. */
  readonly isInFull: boolean;
  /** The page that the browser asked for last. The tab fetches it, and then shows it. */
  navigation: Submission | undefined;
  sent: "nothing" | "script" | "partial" = "nothing";
  /** What ends the step: a server's error, or a request or question that was turned down. */
  ending: unknown;
  scriptErrors: string[] = [];

  constructor(item?: Action | Field, isInFull = false) {
    this.item = item;
    this.isInFull = isInFull;
  }
}

export class Relay implements PageOwner {
  traffic = new Traffic();
  /** The page that the requests come from. */
  screen: Screen | undefined;
  /** Whether the page was denied something that its script may count on. */
  isDeprived = false;
  /** The visitor's transport, with the cookies that script sets. */
  readonly transport: Transport;
  readonly #resources: Resources;
  readonly #rules: ScriptRules;
  readonly #cookiesSet: string[] = [];

  constructor(transport: Transport, resources: Resources, rules: ScriptRules) {
    this.transport = {
      send: (submission) => transport.send({ ...submission, cookiesSet: this.#cookiesSet.splice(0) }),
      expireSession: () => transport.expireSession(),
    };
    this.#resources = resources;
    this.#rules = rules;
  }

  hear(signal: Parameters<PageOwner["hear"]>[0]): void {
    const { traffic } = this;
    if ("cookie" in signal) this.#cookiesSet.push(signal.cookie);
    else if ("error" in signal) traffic.scriptErrors.push(signal.error);
    else if ("socket" in signal) this.#deny("refused", `a WebSocket to ${new URL(signal.socket).host}`);
    else if (traffic.item) {
      const question = excerpt(signal.declined, MAX_QUESTION_LENGTH).replaceAll('"', "'");
      traffic.ending ??= new HeldBackError(`it asks '${question}', and writes are not allowed`);
    }
  }

  async answer(request: Intercepted): Promise<InterceptedResponse | undefined> {
    const { traffic, screen } = this;
    if (!screen) return undefined;
    const { origin, pathname } = new URL(request.url);
    if (STREAMS.has(request.type)) return void this.#deny("refused", `the stream ${pathname}`);
    const isFile = FILES.has(request.type) && request.method === "GET";
    try {
      const kept = isFile ? this.#resources.kept(request.url) : undefined;
      if (kept) return kept;
      if (origin !== new URL(screen.url).origin && request.type !== "Page") return await this.#fromElsewhere(request);
      if (this.#resources.unanswered.has(pathname)) return undefined;
      const submission = this.#permitted(request, screen);
      if (!submission || this.#becomesNavigation(submission, screen)) return undefined;
      const reply = await this.transport.send(submission);
      if (BY_SCRIPT.has(request.type)) this.#judge(reply, submission, traffic);
      return this.#passOn(request, reply, isFile);
    } catch (error) {
      this.#fail(request, error, traffic, screen);
      return undefined;
    }
  }

  async #fromElsewhere(request: Intercepted): Promise<InterceptedResponse | undefined> {
    const { type, url, method } = request;
    const { origin } = new URL(url);
    const transport = FROM_ALLOWED_ORIGINS.has(type) && method === "GET" && this.#resources.transportTo(origin);
    if (transport)
      return this.#passOn(
        request,
        await transport.send({ method, url, fields: [], isResource: true, cookiesSet: [] }),
        true,
      );
    this.#resources.note("origin", origin);
    this.#resources.lacksScripts ||= type === "Script";
    this.isDeprived ||= type === "Script" || BY_SCRIPT.has(type);
    return undefined;
  }

  #permitted(request: Intercepted, screen: Screen): Submission | undefined {
    const submission = submissionOf(request, screen.charset);
    const { traffic } = this;
    const refusal = this.#rules.refusal(submission, screen, traffic.item);
    if (refusal === undefined)
      // The host's own guard takes any form that goes elsewhere for a write. This one has been judged more closely.
      return submission.isResource && !isToPage(submission.url, screen) ? { ...submission, fields: [] } : submission;
    if (traffic.item && !FILES.has(request.type)) traffic.ending ??= new HeldBackError(refusal);
    else this.#deny("refused", `${request.method} ${new URL(request.url).pathname} (${refusal})`);
    return undefined;
  }

  #becomesNavigation(submission: Submission, { partial, charset = "utf-8", url: referrer }: Screen): boolean {
    const { traffic } = this;
    if (!submission.isResource) traffic.navigation = submission;
    else if (submission.partial && traffic.isInFull) {
      const fields = submission.fields.filter(([name]) => name !== "__ASYNCPOST" && name !== partial?.manager);
      traffic.navigation = { method: "POST", url: submission.url, fields, charset, referrer };
    } else return false;
    return true;
  }

  #judge({ status, body, redirected }: Reply, submission: Submission, traffic: Traffic): void {
    if (traffic.sent !== "partial") traffic.sent = submission.partial ? "partial" : "script";
    if (!submission.partial) {
      if (status >= 500) traffic.ending ??= scriptRequestError(status, body, submission);
      return;
    }
    if (status >= 400) throw serverErrorFrom(status, body, submission);
    if (redirected && !/^\d+\|/.test(body)) return void (traffic.navigation = redirected);
    const error = parseDelta(body).find(({ type }) => type === "error");
    if (error) throw partialErrorFrom(Number(error.id) || 500, error.content, submission);
  }

  #passOn({ type, url }: Intercepted, reply: Reply, isFile: boolean): InterceptedResponse {
    const isKept = isFile && reply.status === 200;
    const isCrash = reply.status >= 500 && !isFile;
    if (reply.status >= 400 && !isCrash && matters(type))
      this.#deny("missing", `${new URL(url).pathname} (${reply.status})`);
    const { status, headers, body } = answerFrom(reply);
    if (!isKept) return { status, headers, body };
    const shared = headers.filter(([name]) => name === "content-type");
    const answer: InterceptedResponse = {
      status,
      body,
      // A script tag with `integrity` asks for the second.
      headers: [...shared, ["cache-control", "max-age=86400"], ["access-control-allow-origin", "*"]],
    };
    this.#resources.keep(url, answer);
    return answer;
  }

  #fail({ type, url }: Intercepted, error: unknown, traffic: Traffic, screen: Screen): void {
    const { pathname } = new URL(url);
    const isAside = !BY_SCRIPT.has(type) || !isToPage(url, screen);
    if (error instanceof CannotCheckError && isAside) this.#resources.unanswered.add(pathname);
    const isMinor =
      error instanceof ServerError
        ? !BY_SCRIPT.has(type) || error.status === 404
        : error instanceof NotSentError || (error instanceof CannotCheckError && isAside);
    if (!isMinor) traffic.ending ??= error;
    else if (matters(type)) this.#deny("missing", `${pathname} (${(error as Error).message.replace(/\.$/, "")})`);
  }

  #deny(kind: "refused" | "missing", what: string): void {
    this.#resources.note(kind, what);
    this.isDeprived = true;
  }
}

const matters = (type: string): boolean => type === "Script" || type === "Stylesheet" || BY_SCRIPT.has(type);

export function answerFrom({ status, type, body, forBrowser }: Reply): InterceptedResponse {
  const { bytes = Buffer.from(body), contentType = `${type}; charset=utf-8`, cookies = [] } = forBrowser ?? {};
  const headers: InterceptedResponse["headers"] = [
    ["content-type", contentType],
    ["cache-control", "no-store"],
    ...cookies.map((cookie) => ["set-cookie", cookie] as const),
  ];
  return { status, headers, body: bytes };
}

/** A page method or a service tells of its exception in JSON. */
function scriptRequestError(status: number, body: string, submission: Submission): ServerError {
  const { method = "GET", body: sent = new Uint8Array() } = submission.asSent ?? {};
  const member = (name: string): string | undefined => {
    const literal = new RegExp(
      `"${name}"\\s*:\\s*("(?:[^"\\\\\\p{Cc}]|\\\\["\\\\/bfnrt]|\\\\u[\\da-fA-F]{4})*")`,
      "u",
    ).exec(body)?.[1];
    return literal && (JSON.parse(literal) as string);
  };
  const told = [member("ExceptionType"), member("Message")].filter(Boolean).join(": ").replaceAll("<", "&lt;");
  const fields = submission.fields.length > 0 ? submission.fields : [["", Buffer.from(sent).toString()] as const];
  const { message, kind } = serverErrorFrom(status, told || body, { ...submission, fields });
  return new ServerError(`${message} (a script's ${method} to ${new URL(submission.url).pathname})`, status, kind);
}
