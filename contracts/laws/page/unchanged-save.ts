import {
  acrossSetups,
  assume,
  type Case,
  type Change,
  changed,
  countLines,
  ending,
  type Field,
  type Form,
  formCases,
  FormVisit,
  freshView,
  hasText,
  IDLE,
  interleave,
  isEditable,
  isStillOpen,
  type Line,
  looksLikeTime,
  NEW_TAB,
  onPage,
  openEditor,
  property,
  type Sequence,
  startsNewRecord,
  Subject,
  textOfValue,
} from "../kit.js";
import { describeInputs, LOSES_STATE, writesAllowed } from "../support/pages.js";
import { changesOtherField, writesLockedInput, writesWhatWasNotSent, writesWhatWasShown } from "./causes/saves.js";
import {
  type ChangedBySave,
  inputForOneUse,
  mayBeStamp,
  noticeOfSave,
  revisionNumber,
  wasEdited,
  wordedAsStamp,
} from "./excuses/saves.js";

/** The case ends with the save of a form that shows its record from the start, as a profile does. */
const STANDING = "standing form";

export const unchangedSave = property({
  says: "edit, then save with nothing changed, changes nothing",
  about: "a record to edit and save",
  needs: [writesAllowed],
  overlaps: LOSES_STATE,
  cases: async (sequences, subject) =>
    interleave<Case>([
      [acrossSetups(onPage(sequences).filter(({ intent }) => intent === "edits")), 3],
      [await standingForms(sequences, subject), 1],
    ]),
  search: { situations: ending, browser: "where script leads" },

  check: (subject, given) => (given.variant === STANDING ? keptByStandingForm : keptByEditor)(subject, given),
  excuses: [revisionNumber, noticeOfSave, wordedAsStamp, inputForOneUse],
  causes: [writesLockedInput, writesWhatWasShown, changesOtherField, writesWhatWasNotSent],
});

async function keptByEditor(subject: Subject, given: Case): Promise<ChangedBySave | undefined> {
  const { setup, steps } = given;
  const visit = await subject.playOnPage(given);
  const [reading, { item: opener, intent }] = [visit.previous, visit.last];
  assume(intent === "edits" && opener && !startsNewRecord(opener) && reading.screen.unsent.length === 0);
  const editor = await openEditor(subject, visit);
  assume(editor?.save);
  // What goes with Edit and Cancel, or with any postback, is not the save's doing.
  const unsaved = await subject.play(setup, [
    ...(editor.cancel ? [...steps, editor.cancel] : steps.slice(0, -1)),
    IDLE,
  ]);
  await visit.take(editor.save);
  assume(!isStillOpen(editor, visit.view), "the save was refused");

  const wasSteady = ({ kind, text }: Line): boolean =>
    kind !== "look" && !looksLikeTime(text) && countLines(unsaved.view, text) > countLines(visit.view, text);
  const losses = (): Change[] =>
    subject.changes(reading.view, visit.view).filter(({ removed }) => removed.some(wasSteady));
  // A page that does not refresh after a save shows the damage a request later.
  if (losses().every(mayBeStamp)) await visit.postBack();
  const edited = losses().filter((change) => wasEdited(change, editor) && !mayBeStamp(change));
  return changed({ visit, editor, changes: edited.length > 0 ? edited : losses() });
}

const shownIn = (field: Field): string => textOfValue(field, field.initial);
const isBlank = ({ initial }: Field): boolean => (typeof initial === "object" ? initial.length === 0 : !initial);
const savesRecord = (subject: Subject, { save, fields }: Form): boolean =>
  subject.intents.of(save) === "stores" && fields.some(hasText);

function standingForms(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  const navigations = sequences.filter(({ intent }) => intent !== "edits");
  return formCases(navigations, subject, (form) => (savesRecord(subject, form) ? [{ variant: STANDING }] : []));
}

/** Only a value that is wiped counts. One that is replaced may be a stamp, a revision or the next free number. */
async function keptByStandingForm(subject: Subject, given: Case): Promise<ChangedBySave | undefined> {
  const at = await FormVisit.of(subject, given);
  const { visit, opened, form } = at;
  assume(!at.editor && savesRecord(subject, form) && opened.screen.unsent.length === 0);
  const navigation = visit.steps;
  // What a new tab lacks even without a save is not the save's doing.
  const before = await freshView(visit, navigation);
  assume((await at.send()).sent !== "nothing", "the save was refused");
  await visit.play([NEW_TAB, ...navigation]);

  const pairs = before.fields.flatMap((field) => {
    const again = visit.view.fields.find(({ name, role }) => name === field.name && role === field.role);
    return again ? [{ field, entered: field.initial, again }] : [];
  });
  const texts = pairs.filter(({ field, again }) => isEditable(field) && hasText(field) && hasText(again));
  const isSameRecord = texts.length > 0 && texts.every(({ field, again }) => shownIn(field) === shownIn(again));
  assume(isSameRecord);

  const wiped = pairs.filter(({ field, again }) => !isBlank(field) && isBlank(again));
  if (wiped.length === 0) return undefined;
  return { visit, wiped: wiped.map(({ field }) => field), ...describeInputs(wiped, { isTitled: true }) };
}
