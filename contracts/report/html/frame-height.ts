// A frame can be fitted to its page only by script, and the report runs none. So its height is reckoned from the markup.
import { type AnyNode, type Element, isTag, isText } from "domhandler";
import { parseDocument } from "htmlparser2";
import { collapseSpace, hidesItself } from "../../page/dom/dom.js";

/** In pixels, for the frames' base style. */
const LINE = 22;
const CHARACTER = 7;
const MARGIN = 14;
const CELL_PADDING = 4;
const BODY_MARGINS = 20;
const LIMITS = { least: 48, most: 560 };
const MAX_DEPTH = 200;
/** More than this is taller than any frame. */
const MAX_LENGTH = 200_000;

const BLOCK =
  /^(?:html|body|form|div|li|dd|dt|table|t(?:body|head|foot)|caption|legend|section|article|aside|nav|header|footer|main|center|address|details|summary)$/;
const SPACED_BLOCK = /^(?:p|h[1-6]|ul|ol|dl|pre|hr|blockquote|fieldset|figure)$/;
const HEADINGS: Readonly<Record<string, number>> = { h1: 26, h2: 14, h3: 6 };

/** What a frame of this width needs to show the page, within limits. Beyond them it scrolls. */
export function frameHeight(html: string, width: number): number {
  const height = heightOf(parseDocument(html.slice(0, MAX_LENGTH)).children, width - BODY_MARGINS, 0) + BODY_MARGINS;
  return Math.min(LIMITS.most, Math.max(LIMITS.least, Math.ceil(height)));
}

function heightOf(nodes: readonly AnyNode[], width: number, depth: number): number {
  let [height, lineWidth, tallest] = [0, 0, 0];
  const endLine = (): void => {
    if (lineWidth > 0) height += Math.max(LINE, tallest) + (Math.ceil(lineWidth / width) - 1) * LINE;
    [lineWidth, tallest] = [0, 0];
  };
  const flow = (node: AnyNode, level: number): void => {
    if (isText(node)) lineWidth += collapseSpace(node.data).length * CHARACTER;
    if (!isTag(node) || hidesItself(node) || level > MAX_DEPTH) return;
    const box = boxOf(node);
    if (box) {
      lineWidth += box.width;
      tallest = Math.max(tallest, box.height);
    } else if (node.name === "br") {
      lineWidth ||= 1;
      endLine();
    } else if (node.name === "tr" || BLOCK.test(node.name) || SPACED_BLOCK.test(node.name)) {
      endLine();
      height += blockHeight(node, width, level + 1);
    } else for (const child of node.children) flow(child, level + 1);
  };
  for (const node of nodes) flow(node, depth);
  endLine();
  return height;
}

function blockHeight({ name, children }: Element, width: number, depth: number): number {
  if (name !== "tr") {
    const spacing = SPACED_BLOCK.test(name) ? MARGIN + (HEADINGS[name] ?? 0) : 0;
    return heightOf(children, width, depth) + spacing;
  }
  // A table gives its wider cells more room, so none is taken to be narrower than half.
  const cells = children.filter(isTag);
  const share = cells.length > 1 ? width / 2 : width;
  return cells.reduce((most, cell) => Math.max(most, heightOf(cell.children, share, depth)), 0) + CELL_PADDING;
}

/** The size of an element that is drawn as a whole. */
function boxOf({ name, attribs }: Element): { width: number; height: number } | undefined {
  const rows = (count: string | undefined, usual: number): number => (Number(count) || usual) * 17 + 10;
  if (name === "textarea") return { width: 180, height: rows(attribs.rows, 2) };
  if (name === "select") return { width: 100, height: rows(attribs.size, "multiple" in attribs ? 4 : 0) };
  if (name === "img") return { width: Number(attribs.width) || 20, height: Number(attribs.height) || 0 };
  if (name !== "input") return undefined;
  const { type = "text", value = "" } = attribs;
  if (type === "hidden") return { width: 0, height: 0 };
  if (type === "checkbox" || type === "radio") return { width: 20, height: 0 };
  return { width: /^(?:submit|button|reset)$/.test(type) ? value.length * CHARACTER + 20 : 180, height: 0 };
}
