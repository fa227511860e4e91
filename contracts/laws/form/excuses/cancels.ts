// How the page after a cancel may rightly differ from the one before the edit, which is `expected`.
import {
  type Change,
  countLines,
  dropNumbers,
  IDLE,
  keeping,
  type Line,
  readsAsNotice,
  Subject,
  type Violation,
} from "../../kit.js";
import { softenedByWords, withIgnoreOption } from "../../support/pages.js";

export interface NotRestored extends Violation {
  /** The lines that the page has lost, and the lines of the editor that it still has. */
  readonly gone?: readonly Line[];
  readonly ofEditor?: readonly Line[];
}

const MAY_BE_NOTICE = withIgnoreOption(
  "Only its words could tell the lost text from a notice that the cancel clears. If it is one, use",
);

/** The change leaves an input of the editor open, or loses a line. */
export function isDamage({ removed, added }: Change, { gone = [], ofEditor = [] }: NotRestored): boolean {
  return (
    added.some((line) => line.kind === "field" && ofEditor.includes(line)) ||
    removed.some((line) => gone.includes(line))
  );
}

/** One line says something else now, such as "Cancelled" or a count. */
export function statusLine(found: NotRestored): NotRestored | undefined {
  const onlyText = (lines: readonly Line[]): Line | undefined => {
    const [line, ...more] = lines.filter(({ kind }) => kind !== "look");
    return line?.kind === "text" && more.length === 0 ? line : undefined;
  };
  return keeping(found, ({ removed, added }) => {
    const [old, now] = [onlyText(removed), onlyText(added)];
    if (!old || !now) return true;
    return found.ofEditor?.includes(now) === true && dropNumbers(old.text) !== dropNumbers(now.text);
  });
}

/** What any postback takes away, such as a greeting, is not the cancel's doing. */
export async function goesWithAnyPostback(found: NotRestored, subject: Subject): Promise<NotRestored | undefined> {
  const { visit, expected } = found;
  if (!expected || !found.gone) return found;
  const idle = await subject.play(visit.setup, [...visit.upTo(expected).steps, IDLE]);
  const gone = found.gone.filter(({ text }) => countLines(idle.view, text) > countLines(visit.view, text));
  const rest = gone.length === found.gone.length ? found : { ...found, gone };
  return keeping(rest, (change) => isDamage(change, rest));
}

/** Text such as "Please choose a record" may be a notice that the cancel clears. */
export function wordedAsNotice(found: NotRestored): NotRestored {
  const withoutNotices = { ...found, gone: found.gone?.filter((line) => !readsAsNotice(line)) };
  return softenedByWords(found, (change) => !isDamage(change, withoutNotices), MAY_BE_NOTICE);
}

/** A cancel may be meant to lead back to the list, or to start afresh. */
export function leadsToEarlierPage(found: NotRestored, subject: Subject): NotRestored {
  const { visit, expected } = found;
  const earlier = expected ? visit.frames.slice(0, visit.frames.indexOf(expected)) : [];
  const isEarlierPage = earlier.some(({ view }) => subject.changes(view, visit.view).length === 0);
  return isEarlierPage ? { ...found, isAdvice: true } : found;
}

/** Opening an editor may also select its record, whose details then take the place of "Choose a record". */
export function recordInPlaceOfPrompt(found: NotRestored): NotRestored {
  const count = (lines: readonly Line[], kind: Line["kind"]): number =>
    lines.filter((line) => line.kind === kind).length;
  const replacesPrompt = ({ removed, added }: Change): boolean => {
    const isPrompt = count(removed, "text") === 1 && count(removed, "action") + count(removed, "field") === 0;
    return isPrompt && count(added, "text") > 1 && count(added, "field") === 0;
  };
  return found.changes?.every(replacesPrompt) ? { ...found, isAdvice: true } : found;
}
