// Error pages that come with status 200: by Server.Transfer, by customErrors' ResponseRewrite, or after a redirect.
import { namesErrorPage, samePage } from "./address.js";
import { collapseSpace, elementsUnder, rawText, shownText } from "../dom/dom.js";
import { hiddenError, serverErrorFrom } from "./error-page.js";
import type { PageDocument } from "../dom/read-document.js";
import type { Screen } from "../dom/screen.js";
import { postsTo } from "./submission.js";
import type { Submission } from "./transport.js";
import { ERROR_WORDS } from "../words.js";

/** The stack trace in the comment that ends ASP.NET's own error page, in any language. */
const TRACE = /<!--\s*\[[\w.+`]+\]:/;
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
  if (showsStackTrace(document)) throw serverErrorFrom(500, document.html, submission);
  if ((source !== undefined && namesErrorPage(source, submission.url)) || readsAsError(document))
    throw hiddenError(isInPlace ? "answered with" : "redirected to", source ?? url, submission);
}

export function showsStackTrace({ form, html }: PageDocument): boolean {
  return !form && TRACE.test(html);
}

function readsAsError({ root, inputs }: PageDocument): boolean {
  // A sign-in page may apologise for a lapsed session.
  if (inputs.some(({ role }) => role === "password box")) return false;
  const elements = elementsUnder(root);
  const headings = ["title", "h1", "h2"].flatMap((tag) => {
    const element = elements.find(({ name }) => name === tag);
    return !element ? [] : tag === "title" ? collapseSpace(rawText(element)) : shownText(element);
  });
  if (headings.some((heading) => ERROR_WORDS.heading.test(heading) || ERROR_WORDS.apology.test(heading))) return true;
  const text = shownText(root);
  return text.length <= MAX_APOLOGY_LENGTH && ERROR_WORDS.apology.test(text);
}
