// Error pages that come with status 200: by Server.Transfer, by customErrors' ResponseRewrite, or after a redirect.
import { namesErrorPage, samePage } from "./address.js";
import { collapseSpace, elementsUnder, rawText, shownText } from "../dom/dom.js";
import { hiddenError, serverErrorFrom } from "./error-page.js";
import type { PageDocument } from "../dom/read-document.js";
import type { Screen } from "../dom/screen.js";
import { postsTo } from "./submission.js";
import type { Submission } from "./transport.js";

/** The stack trace in the comment that ends ASP.NET's own error page, in any language. */
const TRACE = /<!--\s*\[[\w.+`]+\]:/;
const ERROR_HEADING =
  /^(?:(?:internal |server |application |runtime |unexpected |system ){0,2}error(?: page| 500)?|oops|fehler|erreur|errore|erro|fout|ошибка|错误|錯誤|エラー)[.!]?$/i;
const APOLOGY = new RegExp(
  [
    "(?:error|problem|exception) (?:has |was |has been )?(?:occurr?ed|encountered)",
    "something went wrong",
    "server error in '",
    "fehler (?:ist )?aufgetreten",
    "erreur (?:s'est produite|est survenue)",
    "(?:producido|ocurrido|ocurrió) un error",
    "произошла ошибка",
    "发生错误",
    "エラーが発生",
  ].join("|"),
  "i",
);
/** A longer text has more to say than that it is sorry, and may be about errors. */
const MAX_APOLOGY_LENGTH = 500;

/**
 * Throws if the request was answered by an error page in place of the page itself. What the page says in its own form
 * is never taken for one.
 */
export function refuseQuietError(screen: Screen, submission: Submission): void {
  const { document, url } = screen;
  const source = postsTo(screen);
  if (source !== undefined && samePage(source, submission.url)) return;
  const isInPlace = samePage(url, submission.url);
  if (!document.form && TRACE.test(document.html)) throw serverErrorFrom(500, document.html, submission);
  if ((source !== undefined && namesErrorPage(source, submission.url)) || readsAsError(document))
    throw hiddenError(isInPlace ? "answered with" : "redirected to", source ?? url, submission);
}

function readsAsError({ root, inputs }: PageDocument): boolean {
  // A sign-in page may apologise for a lapsed session.
  if (inputs.some(({ role }) => role === "password box")) return false;
  const elements = elementsUnder(root);
  const headings = ["title", "h1", "h2"].flatMap((tag) => {
    const element = elements.find(({ name }) => name === tag);
    return !element ? [] : tag === "title" ? collapseSpace(rawText(element)) : shownText(element);
  });
  if (headings.some((heading) => ERROR_HEADING.test(heading) || APOLOGY.test(heading))) return true;
  const text = shownText(root);
  return text.length <= MAX_APOLOGY_LENGTH && APOLOGY.test(text);
}
