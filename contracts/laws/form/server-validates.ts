import {
  assume,
  type Case,
  type Change,
  type Check,
  Crash,
  crashViolation,
  type Entry,
  type Field,
  type FieldValue,
  type Form,
  formCases,
  FormVisit,
  freshView,
  gained,
  isNumberKey,
  orCrash,
  property,
  refusedValue,
  sameFieldValue,
  stopsClick,
  Subject,
  type Symptom,
  tallyOf,
  type View,
  type Violation,
} from "../kit.js";
import { FORM_SEARCH, LOSES_STATE, writesAllowed } from "../support/pages.js";
import { validFormCrashesToo } from "./excuses/posts.js";

const NOT_ASKED = "the handler does not ask Page.IsValid, or the validator is not run on the server.";

interface InvalidForm extends Case {
  /** The validator to fail: its kind, and the name of its field. */
  readonly kind: string | undefined;
  readonly field: string;
}

export const serverValidates = property({
  says: "a form that fails its validators, posted without script, neither writes nor crashes",
  about: "a form with validators",
  needs: [writesAllowed],
  overlaps: [...LOSES_STATE, "users-isolated"],
  cases: (sequences, subject): Promise<InvalidForm[]> =>
    formCases(sequences, subject, (form) => breakable(form).map(caseFor)),
  restore(saved) {
    const [kind, ...name] = saved.variant?.split(" ") ?? [];
    return { ...saved, kind, field: name.join(" ") };
  },
  search: FORM_SEARCH,

  async check(subject, given): Promise<Violation | undefined> {
    const at = await FormVisit.of(subject, given);
    const validator = breakable(at.form).find(
      ({ rule, field }) => rule?.kind === given.kind && field.name === given.field,
    );
    assume(validator);
    const others = at.form.fields.filter((field) => field !== validator.field);
    const entries = await at.fill(others, [validator.field.name]);
    const invalid = await breakValidator(at, validator);
    const reply = await orCrash(at.send({ skipsValidation: true }));
    if (reply instanceof Crash) return { ...crashViolation(reply, NOT_ASKED), isAdvice: true };
    const [write] = reply.writes;
    const written = write
      ? { detail: `The data source was asked to ${write.kind} a record.` }
      : await stored(subject, at, invalid);
    if (written) await at.putBack([...entries, invalid]);
    return written && { visit: at.visit, ...written, cause: NOT_ASKED, isAdvice: true };
  },
  excuses: [validFormCrashesToo],
});

function caseFor({ rule, field }: Check): Omit<InvalidForm, "setup" | "steps"> {
  return { kind: rule?.kind, field: field.name, variant: `${rule?.kind} ${field.name}` };
}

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
async function stored(subject: Subject, at: FormVisit, [field, value]: Entry): Promise<Symptom | undefined> {
  const { visit, navigation, reading } = at;
  const look = (): Promise<View> => freshView(visit, navigation);
  if (subject.changes(reading.view, await look()).length === 0) return undefined;
  // The first look may have had a message that was left in the session for it.
  const fresh = await look();
  const changes = await subject.steadyChanges(fresh, reading.view, look);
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
