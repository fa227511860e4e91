// For the laws that send a form as its page does not expect: invalid, or a second time.
import {
  type Case,
  type Change,
  type Difference,
  dropNumbers,
  FormVisit,
  gained,
  isNumberKey,
  type Line,
  linesOf,
  looksLikeTime,
  placesOf,
  Subject,
  tallyOf,
  type View,
  type Violation,
} from "../../kit.js";

/** Its crash is then let through, for no-crash to report. */
export async function validFormCrashesToo(found: Violation, subject: Subject, given: Case): Promise<Violation> {
  if (!found.fault) return found;
  const valid = await FormVisit.of(subject, given);
  await valid.fill();
  await valid.send();
  return found;
}

export interface WrittenTwice extends Difference {
  /** What a fresh tab shows before the write, after it, and after the reload. */
  readonly views: readonly [before: View, once: View, twice: View];
}

/** The reload has moved only a revision or a time, and has not repeated what the write did. */
export function onlyRevisionMoves(found: WrittenTwice, subject: Subject): WrittenTwice | undefined {
  const [before, once, twice] = found.views;
  return addsAgain(before, once, twice) || countsAgain(subject.changes(before, once), found.changes)
    ? found
    : undefined;
}

/** The words that the write brought have come once more. */
function addsAgain(before: View, once: View, twice: View): boolean {
  const again = gained(tallyOf(once), tallyOf(twice));
  return gained(tallyOf(before), tallyOf(once)).some((key) => !isNumberKey(key) && again.includes(key));
}

/** A write that only moves a number, as a vote does, has moved it again. Beside other changes, it is a revision. */
function countsAgain(first: readonly Change[], second: readonly Change[]): boolean {
  const wording = (lines: readonly Line[]): string => lines.map(({ text }) => dropNumbers(text)).join();
  const counted = placesOf(first);
  return (
    [...first, ...second].every(({ removed, added }) => wording(removed) === wording(added)) &&
    linesOf(first).every(({ kind, text }) => kind !== "field" && !looksLikeTime(text)) &&
    [...placesOf(second)].some((place) => counted.has(place))
  );
}
