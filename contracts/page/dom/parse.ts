import { type Document, DomHandler } from "domhandler";
import { Parser } from "htmlparser2";
import { CannotCheckError } from "../wire/errors.js";

/** Browsers stop nesting at 512 levels. This leaves room for unclosed tags, and keeps recursion well within the stack. */
export const MAX_DEPTH = 2000;

class DepthLimit extends DomHandler {
  override onopentag(name: string, attribs: Record<string, string>): void {
    // The stack starts with the document itself.
    if (this.tagStack.length <= MAX_DEPTH) return super.onopentag(name, attribs);
    throw new TooDeep();
  }
}

class TooDeep extends CannotCheckError {
  constructor() {
    super(
      `The page is nested too deeply: it is over the limit of ${MAX_DEPTH} levels. Is a tag left open in each row?`,
    );
  }
}

/** Throws `CannotCheckError` as soon as the nesting passes the limit, since parsing on would take quadratic time. */
export function parsePage(html: string): Document {
  const handler = new DepthLimit(undefined, { withStartIndices: true, withEndIndices: true });
  new Parser(handler).end(html);
  return handler.root;
}

/** As much as comes before the nesting passes the limit. An error page is an error however it is nested. */
export function parseStart(html: string): Document {
  const handler = new DepthLimit();
  try {
    new Parser(handler).end(html);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  return handler.root;
}
