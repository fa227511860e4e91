// What a save may rightly change, though nothing was edited.
import {
  attempt,
  type Case,
  type Change,
  countLines,
  type Editor,
  type Field,
  freshView,
  isEditable,
  keeping,
  type Line,
  readsAsNotice,
  Subject,
  TEXT_WORDS,
  type Violation,
} from "../../kit.js";
import { softenedByWords, withIgnoreOption } from "../../support/pages.js";

/** It has an `editor` and `changes`, or else the inputs that a standing form's save has `wiped`. */
export interface ChangedBySave extends Violation {
  readonly editor?: Editor;
  readonly wiped?: readonly Field[];
}

const MAY_BE_STAMP = withIgnoreOption(
  "Only its words could tell the new text from a stamp, such as who saved last. If it is one, use",
);

/** "Revision 3" goes up by one. */
export function revisionNumber(found: ChangedBySave): ChangedBySave | undefined {
  return keeping(found, (change) => !countsUp(change));
}

/** Outside the editor, new text may be the save's own notice. A fresh tab does not show that. */
export async function noticeOfSave(found: ChangedBySave, _: Subject, given: Case): Promise<ChangedBySave | undefined> {
  const { visit, editor, changes = [] } = found;
  const mayBeNotice = (change: Change): boolean => bringsWords(change) && !wasEdited(change, editor);
  if (!changes.some(mayBeNotice)) return found;
  const fresh = await attempt(() => freshView(visit, given.steps.slice(0, -1)));
  const isStored = ({ text }: Line): boolean => fresh !== undefined && countLines(fresh, text) > 0;
  return keeping(found, (change) => !mayBeNotice(change) || change.added.every(isStored));
}

/** Text such as "Modified by Ada" gives advice. Other new text outside the editor fails, with a hint at stamps. */
export function wordedAsStamp(found: ChangedBySave): ChangedBySave {
  const rest = softenedByWords(found, readsAsStamp, MAY_BE_STAMP);
  const isAllNewText = rest.changes?.every((change) => bringsWords(change) && !wasEdited(change, rest.editor));
  return isAllNewText ? { ...rest, doubt: MAY_BE_STAMP } : rest;
}

/** An input that the visitor can change may be about the save, as "Reason" is, and not about the record. */
export function inputForOneUse(found: ChangedBySave): ChangedBySave {
  if (!found.wiped?.every(isEditable)) return found;
  return {
    ...found,
    cause: "the save writes an empty value in place of the one that was sent.",
    doubt: "But the input may be about the save and not the record, and be meant for one use.",
    isAdvice: true,
  };
}

export const mayBeStamp = (change: Change): boolean => countsUp(change) || readsAsStamp(change);

export const bringsWords = ({ added }: Change): boolean =>
  added.some(({ kind, text }) => kind === "text" && /\p{L}/u.test(text));

/** Whether the change took away text that the editor had an input for. */
export function wasEdited({ removed }: Change, editor: Editor | undefined): boolean {
  return removed.some(
    (line) => editor?.replaced.includes(line) || editor?.fields.some(({ initial }) => initial === line.text),
  );
}

function countsUp({ removed, added }: Change): boolean {
  const [before = "", after] = [removed, added].map((lines) => lines.map(({ text }) => text).join("\n"));
  return /\p{L}/u.test(before) && before.replace(/\d+/, (digits) => String(Number(digits) + 1)) === after;
}

function readsAsStamp({ added }: Change): boolean {
  return added.some((line) => TEXT_WORDS.stamp.test(line.text) || readsAsNotice(line));
}
