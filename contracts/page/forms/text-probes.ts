import type { AnyNode } from "domhandler";
import { elementsUnder, rawText } from "../dom/dom.js";
import type { PageDocument } from "../dom/read-document.js";

/** Each probe carries "zq", which no page has of its own, so that its echo can be found. */
export const MARKUP_PROBE = "<i>zq</i>";
/** Has no "<", so request validation lets it through. */
export const ATTRIBUTE_PROBE = `zq&z" zq="' zq='`;
/** Leaves the elements in which markup is inert, before trying the first probe. */
export const BREAKOUT_PROBE = `</textarea></script></select>${MARKUP_PROBE}`;

const ENCODED_TWICE = /zq&(?:amp;)+z|&(?:amp;)*lt;i&(?:amp;)*gt;zq|zq&z&(?:quot|#34);/i;

export function echoesProbe(document: PageDocument): boolean {
  return /zq(?:&|<|\\u)/i.test(document.html.replace(/value="[\w+/=-]{40,}"/g, ""));
}

export interface Mangling {
  /** The text became an element, broke out of an attribute, or was encoded twice. */
  readonly kind: "element" | "attribute" | "twice";
  readonly detail: string;
}

/** How a probe was mangled on this page, if one was. */
export function mangledProbe(document: PageDocument): Mangling | undefined {
  return manglings(document).next().value;
}

export function mangledPlaces(document: PageDocument): AnyNode[] {
  return Array.from(manglings(document), ({ node }) => node);
}

function* manglings(document: PageDocument): Generator<Mangling & { readonly node: AnyNode }, undefined> {
  if (!/zq(?:&|<|=)/i.test(document.html)) return;
  for (const node of elementsUnder(document.root)) {
    if (node.name === "i" && rawText(node).toLowerCase() === "zq")
      yield { node, kind: "element", detail: `The text ${MARKUP_PROBE} became an element of the page.` };
    if ("zq" in node.attribs)
      yield {
        node,
        kind: "attribute",
        detail: `A quote in the text ended an attribute of <${node.name}>, and the rest became a new attribute.`,
      };
  }
  for (const item of document.items) {
    const texts =
      item.kind === "field"
        ? [String(item.initial), ...item.choices.map(({ label }) => label)]
        : [item.kind === "action" ? item.label : item.text];
    const twice = texts.find((text) => ENCODED_TWICE.test(text));
    if (twice !== undefined)
      yield { node: item.node, kind: "twice", detail: `The text was encoded twice, and now reads: ${twice}` };
  }
}
