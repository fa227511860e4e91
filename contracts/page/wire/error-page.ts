import { namesErrorPage } from "./address.js";
import { collapseSpace, elementsUnder, rawText, shownText } from "../dom/dom.js";
import { ServerError } from "./errors.js";
import { parseStart } from "../dom/parse.js";
import { methodIn } from "./stack-trace.js";
import type { Submission } from "./transport.js";
import { asSent } from "./wire.js";

/** An entry of the trace in the closing comment. .NET lists the innermost exception first, and Mono the outermost. */
const TRACE_ENTRY = /^(?:<!--\s*)?\[([\w.+`]+)\]: ?(.*?)(?: {2}at \S+ \(.*)?$/gm;
const EXCEPTION = /\b((?:[A-Z]\w{0,80}\.){1,12}\w{0,80}(?:Exception|Error))(?::|$)[ \t]*(.*)/m;
/** These only carry the exception that matters. */
const WRAPPER = /HttpUnhandledException|TargetInvocationException/;
const REQUEST_VALIDATION = /HttpRequestValidationException|potentially dangerous Request/i;
/** What ASP.NET's request validation objects to. */
const LOOKS_DANGEROUS = /<[a-z!/?]|&#/i;
const REFUSING_STATUSES = new Set([401, 403, 406, 413, 429]);
const MAX_MESSAGE_LENGTH = 300;
const MAX_FRAMES = 100;
const MAX_FRAME_LENGTH = 2000;

/** The start of a text. It never ends inside a word, since half a secret could no longer be recognised and redacted. */
export function excerpt(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[^\s<>"']*$/, "")}…`;
}

export function isRequestValidation(text: string): boolean {
  return REQUEST_VALIDATION.test(text);
}

export function namesException(message: string): boolean {
  return /^\d+ [\w.+`]*(?:Exception|Error):/.test(message);
}

/** A partial reply's error entry is the exception's message as plain text, or nothing if custom errors are on. */
export function partialErrorFrom(status: number, text: string, submission: Submission): ServerError {
  const message = text.trim() || "The partial reply reports an error, and gives no message.";
  return serverErrorFrom(status, message.replaceAll("<", "&lt;"), submission);
}

/** Reads the exception's type and message out of an error page. */
export function serverErrorFrom(status: number, body: string, submission: Submission): ServerError {
  const root = parseStart(body.replace(/<(?:br|\/h\d|\/p|\/div|\/title)\b/gi, "\n$&"));
  const text = rawText(root);
  const exception = exceptionIn(body, text);
  const title = elementsUnder(root).find(({ name }) => name === "title" || name === "h2" || name === "h1");
  const heading = title ? collapseSpace(rawText(title)) : shownText(root);
  // With custom errors on, request validation gives the same blank page as any crash.
  const refused =
    REFUSING_STATUSES.has(status) || (sentMarkup(submission) && (isRequestValidation(body) || !exception));
  const detail = exception ? `${exception.type}: ${exception.message || heading}` : heading;
  return new ServerError(
    excerpt(`${status} ${detail}`.trim(), MAX_MESSAGE_LENGTH),
    status,
    refused ? "refusal" : "crash",
    { frames: exception ? framesIn(body, text) : [] },
  );
}

/** A redirect to the site's error page is a crash, though no status says so. */
export function refuseErrorPage(location: string, submission: Submission): void {
  if (namesErrorPage(location, submission.url)) throw hiddenError("redirected to", location, submission);
}

/** The error that a site's own error page stands for. `how` completes "The server ... its error page". */
export function hiddenError(how: string, address: string, submission: Submission): ServerError {
  const { pathname, search } = new URL(address);
  const isMissing = /404|not[-_]?found/i.test(pathname) || /=404(?:&|$)/.test(search);
  const where = address === submission.url ? "" : `, ${pathname}`;
  return new ServerError(
    `The server ${how} its error page${where}. To see the exception, turn off customErrors or the site's error handler.`,
    isMissing ? 404 : 500,
    sentMarkup(submission) ? "refusal" : "crash",
  );
}

export function looksDangerous(text: string, charset: string | undefined): boolean {
  return LOOKS_DANGEROUS.test(asSent(text, charset));
}

function sentMarkup({ fields, charset }: Submission): boolean {
  return fields.some(([, value]) => looksDangerous(value, charset));
}

/** From the exception's entry in the closing comment, or else from the trace that the page shows. */
function framesIn(body: string, text: string): string[] {
  const entries = body.slice(Math.max(0, body.search(/<!--\s*\[[\w.+`]+\]:/))).split(/^(?:<!--\s*)?(?=\[[\w.+`]+\]:)/m);
  const traced = entries.slice(1).find((entry) => !WRAPPER.test(entry.slice(0, entry.indexOf("]"))));
  // Above the trace, the page may quote the source, whose calls look like frames.
  const shown = text.slice(Math.max(0, text.search(/stack ?trace:|^\[[\w.+`]+(?: \(0x\w+\))?:/im)));
  const [fromComment = [], fromPage = []] = [traced ?? "", shown].map((trace) =>
    trace.split(/\n| {2}(?=at )/).filter((line) => line.length < MAX_FRAME_LENGTH && methodIn(line) !== undefined),
  );
  return (fromComment.length > 0 ? fromComment : fromPage).slice(0, MAX_FRAMES);
}

function exceptionIn(body: string, text: string): { type: string; message: string } | undefined {
  const comments = body.slice(Math.max(0, body.search(/<!--\s*\[[\w.+`]+\]:/)));
  const traced = [...comments.matchAll(TRACE_ENTRY)].find(([, type = ""]) => !WRAPPER.test(type));
  const shown = EXCEPTION.exec(text.slice(Math.max(0, text.indexOf("Exception Details:"))));
  if (!traced)
    return shown && !WRAPPER.test(shown[1] ?? "")
      ? { type: shown[1] ?? "", message: collapseSpace(shown[2] ?? "") }
      : undefined;
  const [, type = "", encoded = ""] = traced;
  // .NET leaves the namespace out of the trace, but not out of the page.
  const qualified = shown?.[1]?.endsWith(`.${type}`) ? shown[1] : type;
  return { type: qualified, message: collapseSpace(rawText(parseStart(encoded.replaceAll("<", "&lt;")))) };
}
