// Tells a notice, such as "Saved" or a validator's message, from content that was lost or changed. A notice is plain
// text that an action brings and the next postback takes away. A value that reverts does the same, so its shape must
// tell. Words such as "Saved" may be a value too, so they only ever make a failure into advice.
import type { Element } from "domhandler";
import { closest } from "../dom/dom.js";
import type { Line, View } from "../dom/view.js";
import { type Change, countLines } from "./changes.js";
import { oncePer } from "../once.js";
import { TEXT_WORDS } from "../words.js";

/**
 * What went with a postback. A "likely value" has the shape of a value, as some notices do; "unclear" text has nothing
 * but its words to tell it by.
 */
export type Passing = "notice" | "unclear" | "likely value" | "content";

/** What is known of the text's coming and going. */
export interface Circumstances {
  /** The views so far. The last is the one that the text went from. */
  readonly history: readonly View[];
  /** The pages among them that an address gave by itself: the first, and those that a redirect led to. */
  readonly arrivals: readonly View[];
  readonly after: View;
  /** The text of the row or option that the action chose. */
  readonly chosen: readonly string[];
  /** The action's own label, and what was typed for it. */
  readonly given: readonly string[];
}

const isPlain = ({ kind }: Line): boolean => kind === "text" || kind === "image" || kind === "look";

/** Scripts without spaces are taken a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}。，：！]|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}。，：！]+/gu;
const TIMES = /\d{1,2}:\d\d(?::\d\d)?/g;

export function readsAsNotice({ kind, text }: Line): boolean {
  return kind === "text" && TEXT_WORDS.notice.test(text);
}

function isAnnounced({ node }: Line): boolean {
  return (
    closest(node, ({ attribs }) => /^(?:status|alert)$/.test(attribs.role ?? "") || "aria-live" in attribs) !==
    undefined
  );
}

/** A notice may hold an ordinary link, such as "Help" or "View it". This goes by the words and class names around it. */
function seemsPartOfNotice(link: Line, { removed }: Change): boolean {
  const isNamedAsNotice = (element: Element): boolean =>
    removed.some(({ node }) => node === element) &&
    TEXT_WORDS.noticeMarkup.test(Object.values(element.attribs).join(" "));
  return removed.some(readsAsNotice) || closest(link.node.parent, isNamedAsNotice) !== undefined;
}

/** Rows under column headings are data, however plain. */
function holdsTable(lines: readonly Line[]): boolean {
  const rowsOf = (cell: string): Set<unknown> =>
    new Set(lines.flatMap(({ node }) => closest(node, ({ name }) => name === cell)?.parent ?? []));
  return rowsOf("th").size > 0 && rowsOf("td").size > 1;
}

function wordsOf(lines: readonly Line[]): string[] {
  return lines.flatMap(({ kind, text }) =>
    kind === "text" ? (text.match(WORD) ?? []) : kind === "image" ? [text] : [],
  );
}

/** The words that `longer` has beyond `shorter`, or `undefined` if it is not `shorter` with words put in. */
function extraWords(longer: readonly string[], shorter: readonly string[]): string[] | undefined {
  let matched = 0;
  const extra = longer.filter((word) => word !== shorter[matched] || (matched++, false));
  return matched === shorter.length ? extra : undefined;
}

export function onlyLooks({ removed, added }: Change): boolean {
  return [...removed, ...added].every(({ kind }) => kind === "look");
}

const textsIn = oncePer((changes: readonly Change[]): Record<keyof Change, ReadonlySet<string>> => ({
  removed: new Set(changes.flatMap(({ removed }) => removed.map(({ text }) => text))),
  added: new Set(changes.flatMap(({ added }) => added.map(({ text }) => text))),
}));

/** Whether text went from one place and came in another, as the rows of a list do when their order changes. */
export function movesText(change: Change, all: readonly Change[]): boolean {
  const isAmong = (line: Line, side: keyof Change): boolean =>
    line.kind === "text" && /[\p{L}\p{N}]/u.test(line.text) && textsIn(all)[side].has(line.text);
  return change.removed.some((line) => isAmong(line, "added")) || change.added.some((line) => isAmong(line, "removed"));
}

export function whatPassed(change: Change, circumstances: Circumstances): Passing {
  const lostLinks = change.removed.filter((line) => line.kind === "link" && !isAnnounced(line));
  if (!lostLinks.every((link) => seemsPartOfNotice(link, change))) return "content";
  const shape = shapeOf(change, circumstances);
  if (shape === "notice" && lostLinks.length > 0) return "unclear";
  if (shape === "likely value" && change.removed.some(readsAsNotice)) return "unclear";
  return shape;
}

function shapeOf(change: Change, circumstances: Circumstances): Passing {
  const { removed, added } = change;
  const { history, arrivals, after } = circumstances;
  const wasAlwaysThere = ({ kind, text }: Line): boolean =>
    kind !== "look" && history.every((view) => countLines(view, text) > countLines(after, text));
  if (!removed.every((line) => isPlain(line) || line.kind === "link") || !added.every(isPlain)) return "content";
  if (holdsTable(removed) || removed.some(wasAlwaysThere)) return "content";
  if (extraWords(wordsOf(removed), wordsOf(added))?.length) return "notice";

  // What is left is a status line that goes back to what it said at first, such as "Ready", or a value that does.
  const isPrompt = ({ kind, text }: Line): boolean =>
    kind === "look" || (kind === "text" && arrivals.some((view) => countLines(view, text) > 0) && !/\d/.test(text));
  if (!added.every(isPrompt) || !removed.some(({ kind }) => kind === "text")) return "content";
  if (removed.some(isAnnounced)) return "notice";
  return hasShapeOfValue(change, circumstances) ? "likely value" : "unclear";
}

/** A number, the very thing that was chosen, one of two states, or the part that changes after a caption. */
function hasShapeOfValue({ removed, added }: Change, { chosen, given }: Circumstances): boolean {
  const [was, is] = [wordsOf(removed), wordsOf(added)];
  const said = removed.flatMap(({ kind, text }) => (kind === "text" ? text : [])).join(" ");
  const varying = was.filter((word) => !is.includes(word)).join("");
  const isVarying = (text: string): boolean => text.replace(/\s/g, "").toLowerCase() === varying.toLowerCase();
  const shared = was.findIndex((word, at) => word !== is[at]);
  const caption = was.slice(0, Math.max(shared, 0)).join(" ");
  const hasCaption = /[:：]$/.test(caption) || (shared > 1 && 2 * shared >= was.length);
  return (
    /\d/.test(said.replace(TIMES, "")) ||
    chosen.some((text) => said.includes(text)) ||
    given.some(isVarying) ||
    (hasCaption && !TEXT_WORDS.noticeMarkup.test(caption)) ||
    TEXT_WORDS.state.exec(varying)?.[0] === varying
  );
}

/** The words that a change put in, if it only put in plain text. */
export function wordsPutIn({ removed, added }: Change): string[] | undefined {
  const extra = [...removed, ...added].every(isPlain) ? extraWords(wordsOf(added), wordsOf(removed)) : undefined;
  return extra?.length ? extra : undefined;
}

export function countWord(view: View, word: string): number {
  return wordsOf(view.lines).filter((other) => other === word).length;
}
