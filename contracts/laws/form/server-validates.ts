import { formCases } from "../../engine/generate/form-survey.js";
import { crashViolation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { FormVisit, freshView } from "../../engine/visit/form-visit.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Subject } from "../../engine/visit/subject.js";
import { Crash } from "../../engine/visit/visit.js";
import type { Change } from "../../page/changes/changes.js";
import { gained, isNumberKey, tallyOf } from "../../page/changes/tally.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue } from "../../page/dom/screen.js";
import type { View } from "../../page/dom/view.js";
import { type Entry, refusedValue } from "../../page/forms/new-values.js";
import type { Form } from "../../page/forms/page-forms.js";
import { type Check, stopsClick } from "../../page/forms/validation.js";
import { law, type Verdict } from "../support/old-shape.js";
import { FORM_WEIGHT, needsWrites } from "./form-law.js";

const NOT_ASKED = "the handler does not ask Page.IsValid, or the validator is not run on the server.";

export const serverValidates = law({
  says: "a form that fails its validators, posted without script, neither writes nor crashes",
  needs: "a form with validators",
  weight: FORM_WEIGHT,
  obstacle: needsWrites,
  cases: (sequences, run) => formCases(sequences, run, (form) => breakable(form).map(nameOf)),

  async checkCase(run, given) {
    const at = await FormVisit.of(run, given);
    const validator = breakable(at.form).find((check) => nameOf(check) === given.variant);
    assume(validator);
    const others = at.form.fields.filter((field) => field !== validator.field);
    const entries = await at.fill(others, [validator.field.name]);
    const invalid = await breakValidator(at, validator);
    const reply = await orCrash(at.send({ skipsValidation: true }));
    if (reply instanceof Crash) {
      // If a valid form crashes too, that is for no-crash.
      const valid = await FormVisit.of(run, given);
      await valid.fill();
      await valid.send();
      return { ...crashViolation(reply, NOT_ASKED), isAdvice: true };
    }
    const [write] = reply.writes;
    const verdict = write
      ? { detail: `The data source was asked to ${write.kind} a record.` }
      : await stored(at, invalid);
    if (verdict) await at.putBack([...entries, invalid]);
    return verdict && { visit: at.visit, ...verdict, cause: NOT_ASKED, isAdvice: true };
  },
});

const nameOf = ({ field, rule }: Check): string => `${rule?.kind} ${field.name}`;

/** One of each kind. A handler that asks for one validator's verdict gets that of all. */
function breakable({ validators, fields }: Form): Check[] {
  const usable = validators.filter(
    ({ rule, field }) => rule?.kind !== "custom" && !field.postBack && fields.includes(field),
  );
  return usable.filter((check) => usable.find(({ rule }) => rule?.kind === check.rule?.kind) === check);
}

async function breakValidator(at: FormVisit, validator: Check): Promise<Entry> {
  const { visit, form } = at;
  // An input that posted back on the way has brought a new page.
  const field = visit.view.fields.find(({ name }) => name === validator.field.name);
  const value = field && refusedValue(visit.last.screen, { ...validator, field });
  assume(value !== undefined);
  await at.enter([[validator.field, value]]);
  const save = visit.view.actions.find(({ name }) => name === form.save.name);
  assume(save && stopsClick(visit.last.screen, save));
  return [validator.field, value];
}

/** What a fresh tab shows of the form that was sent. */
async function stored({ visit, navigation, reading }: FormVisit, [field, value]: Entry): Promise<Verdict> {
  const look = (): Promise<View> => freshView(visit, navigation);
  if (visit.run.changes(reading.view, await look()).length === 0) return undefined;
  // The first look may have had a message that was left in the session for it.
  const fresh = await look();
  const changes = await (visit.run as Subject).steadyChanges(fresh, reading.view, look);
  const [before, after] = [tallyOf(reading.view), tallyOf(fresh)];
  // A count of failed attempts is no record.
  const hasOtherWords = [...gained(before, after), ...gained(after, before)].some((key) => !isNumberKey(key));
  const showsValue = ({ removed }: Change): boolean => removed.some(({ text }) => text === value);
  const isWritten =
    (hasOtherWords && changes.length > 0) ||
    changes.some(showsValue) ||
    (holds(fresh, field, value) && !holds(reading.view, field, value));
  if (!isWritten) return undefined;
  return {
    detail: "A fresh tab before (-) and after (+):",
    changes: changes.map(({ removed, added }) => ({ removed: added, added: removed })),
  };
}

const holds = ({ fields }: View, { name }: Field, value: FieldValue): boolean =>
  fields.some((field) => field.name === name && sameFieldValue(field.initial, value));
