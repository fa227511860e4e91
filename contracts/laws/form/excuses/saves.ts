// Why a value that was sent may rightly not be there when its form is opened again.
import {
  complaintsIn,
  countShown,
  type Field,
  type FieldValue,
  FormVisit,
  Frame,
  hasText,
  isSearch,
  type Returned,
  Subject,
  textOfValue,
  type View,
  type Violation,
} from "../../kit.js";
import { describeInputs } from "../../support/pages.js";

export interface Save {
  readonly at: FormVisit;
  /** The form as it was sent, and the answer. */
  readonly sent: Frame;
  readonly reply: Frame;
}

export interface NotSaved extends Violation {
  readonly save?: Save;
  /** The values that did not come back, though others did. Not set if none came back. */
  readonly missing?: readonly Returned[];
}

/** The violation with just these values missing. */
export function withMissing(found: NotSaved, missing: readonly Returned[]): NotSaved | undefined {
  if (missing.length === found.missing?.length) return found;
  return missing.length > 0 ? { ...found, missing, ...describeInputs(missing, { isTitled: true }) } : undefined;
}

function without(found: NotSaved, isInnocent: (value: Returned, save: Save) => boolean): NotSaved | undefined {
  const { save, missing } = found;
  if (!save || !missing) return found;
  const rest = missing.filter((value) => !isInnocent(value, save));
  return withMissing(found, rest);
}

/** The answer complained of this very field. */
export function refusedByServer(found: NotSaved): NotSaved | undefined {
  return without(found, ({ field }, { sent, reply }) =>
    complaintsIn(sent, reply).some((complaint) => complaint.field === field.name),
  );
}

/** The text shows as text now, so its box adds to the record, as one for a comment does. */
export function addsToRecord(found: NotSaved): NotSaved | undefined {
  return without(found, ({ field, entered }, { at: { editor, visit } }) => {
    if (typeof entered !== "string" || (editor && hasText(field))) return false;
    return shows(visit.view, field, entered) || (editor !== undefined && shows(visit.previous.view, field, entered));
  });
}

/** An input that starts empty may be about the save and not the record, such as "Reason" or "Notify me". */
export function startedEmpty(found: NotSaved): NotSaved {
  const doubt = "But it started empty, and may not be meant to be stored.";
  return without(found, (value, { at }) => !isOfRecord(value, at)) ?? { ...found, doubt, isAdvice: true };
}

/** A search may remember only some of its inputs. */
export function labelledAsSearch(found: NotSaved): NotSaved {
  const { save, missing } = found;
  if (!save || !missing || save.at.editor || !isSearch(save.at.form)) return found;
  return { ...found, doubt: "But the form may be a search, which only its words could tell.", isAdvice: true };
}

/** An editor that kept nothing answered with some new text. */
export function answerMaySayWhy(found: NotSaved, subject: Subject): NotSaved {
  const { save, missing } = found;
  const answer = save?.at.editor && !missing ? subject.changes(save.at.editor.reading, save.reply.view) : [];
  if (!answer.some(({ added }) => added.some(({ kind }) => kind === "text"))) return found;
  return { ...found, doubt: "But the page's answer may say why, which only its words could tell.", isAdvice: true };
}

/** Whether the input came with a value, or stands for something that the record shows outside its editor. */
function isOfRecord({ field, entered }: Returned, { editor, visit }: FormVisit): boolean {
  if (typeof entered === "string") return hasText(field);
  if (!isUnset(field)) return true;
  if (!editor) return false;
  if (typeof entered === "boolean") return editor.replaced.some(({ kind }) => kind === "field");
  return shows(editor.reading, field, field.initial) || shows(visit.previous.view, field, entered);
}

function isUnset({ initial, role }: Field): boolean {
  return typeof initial === "object" ? initial.length === 0 || (role === "drop-down" && initial[0] === 0) : !initial;
}

function shows(view: View, field: Field, value: FieldValue): boolean {
  const text = textOfValue(field, value);
  return text !== "" && countShown(view, text) > 0;
}
