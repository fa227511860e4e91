// What a visitor sees, in a form that does not depend on how a server marks it up.
import { diffArrays } from "diff";
import { closest, shownText } from "../client/dom.js";
import type { Field } from "../client/model.js";
import type { Line, View } from "../client/view.js";

/** A word of text, or a whole action, field, link or image. */
interface Word {
  /** What is compared. */
  readonly key: string;
  /** A field's label, which counts only where both pages give one. */
  readonly label?: string;
  readonly shown: string;
  readonly isText: boolean;
  readonly line: Line;
}

/** One stretch in which two pages differ, as lines to show. */
export interface Mismatch {
  readonly first: readonly string[];
  readonly second: readonly string[];
}

/** Beyond this the pages have little in common, and the shortest edit would say no more. */
const MAX_EDITS = 1000;
/** Text on either side of a difference is shown up to this many words, so that "2" reads as "Step 2". */
const CONTEXT_WORDS = 6;

export const squeezed = (text: string): string => text.replace(/\s+/g, "");

function wordsOf(view: View): Word[] {
  const fields = new Map(view.fields.map((field) => [field.node as Line["node"], field]));
  return view.lines.flatMap((line): Word[] => {
    const whole = (shown: string): Word[] => [{ key: `\0${squeezed(shown)}\0`, shown, isText: false, line }];
    const text = (content: string): Word[] => content.split(" ").filter(Boolean).map((word) => ({ key: word, shown: word, isText: true, line }));
    const { href, alt } = "attribs" in line.node ? line.node.attribs : ({} as Record<string, string>);
    switch (line.kind) {
      case "look": return [];
      case "text": return text(line.text);
      case "action": return whole(line.text);
      case "field": return [fieldWord(line, fields.get(line.node) as Field)];
      // A jump within the page, such as "Skip Navigation Links", leads nowhere new.
      case "link": return href?.startsWith("#") ? text(shownText(line.node)) : whole(line.text.slice(0, line.text.lastIndexOf('"') + 1));
      case "image": return alt?.trim() && !closest(line.node, ({ name }) => name === "a" || name === "button") ? whole(`image "${alt.trim()}"`) : [];
    }
  });
}

function fieldWord(line: Line, { label, multiple, choices, disabled }: Field): Word {
  const closed = disabled ? [] : choices.filter((choice) => choice.disabled).map((choice) => choice.label);
  const state = line.text + (multiple ? " (takes several)" : "") + (closed.length > 0 ? ` (disabled: ${closed.join(", ")})` : "");
  // Spaces inside a box are data.
  const key = `\0${choices.length > 0 ? squeezed(state) : state}\0`;
  return { key, label: squeezed(label), shown: label ? `${state}, labelled "${label}"` : state, isText: false, line };
}

const labelsAgree = (left: Word, right: Word): boolean => !left.label || !right.label || left.label === right.label;

/** Text is joined, since where its words and elements end is a matter of markup. */
function readAlike(first: readonly Word[], second: readonly Word[]): boolean {
  const joined = (words: readonly Word[]): string => words.map(({ key }) => key).join("");
  const others = second.filter(({ isText }) => !isText);
  return joined(first) === joined(second) && first.filter(({ isText }) => !isText).every((word, at) => labelsAgree(word, others[at] ?? word));
}

/** `noisyLines` gives the lines of both views that change by themselves. It is called only if the views differ. */
export function mismatchesBetween(firstView: View, secondView: View, noisyLines: () => ReadonlySet<Line>): Mismatch[] {
  const [first, second] = [wordsOf(firstView), wordsOf(secondView)];
  if (readAlike(first, second)) return [];
  const noisy = noisyLines();
  const quiet = (words: readonly Word[]): Word[] => words.filter(({ line }) => !noisy.has(line));
  if (readAlike(quiet(first), quiet(second))) return [];
  // Noise stays in for the alignment, since one server may have a clock in an element of its own and the other in a sentence.
  const stretches = stretchesBetween(first, second).filter(({ left, right }) => !readAlike(quiet(first.slice(...left)), quiet(second.slice(...right))));
  return stretches.map(({ left, right }) => {
    const [before, after] = [-1, 1].map((way) => Math.max(contextLength(first, left, way), contextLength(second, right, way))) as [number, number];
    const shown = (words: Word[], [start, end]: Range): string[] => linesOf(words.slice(Math.max(0, start - before), end + after));
    return { first: shown(first, left), second: shown(second, right) };
  });
}

type Range = [start: number, end: number];

function stretchesBetween(first: Word[], second: Word[]): { left: Range; right: Range }[] {
  const parts = diffArrays(first, second, { comparator: (left, right) => left.key === right.key && labelsAgree(left, right), maxEditLength: MAX_EDITS });
  if (!parts) return [{ left: [0, first.length], right: [0, second.length] }];
  const stretches: { left: Range; right: Range }[] = [];
  let [left, right] = [0, 0];
  for (const { added, removed, count } of parts) {
    const open = stretches.at(-1);
    const stretch = open?.left[1] === left && open.right[1] === right ? open : { left: [left, left] as Range, right: [right, right] as Range };
    if (!added) left += count;
    if (!removed) right += count;
    if (!added && !removed) continue;
    [stretch.left[1], stretch.right[1]] = [left, right];
    if (stretch !== open) stretches.push(stretch);
  }
  return stretches;
}

/** How many words before or after the range belong to the same piece of text. */
function contextLength(words: readonly Word[], [start, end]: Range, way: number): number {
  const edge = way < 0 ? start : end - 1;
  let length = 0;
  while (start < end && length < CONTEXT_WORDS && words[edge + way * (length + 1)]?.line === words[edge]?.line) length += 1;
  return length;
}

function linesOf(words: readonly Word[]): string[] {
  const lines: string[] = [];
  words.forEach((word, at) => lines.push(word.isText && words[at - 1]?.isText ? `${lines.pop()} ${word.shown}` : word.shown));
  return lines;
}
