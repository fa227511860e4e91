import { type AnyNode, isTag, isText } from "domhandler";
import { parseDocument } from "htmlparser2";
import { rawText } from "../../page/dom/dom.js";
import { type MarkupContent, Markup, markup } from "../markup.js";

/** Nothing runs and nothing is fetched, in the report or in its frames. */
export const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

const DROPPED = new Set([
  "script",
  "noscript",
  "template",
  "title",
  "meta",
  "link",
  "base",
  "iframe",
  "frame",
  "frameset",
  "object",
  "embed",
  "applet",
  "noembed",
  "noframes",
  "audio",
  "video",
  "plaintext",
  "xmp",
  "set",
  "animate",
]);
const VOID = new Set(["area", "br", "col", "hr", "img", "input", "source", "track", "wbr"]);
const PLAIN_NAME = /^[a-z][a-z\d-]*$/i;
const ACTIVE_ATTRIBUTE =
  /^(?:on.*|href|src|srcset|srcdoc|action|formaction|ping|poster|background|data|target|autofocus|accesskey)$/i;
const MAX_LENGTH = 500_000;
const MAX_DEPTH = 200;
const BASE_STYLE = new Markup(
  ":where(body){font:14px/1.4 system-ui,sans-serif}:where(a[data-link]){color:#0645ad;text-decoration:underline}",
);

/**
 * A captured page, to be looked at and no more. The frame's sandbox and the policy stop scripts and loads. Neither
 * stops a link that is clicked or a hint to connect early, so addresses are taken out too.
 */
export function inertPage(html: string): string {
  const cut = html.length > MAX_LENGTH && markup`<p>The rest of this page is too long to show.</p>`;
  return markup`<!DOCTYPE html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><style>${BASE_STYLE}</style>${parseDocument(
    html.slice(0, MAX_LENGTH),
  ).children.map((node) => copy(node, 0))}${cut}`.text;
}

function copy(node: AnyNode, depth: number): MarkupContent {
  if (isText(node)) return node.data;
  if (!isTag(node) || DROPPED.has(node.name) || depth > MAX_DEPTH) return undefined;
  if (node.name === "style")
    return markup`<style>${new Markup(
      rawText(node)
        .replace(/<!--|-->/g, "")
        .replaceAll("<", "\\3c "),
    )}</style>`;
  const children = node.children.map((child) => copy(child, depth + 1));
  if (!PLAIN_NAME.test(node.name)) return children;
  const attributes = Object.entries(node.attribs)
    .filter(
      ([name, value]) =>
        PLAIN_NAME.test(name) && (!ACTIVE_ATTRIBUTE.test(name) || (name === "src" && value.startsWith("data:image/"))),
    )
    .map(([name, value]) => markup` ${name}="${value}"`);
  const opening = markup`<${node.name}${attributes}${"href" in node.attribs && " data-link"}>`;
  return VOID.has(node.name) ? opening : markup`${opening}${children}</${node.name}>`;
}
