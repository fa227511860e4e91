import { diffArrays } from "diff";
import type { AnyNode } from "domhandler";
import type { Line, View } from "../page/dom/view.js";
import { type Word, wordsOf } from "./words.js";

/** One stretch in which two pages differ, as lines to show. */
export interface Mismatch {
  readonly first: readonly string[];
  readonly second: readonly string[];
  /** Where it is on the first page or, if that has nothing there, on the second. An ending has no place. */
  readonly nodes?: readonly AnyNode[];
}

/** Beyond this the pages have little in common, and the shortest edit would say no more. */
const MAX_EDITS = 1000;
/** Text on either side of a difference is shown up to this many words, so that "2" reads as "Step 2". */
const CONTEXT_WORDS = 6;

const labelsAgree = (left: Word, right: Word): boolean => !left.label || !right.label || left.label === right.label;
const joined = (words: readonly Word[]): string => words.map(({ key }) => key).join("");

/** Text is joined, since where its words and elements end is a matter of markup. */
function readAlike(first: readonly Word[], second: readonly Word[]): boolean {
  const others = second.filter(({ isText }) => !isText);
  return (
    joined(first) === joined(second) &&
    first.filter(({ isText }) => !isText).every((word, at) => labelsAgree(word, others[at] ?? word))
  );
}

/** One page's part of a stretch in which the pages differ. */
interface Part {
  readonly words: Word[];
  /** The noise that was taken out there. */
  readonly noise: Word[];
  /** The words on either side that belong to the same piece of text. */
  readonly before: Word[];
  readonly after: Word[];
}

/** `noisyLines` gives the lines of both views that change by themselves. It is called only if the views differ. */
export function mismatchesBetween(firstView: View, secondView: View, noisyLines: () => ReadonlySet<Line>): Mismatch[] {
  const [firstAll, secondAll] = [wordsOf(firstView), wordsOf(secondView)];
  if (readAlike(firstAll, secondAll)) return [];
  const noisy = noisyLines();
  const [first, second] = [firstAll, secondAll].map((words) => words.filter(({ line }) => !noisy.has(line))) as [
    Word[],
    Word[],
  ];
  if (readAlike(first, second)) return [];
  return stretchesBetween(first, second).flatMap(({ left, right }) => {
    const [one, other] = [partOf(firstAll, first, left), partOf(secondAll, second, right)];
    if (readAlike(one.words, other.words) || isInNoise(one, other) || isInNoise(other, one)) return [];
    const nodes = (one.words.length > 0 ? one : other).words.map(({ line }) => line.node);
    return { first: linesOf(one, other), second: linesOf(other, one), nodes: [...new Set(nodes)] };
  });
}

function partOf(all: readonly Word[], quiet: readonly Word[], [start, end]: Range): Part {
  const words = quiet.slice(start, end);
  const between = all.slice(
    all.indexOf(quiet[start - 1] as Word) + 1,
    end < quiet.length ? all.indexOf(quiet[end] as Word) : all.length,
  );
  const own = new Set(words);
  return {
    words,
    noise: between.filter((word) => !own.has(word)),
    before: quiet.slice(Math.max(0, start - CONTEXT_WORDS), start).filter(({ line }) => line === words[0]?.line),
    after: quiet.slice(end, end + CONTEXT_WORDS).filter(({ line }) => line === words.at(-1)?.line),
  };
}

/** One page may have a clock in an element of its own and the other in a sentence, all of which is then noise. */
function isInNoise(one: Part, other: Part): boolean {
  return (
    one.noise.length > 0 && other.words.length === 0 && one.words.every(({ key }) => joined(other.noise).includes(key))
  );
}

type Range = [start: number, end: number];

function stretchesBetween(first: Word[], second: Word[]): { left: Range; right: Range }[] {
  const parts = diffArrays(first, second, {
    comparator: (left, right) => left.key === right.key && labelsAgree(left, right),
    maxEditLength: MAX_EDITS,
  });
  if (!parts) return [{ left: [0, first.length], right: [0, second.length] }];
  const stretches: { left: Range; right: Range }[] = [];
  let [left, right] = [0, 0];
  for (const { added, removed, count } of parts) {
    const open = stretches.at(-1);
    const stretch =
      open?.left[1] === left && open.right[1] === right
        ? open
        : { left: [left, left] as Range, right: [right, right] as Range };
    if (!added) left += count;
    if (!removed) right += count;
    if (!added && !removed) continue;
    [stretch.left[1], stretch.right[1]] = [left, right];
    if (stretch !== open) stretches.push(stretch);
  }
  return stretches;
}

function linesOf(part: Part, other: Part): string[] {
  // What is steady on one page and not on the other, such as a counter that all visitors share, is best shown on both.
  const middle = part.words.length === 0 && other.noise.length === 0 ? part.noise : part.words;
  const longer = (mine: Word[], theirs: Word[]): Word[] => (mine.length >= theirs.length ? mine : theirs);
  const words = [...longer(part.before, other.before), ...middle, ...longer(part.after, other.after)];
  const lines: string[] = [];
  words.forEach((word, at) =>
    lines.push(word.isText && words[at - 1]?.isText ? `${lines.pop()} ${word.shown}` : word.shown),
  );
  return lines;
}
