import {
  type Action,
  assume,
  type Case,
  changed,
  countLines,
  countShown,
  editorOpened,
  formsIn,
  Frame,
  freshView,
  hasOnlyLooked,
  type Host,
  inputsBrought,
  isSameOffer,
  type Line,
  looksLikeTime,
  newValues,
  onPage,
  openEditor,
  property,
  resolveTarget,
  type Sequence,
  stepFor,
  stopsClick,
  Subject,
  takesWords,
  type Violation,
  Visit,
  visitsToInputs,
} from "../kit.js";
import { FORM_SEARCH, LOSES_STATE, playUpToLast, titleOf } from "../support/pages.js";
import { editorLeftBehind, notPutBack } from "./causes.js";
import {
  goesWithAnyPostback,
  isDamage,
  leadsToEarlierPage,
  type NotRestored,
  recordInPlaceOfPrompt,
  statusLine,
  wordedAsNotice,
} from "./excuses/cancels.js";
import { CANCEL_SAVES, cancelDropsInput, onRecordsAndHtml } from "./known-records.js";

/** Editors that are opened after a sort, a filter or a turn of the page. */
const MAX_AFTER_NAVIGATION = { cheap: 1, costly: 5 };

export const cancelWritesNothing = property<Host, Case, NotRestored>({
  says: "cancel writes nothing, drops what was typed, and gives the page as it was",
  about: "an edit to cancel",
  overlaps: [...LOSES_STATE, "cycles-settle"],
  search: FORM_SEARCH,

  ...onRecordsAndHtml(cancelDropsInput, {
    cases: editorCases,
    async check(subject, given) {
      const opener = given.steps.at(-1);
      assume(opener?.do === "click");
      const visit = await playUpToLast(subject, given);
      const [reading, editing] = [visit.last, await visit.take(opener)];
      const cancel = await cancelOf(subject, visit);
      return stopped(visit, cancel) ?? (await typeAndCancel(visit, cancel)) ?? notRestored(visit, reading, editing);
    },
  }),
  excuses: [statusLine, goesWithAnyPostback, wordedAsNotice, leadsToEarlierPage, recordInPlaceOfPrompt],
  causes: [editorLeftBehind, notPutBack],
});

async function editorCases(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  const first = (await visitsToInputs(sequences, subject)).filter(({ last }) => last.step?.do === "click");
  const later = onPage(sequences)
    .filter(({ intent, writes, steps }) => intent === "edits" && writes === 0 && steps.length > 1)
    .slice(0, subject.byCost(MAX_AFTER_NAVIGATION));
  return [...first, ...later].map(({ setup, steps }) => ({ setup, steps, variant: "as shown" }));
}

/** The action that came with the inputs and cancels: by its name, its lack of validators, or what it does. */
async function cancelOf(subject: Subject, visit: Visit): Promise<Action> {
  const { previous, last } = visit;
  const cancels = (action: Action): boolean => subject.intents.of(action) === "cancels";
  assume(inputsBrought(previous.view, last.view).length > 0 && hasOnlyLooked(visit));
  // An editor that was open already is closed by this one.
  assume(!previous.view.actions.some(cancels) && !visit.frames.slice(0, -1).some(({ intent }) => intent === "edits"));
  const brought = last.view.actions.filter((action) => !previous.view.actions.some((old) => isSameOffer(old, action)));
  const named = brought.find(cancels);
  if (named) return named;
  assume(brought.length === 2 && last.item && editorOpened(previous.view, last.item, last.view));
  const unchecked = brought.find((action) => formsIn(visit).some(({ cancel }) => cancel === action));
  if (unchecked) return unchecked;
  const { save, cancel } = (await openEditor(subject, visit)) ?? {};
  const tried = save && cancel?.do === "click" ? resolveTarget(last.view, cancel.on) : undefined;
  assume(tried?.kind === "action");
  return tried;
}

function stopped(visit: Visit, cancel: Action): Violation | undefined {
  const check = stopsClick(visit.last.screen, cancel);
  if (!check) return undefined;
  return {
    visit,
    detail: `The ${cancel.role} "${cancel.label}" does nothing until ${titleOf(check.field)} is valid.`,
    cause: check.rule ? "the cancel runs the validators. Set CausesValidation to false." : "it lacks formnovalidate.",
  };
}

async function typeAndCancel(visit: Visit, cancel: Action): Promise<Violation | undefined> {
  const { run, previous: reading, last: editing } = visit;
  const navigation = visit.steps.slice(0, -1);
  const boxes = inputsBrought(reading.view, editing.view).filter((field) => takesWords(field) && !field.postBack);
  // A cancel that saves would write. One that nothing names may be a second way to save.
  const mayType = run.host.allowsWrites && run.intents.of(cancel) === "cancels";
  const shown = reading.view.signature + editing.view.signature;
  const [entry] = mayType ? newValues(editing.screen, boxes.filter(run.permits, run), shown) : [];
  if (entry) await visit.use(...entry);
  const { view, writes } = await visit.take(stepFor(editing, { item: cancel }));
  const cause = CANCEL_SAVES;
  if (writes[0]) return { visit, detail: `The data source was asked to ${writes[0].kind} a record.`, cause };
  if (!entry) return undefined;
  const typed = String(entry[1]);
  if (countShown(reading.view, typed) > 0 || countShown(await freshView(visit, navigation), typed) === 0)
    return undefined;
  const at = view.lines.filter(({ text }) => text.includes(typed)).map(({ node }) => node);
  return { visit, detail: `A fresh tab shows "${typed}", which was never saved.`, cause, at };
}

function notRestored(visit: Visit, reading: Frame, editing: Frame): NotRestored | undefined {
  const { run, view, previous } = visit;
  const typed = previous.screen.entered.values().next().value;
  const isOfEditor = ({ text }: Line): boolean =>
    (countLines(editing.view, text) > 0 && countLines(view, text) > countLines(reading.view, text)) ||
    (typeof typed === "string" && text.includes(typed));
  const isGone = ({ text }: Line): boolean =>
    !looksLikeTime(text) && countLines(reading.view, text) > countLines(view, text);
  const changes = run.changes(reading.view, view);
  const found = {
    visit,
    changes,
    expected: reading,
    detail: "Before the edit (-) and after the cancel (+):",
    gone: changes.flatMap(({ removed }) => removed).filter((line) => line.kind !== "look" && isGone(line)),
    ofEditor: changes.flatMap(({ added }) => added).filter((line) => line.kind !== "look" && isOfEditor(line)),
  };
  return changed({ ...found, changes: changes.filter((change) => isDamage(change, found)) });
}
