import {
  assume,
  attempt,
  type Case,
  countShown,
  type Entry,
  type Field,
  type Form,
  formCases,
  FormVisit,
  hasText,
  type Host,
  isStillOpen,
  misplacedIn,
  property,
  type Returned,
  returnedIn,
  takesWords,
} from "../kit.js";
import { describeInputs, FORM_SEARCH, LOSES_STATE, titleOf, writesAllowed } from "../support/pages.js";
import {
  addsToRecord,
  answerMaySayWhy,
  labelledAsSearch,
  type NotSaved,
  refusedByServer,
  type Save,
  startedEmpty,
  withMissing,
} from "./excuses/saves.js";
import { onRecordsAndHtml, writeHasInput } from "./known-records.js";

/** Boxes and choices are tried apart, since a choice such as "Same as above" may rightly overrule a box. */
const [TEXTS, CHOICES] = ["texts", "choices"];

export const saveWritesInput = property<Host, Case, NotSaved>({
  says: "a save writes what was typed, and nothing from another record: each value is in its own field when the form is opened again",
  about: "a form that shows what was saved when it is opened again",
  needs: [writesAllowed],
  overlaps: [...LOSES_STATE, "input-kept", "unchanged-save", "text-stays-text"],
  search: FORM_SEARCH,

  ...onRecordsAndHtml(writeHasInput, {
    cases: (sequences, subject) => formCases(sequences, subject, partsOf),
    async check(subject, given) {
      const at = await FormVisit.of(subject, given);
      const entries = await at.fill(given.variant === CHOICES ? choicesOf(at.form) : at.form.fields.filter(isBox));
      assume(entries.length > 0);
      const save = { at, sent: at.visit.last, reply: await at.send() };
      const returned = await openAgain(save, entries);
      const found = misplaced(save, returned) ?? (returned.some(isTelling) ? partlyLost : allLost)(save, returned);
      if (holdsRecord(at, returned)) await at.putBack(entries);
      return found;
    },
  }),
  excuses: [refusedByServer, addsToRecord, startedEmpty, labelledAsSearch, answerMaySayWhy],
});

const isBox = ({ initial, role }: Field): boolean => typeof initial === "string" && role !== "password box";
const isChoice = ({ initial, postBack }: Field): boolean => typeof initial !== "string" && !postBack;

function partsOf({ fields }: Form): { variant: string }[] {
  if (!fields.some(isBox)) return [];
  return fields.some(isChoice) ? [{ variant: TEXTS }, { variant: CHOICES }] : [{ variant: TEXTS }];
}

/** One box goes with the choices, to know the record by. */
function choicesOf({ fields }: Form): Field[] {
  const boxes = fields.filter(isBox);
  const marker = boxes.find(takesWords) ?? boxes[0];
  return fields.filter((field) => field === marker || isChoice(field));
}

/** A choice may come back by chance, but not a text. */
const isTelling = ({ fate, entered }: Returned): boolean => fate === "kept" && typeof entered === "string";
const isLost = ({ fate }: Returned): boolean => fate === "lost";

/** A form that starts empty may remember some of its fields for the next time, such as a name but not a message. */
function holdsRecord({ editor }: FormVisit, returned: readonly Returned[]): boolean {
  return returned.some((one) => isTelling(one) && (editor !== undefined || hasText(one.field)));
}

/** A new tab shows what is stored. Only the first tab has what is kept in view state. */
async function openAgain({ at, reply }: Save, entries: readonly Entry[]): Promise<Returned[]> {
  const goBack = at.visit.bookmark();
  const afresh = returnedIn((await at.openAfresh(entries)).fields, entries);
  const isOnlyInViewState =
    at.editor !== undefined &&
    afresh.every(isLost) &&
    !isStillOpen(at.editor, reply.view) &&
    entries.some(([, value]) => typeof value === "string" && countShown(reply.view, value) > 0);
  if (!isOnlyInViewState) return afresh;
  goBack();
  return returnedIn((await attempt(() => at.openAgain(entries)))?.fields ?? [], entries);
}

function misplaced({ at }: Save, returned: readonly Returned[]): NotSaved | undefined {
  const pair = misplacedIn(returned);
  if (!pair) return undefined;
  const cause = `the value of ${titleOf(pair[0].field)} is saved as that of ${titleOf(pair[1].field)}, or loaded into it.`;
  return { visit: at.visit, ...describeInputs(pair, { isTitled: true }), cause };
}

/** Some of the values came back, and so should the others. */
function partlyLost(save: Save, returned: readonly Returned[]): NotSaved | undefined {
  const missing = holdsRecord(save.at, returned) ? returned.filter(isLost) : [];
  const cause = "the save leaves the field out, or the form does not load it.";
  return withMissing({ visit: save.at.visit, save, cause }, missing);
}

/**
 * Nothing came back. That is right for most forms, but not for an editor that closes as if it had saved. A control may
 * leave the writing to its page.
 */
function allLost(save: Save, returned: readonly Returned[]): NotSaved {
  const { editor, visit } = save.at;
  const { view, intent } = save.reply;
  const unchanged = returned.filter(({ field, again }) => hasText(field) && again.initial === field.initial);
  assume(editor && unchanged.length > 0 && returned.every(isLost));
  assume(!isStillOpen(editor, view), "the save was refused");
  assume(intent === "stores" && !visit.run.host.has.builtPage);
  assume(unchanged.every(({ entered }) => countShown(view, String(entered)) === 0));
  const cause = "the save reads its inputs after they were bound again, or its write reaches no record.";
  return { visit, save, ...describeInputs(unchanged, { isTitled: true }), cause };
}
