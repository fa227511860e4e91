// `unchanged-save` for a form that shows its record from the start, as a profile does, with no Edit to open it.
import type { Case, Sequence } from "../../engine/cases/cases.js";
import { formCases } from "../../engine/generate/form-survey.js";
import type { Violation } from "../../engine/violation.js";
import { FormVisit, freshView } from "../../engine/visit/form-visit.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Field } from "../../page/dom/model.js";
import { describeField } from "../../page/dom/view.js";
import { isEditable } from "../../page/forms/forms.js";
import type { Form } from "../../page/forms/page-forms.js";
import { textOfValue } from "../../page/forms/returned-values.js";

export const STANDING = "standing form";

const hasText = ({ initial }: Field): boolean => typeof initial === "string" && initial.trim() !== "";
const isBlank = ({ initial }: Field): boolean => (typeof initial === "object" ? initial.length === 0 : !initial);
const shownIn = (field: Field): string => textOfValue(field, field.initial);
const savesRecord = (run: Subject, { save, fields }: Form): boolean =>
  run.intents.of(save) === "stores" && fields.some(hasText);

export async function standingForms(sequences: readonly Sequence[], run: Subject): Promise<Case[]> {
  const navigations = sequences.filter(({ intent }) => intent !== "edits");
  return formCases(navigations, run, (form) => (savesRecord(run, form) ? [STANDING] : []));
}

/** Only a value that is wiped counts. One that is replaced may be a stamp, a revision or the next free number. */
export async function keptByUnchangedForm(run: Subject, given: Case): Promise<Violation | undefined> {
  const at = await FormVisit.of(run, given);
  const { visit, opened, form } = at;
  assume(!at.editor && savesRecord(run, form) && opened.screen.unsent.length === 0);
  const navigation = [...visit.steps];
  // What a new tab lacks even without a save is not the save's doing.
  const before = await freshView(visit, navigation);
  assume((await at.send()).sent !== "nothing", "the save was refused");
  await visit.play([{ do: "new-tab" }, ...navigation]);

  const pairs = before.fields.flatMap((field) => {
    const again = visit.view.fields.find(({ name, role }) => name === field.name && role === field.role);
    return again ? [{ field, again }] : [];
  });
  const texts = pairs.filter(({ field, again }) => isEditable(field) && hasText(field) && hasText(again));
  const isSameRecord = texts.length > 0 && texts.every(({ field, again }) => shownIn(field) === shownIn(again));
  assume(isSameRecord);

  const wiped = pairs.filter(({ field, again }) => !isBlank(field) && isBlank(again));
  if (wiped.length === 0) return undefined;
  const locked = wiped.filter(({ field }) => !isEditable(field));
  const found = {
    visit,
    detail: wiped.flatMap(({ field, again }) => [
      `- "${field.label || field.name}": ${describeField(field, field.initial)}`,
      `+ "${field.label || field.name}": ${describeField(again, again.initial)}`,
    ]),
    at: wiped.map(({ again }) => again.node),
  };
  if (locked.length > 0)
    return {
      ...found,
      cause: "the save writes a disabled or read-only input, whose value does not come with the post.",
    };
  return {
    ...found,
    cause: "the save writes an empty value in place of the one that was sent.",
    doubt: "But the input may be about the save and not the record, and be meant for one use.",
    isAdvice: true,
  };
}
