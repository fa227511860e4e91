// Finds where two lists of lines differ, in time that grows about as their length does.
import { diffArrays } from "diff";

type Lines = readonly string[];

/** From `start` up to, but not including, `end`. */
export type Range = readonly [start: number, end: number];

/** A stretch of the first list, and the stretch that the second has in its place. One of them may be empty. */
export interface Difference {
  readonly before: Range;
  readonly after: Range;
}

/** Where one line stands in each list. */
type Pair = readonly [before: number, after: number];
/** Pairs equal lines, in the order of both lists. It may leave some or all of them to the next matcher. */
type Matcher = (before: Lines, after: Lines) => Pair[];

/** The time to find the shortest edit grows with the square of its length. */
const MAX_EDITS = 400;

/** Each of these works on the stretches that the one before it left. The surest come first. */
const MATCHERS_OF_LONG_EDITS: readonly Matcher[] = [commonEnds, uniqueLines, shortestEdit, commonEnds, repeatedLines];

/** The shortest edit, unless it is too long to find. The lists are then cut at the lines that plainly stayed. */
export function differencesBetween(before: Lines, after: Lines): Difference[] {
  const whole: Difference = { before: [0, before.length], after: [0, after.length] };
  const kept = shortestEdit(before, after);
  if (kept.length > 0) return gapsIn(whole, kept);
  let differences = [whole];
  for (const match of MATCHERS_OF_LONG_EDITS) {
    differences = differences.flatMap((stretch) =>
      gapsIn(stretch, match(before.slice(...stretch.before), after.slice(...stretch.after))),
    );
  }
  return differences;
}

/** What is left of a stretch between its paired lines. The pairs count from the stretch's start. */
function gapsIn({ before, after }: Difference, pairs: readonly Pair[]): Difference[] {
  const gaps: Difference[] = [];
  let [beforeStart, afterStart] = [before[0], after[0]];
  const endGapAt = (beforeEnd: number, afterEnd: number): void => {
    if (beforeStart < beforeEnd || afterStart < afterEnd)
      gaps.push({ before: [beforeStart, beforeEnd], after: [afterStart, afterEnd] });
    [beforeStart, afterStart] = [beforeEnd + 1, afterEnd + 1];
  };
  for (const [inBefore, inAfter] of pairs) endGapAt(before[0] + inBefore, after[0] + inAfter);
  endGapAt(before[1], after[1]);
  return gaps;
}

/** Pairs nothing if that would take more than `MAX_EDITS` removals and additions. */
function shortestEdit(before: Lines, after: Lines): Pair[] {
  const pairs: Pair[] = [];
  let [inBefore, inAfter] = [0, 0];
  for (const { added, removed, count } of diffArrays([...before], [...after], { maxEditLength: MAX_EDITS }) ?? []) {
    if (added) inAfter += count;
    else if (removed) inBefore += count;
    else for (let paired = 0; paired < count; paired++) pairs.push([inBefore++, inAfter++]);
  }
  return pairs;
}

/** The lines with which both lists start, and those with which both end. */
function commonEnds(before: Lines, after: Lines): Pair[] {
  const shorter = Math.min(before.length, after.length);
  const [starts, ends]: [Pair[], Pair[]] = [[], []];
  for (let at = 0; at < shorter && before[at] === after[at]; at++) starts.push([at, at]);
  for (let back = 1; back <= shorter - starts.length && before.at(-back) === after.at(-back); back++)
    ends.push([before.length - back, after.length - back]);
  return [...starts, ...ends.reverse()];
}

/** Lines that each list has once, such as a heading or a record's name. This is how a patience diff starts. */
function uniqueLines(before: Lines, after: Lines): Pair[] {
  const [inBefore, inAfter] = [positionsIn(before), positionsIn(after)];
  const isUnique = (line = ""): boolean => inBefore.get(line)?.length === 1 && inAfter.get(line)?.length === 1;
  return mostInOrder(pairsByOccurrence(before, after).filter(([at]) => isUnique(before[at])));
}

/** Lines that have nothing to tell them by but their count, such as the Edit link of each row. */
function repeatedLines(before: Lines, after: Lines): Pair[] {
  return mostInOrder(pairsByOccurrence(before, after));
}

/** The first "Edit" with the first, the second with the second, and so on. Only the first list's order is kept. */
function pairsByOccurrence(before: Lines, after: Lines): Pair[] {
  const unpaired = positionsIn(after);
  for (const positions of unpaired.values()) positions.reverse();
  return before.flatMap((line, inBefore): Pair[] => {
    const inAfter = unpaired.get(line)?.pop();
    return inAfter === undefined ? [] : [[inBefore, inAfter]];
  });
}

function positionsIn(lines: Lines): Map<string, number[]> {
  const positions = new Map<string, number[]>(lines.map((line) => [line, []]));
  lines.forEach((line, at) => positions.get(line)?.push(at));
  return positions;
}

interface Chain {
  readonly last: Pair;
  readonly earlier: Chain | undefined;
}

/** The most pairs that are in the second list's order too: a longest increasing subsequence. */
function mostInOrder(pairs: readonly Pair[]): Pair[] {
  // For each length so far, the chain that ends earliest in the second list.
  const chains: Chain[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, chains.length];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((chains[middle] as Chain).last[1] < pair[1]) low = middle + 1;
      else high = middle;
    }
    chains[low] = { last: pair, earlier: chains[low - 1] };
  }
  const longest: Pair[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.earlier) longest.push(chain.last);
  return longest.reverse();
}
