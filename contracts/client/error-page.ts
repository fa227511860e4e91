import { parseDocument } from "htmlparser2";
import { collapseSpace, elementsUnder, rawText, shownText } from "./dom.js";
import { ServerError } from "./errors.js";
import type { Submission } from "./transport.js";

const EXCEPTION = /\b((?:[A-Z]\w*\.)+\w*(?:Exception|Error))\b:?[ \t]*([^\r\n]*)/;
const REQUEST_VALIDATION = /HttpRequestValidationException|potentially dangerous Request/i;
/** What ASP.NET's request validation objects to. */
const LOOKS_DANGEROUS = /<[a-z!/?]|&#/i;
const REFUSING_STATUSES = new Set([401, 403, 406, 429]);
const MAX_MESSAGE_LENGTH = 300;

/** Reads the exception's type and message out of an error page, or out of a partial reply's error text. */
export function serverErrorFrom(status: number, body: string, submission: Submission): ServerError {
  const root = parseDocument(body);
  const blocks = elementsUnder(root).filter(({ name }) => name === "title" || name === "h2" || name === "h1");
  // The trace in a closing comment is plain text on both runtimes, so it is the surest place to look.
  const trace = /<!--\s*\[([\w.]+)\]:\s*([^\r\n]*)/.exec(body);
  const named = trace ?? EXCEPTION.exec(rawText(root));
  const heading = blocks[0] ? collapseSpace(rawText(blocks[0])) : shownText(root);
  const detail = named ? `${named[1]}: ${collapseSpace(named[2] ?? "") || heading}` : heading;
  const sentMarkup = submission.fields.some(([, value]) => LOOKS_DANGEROUS.test(value));
  // With custom errors on, request validation gives the same blank page as any crash.
  const refused = REFUSING_STATUSES.has(status) || (sentMarkup && (REQUEST_VALIDATION.test(body) || !named));
  return new ServerError(`${status} ${detail}`.trim().slice(0, MAX_MESSAGE_LENGTH), status, refused ? "refusal" : "crash");
}
