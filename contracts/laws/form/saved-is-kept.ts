import { formCases } from "../../engine/generate/form-survey.js";
import { attempt } from "../../engine/visit/attempt.js";
import { FormVisit } from "../../engine/visit/form-visit.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { Field } from "../../page/dom/model.js";
import { describeField, type View } from "../../page/dom/view.js";
import { complaintsIn } from "../../page/forms/complaints.js";
import { countShown, isStillOpen } from "../../page/forms/editors.js";
import { type Entry, takesWords } from "../../page/forms/new-values.js";
import { type Form, onlyLooks } from "../../page/forms/page-forms.js";
import { misplacedIn, type Returned, returnedIn, textOfValue } from "../../page/forms/returned-values.js";
import type { SequenceLaw, Verdict } from "../support/old-shape.js";
import { FORM_WEIGHT, needsWrites } from "./form-law.js";

export const savedIsKept: SequenceLaw = {
  says: "a save writes what was typed, and nothing from another record: each value is in its own field when the form is opened again",
  needs: "a form that shows what was saved when it is opened again",
  weight: FORM_WEIGHT,
  obstacle: needsWrites,
  cases: (sequences, run) => formCases(sequences, run, partsOf),

  async checkCase(run, given) {
    const at = await FormVisit.of(run, given);
    const entries = await at.fill(fieldsOf(at.form, given.variant));
    assume(entries.length > 0);
    const save = { sent: at.visit.last, reply: await at.send() };
    const returned = await openAgain(at, entries, save.reply);
    const verdict = misplaced(returned) ?? (returned.some(isTelling) ? lost : ignored)(at, returned, save);
    if (holdsRecord(at, returned)) await at.putBack(entries);
    return verdict && { visit: at.visit, ...verdict };
  },
};

interface Save {
  readonly sent: Frame;
  readonly reply: Frame;
}

const [TEXTS, CHOICES] = ["texts", "choices"];
const isBox = ({ initial, role }: Field): boolean => typeof initial === "string" && role !== "password box";
const isChoice = ({ initial, postBack }: Field): boolean => typeof initial !== "string" && !postBack;

/** They are tried apart, since a choice such as "Same as above" may rightly overrule a box. */
function partsOf({ fields }: Form): string[] {
  if (!fields.some(isBox)) return [];
  return fields.some(isChoice) ? [TEXTS, CHOICES] : [TEXTS];
}

/** One box goes with the choices, to know the record by. */
function fieldsOf({ fields }: Form, part: string | undefined): Field[] {
  const boxes = fields.filter(isBox);
  const marker = boxes.find(takesWords) ?? boxes[0];
  return part === CHOICES ? fields.filter((field) => field === marker || isChoice(field)) : boxes;
}

/** A choice may come back by chance, but not a text. */
const isTelling = ({ fate, entered }: Returned): boolean => fate === "kept" && typeof entered === "string";
const hadText = ({ field }: Returned): boolean => typeof field.initial === "string" && field.initial.trim() !== "";

/** A form that starts empty may remember some of its fields for the next time, such as a name but not a message. */
function holdsRecord({ editor, form }: FormVisit, returned: readonly Returned[]): boolean {
  const kept = returned.filter(isTelling);
  return editor ? kept.length > 0 : kept.some(hadText) && !onlyLooks(form);
}

/** A new tab shows what is stored. Only the first tab has what is kept in view state. */
async function openAgain(at: FormVisit, entries: readonly Entry[], reply: Frame): Promise<Returned[]> {
  const { visit, editor } = at;
  const isOnlyInViewState = (afresh: readonly Returned[]): boolean =>
    editor !== undefined &&
    afresh.every(({ fate }) => fate === "lost") &&
    !isStillOpen(editor, reply.view) &&
    entries.some(([, value]) => typeof value === "string" && countShown(reply.view, value) > 0);
  const goBack = visit.bookmark();
  const afresh = returnedIn((await at.openAfresh(entries)).fields, entries);
  if (!isOnlyInViewState(afresh)) return afresh;
  goBack();
  return returnedIn((await attempt(() => at.openAgain(entries)))?.fields ?? [], entries);
}

const titleOf = ({ field }: Returned): string => `"${field.label || field.name}"`;

function report(returned: readonly Returned[]): Pick<NonNullable<Verdict>, "detail" | "at"> {
  return {
    detail: returned.flatMap((one) => [
      `- ${titleOf(one)}: ${describeField(one.field, one.entered)}`,
      `+ ${titleOf(one)}: ${describeField(one.again, one.again.initial)}`,
    ]),
    at: returned.map(({ again }) => again.node),
  };
}

function misplaced(returned: readonly Returned[]): Verdict {
  const pair = misplacedIn(returned);
  return (
    pair && {
      ...report(pair),
      cause: `the value of ${titleOf(pair[0])} is saved as that of ${titleOf(pair[1])}, or loaded into it.`,
    }
  );
}

/** Some of the values came back, and so should the others. */
function lost(at: FormVisit, returned: readonly Returned[], { sent, reply }: Save): Verdict {
  if (!holdsRecord(at, returned)) return undefined;
  const refused = complaintsIn(sent, reply).map(({ field }) => field);
  const listing = at.visit.previous.view;
  const shows = (view: View, one: Returned, value = one.entered): boolean =>
    typeof value !== "boolean" &&
    textOfValue(one.field, value) !== "" &&
    countShown(view, textOfValue(one.field, value)) > 0;
  // Such a box adds to the record, as one for a comment does.
  const wasAdded = (one: Returned): boolean =>
    typeof one.entered === "string" &&
    (!at.editor || !hadText(one)) &&
    (shows(at.visit.view, one) || (at.editor !== undefined && shows(listing, one)));
  const missing = returned.filter((one) => one.fate === "lost" && !refused.includes(one.field.name) && !wasAdded(one));

  // An input that starts empty may be about the save and not the record, such as "Reason" or "Notify me".
  const isOfRecord = (one: Returned): boolean =>
    hadText(one) ||
    (typeof one.entered !== "string" && !isUnset(one.field)) ||
    (typeof one.entered === "object" &&
      at.editor !== undefined &&
      (shows(at.editor.reading, one, one.field.initial) || shows(listing, one))) ||
    (typeof one.entered === "boolean" && at.editor?.replaced.some(({ kind }) => kind === "field") === true);
  const certain = missing.filter(isOfRecord);
  const cause = "the save leaves the field out, or the form does not load it.";
  if (certain.length > 0) return { ...report(certain), cause };
  if (missing.length === 0) return undefined;
  return {
    ...report(missing),
    cause,
    doubt: "But it started empty, and may not be meant to be stored.",
    isAdvice: true,
  };
}

function isUnset({ initial, role }: Field): boolean {
  return typeof initial === "object" ? initial.length === 0 || (role === "drop-down" && initial[0] === 0) : !initial;
}

/**
 * Nothing came back. That is right for most forms, but not for an editor that closes as if it had saved. A control may
 * leave the writing to its page.
 */
function ignored(at: FormVisit, returned: readonly Returned[], { reply }: Save): Verdict {
  const { editor, visit } = at;
  const unchanged = returned.filter((one) => hadText(one) && one.again.initial === one.field.initial);
  assume(editor && unchanged.length > 0 && returned.every(({ fate }) => fate === "lost"));
  assume(!isStillOpen(editor, reply.view), "the save was refused");
  assume(reply.intent === "stores" && !visit.run.host.has.builtPage);
  assume(unchanged.every(({ entered }) => countShown(reply.view, String(entered)) === 0));
  const says = visit.run
    .changes(editor.reading, reply.view)
    .some(({ added }) => added.some(({ kind }) => kind === "text"));
  return {
    ...report(unchanged),
    cause: "the save reads its inputs after they were bound again, or its write reaches no record.",
    ...(says && { isAdvice: true, doubt: "But the page's answer may say why, which only its words could tell." }),
  };
}
