import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import { visitsToInputs } from "../../engine/generate/form-survey.js";
import { openEditor } from "../../engine/visit/editing.js";
import { formsIn, freshView, hasOnlyLooked } from "../../engine/visit/form-visit.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE, resolveTarget, stepFor } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { type Change, countLines } from "../../page/changes/changes.js";
import { looksLikeTime } from "../../page/changes/noise.js";
import { readsAsNotice } from "../../page/changes/notices.js";
import type { Action } from "../../page/dom/model.js";
import type { Line, View } from "../../page/dom/view.js";
import { countShown, editorOpened, isSameOffer } from "../../page/forms/editors.js";
import { newValues, takesWords } from "../../page/forms/new-values.js";
import { inputsBrought } from "../../page/forms/page-forms.js";
import { stopsClick } from "../../page/forms/validation.js";
import { playAndSend, type SequenceLaw, type Verdict } from "../support/old-shape.js";
import { FORM_WEIGHT } from "./form-law.js";

export const cancelRestores: SequenceLaw = {
  says: "cancel writes nothing, drops what was typed, and gives the page as it was",
  needs: "an edit to cancel",
  weight: FORM_WEIGHT,
  cases: editorCases,

  async checkCase(run, { setup, steps }) {
    const opener = steps.at(-1);
    assume(opener?.do === "click");
    const visit = await playAndSend(run, setup, steps.slice(0, -1));
    const reading = visit.last;
    const editing = await visit.take(opener);
    const cancel = await cancelOf(visit);
    const verdict = stopped(editing, cancel) ?? (await typeAndCancel(visit, cancel));
    const found = verdict ?? (await notRestored(visit, reading, editing));
    return found && { visit, ...found };
  },
};

/** Editors that are opened after a sort, a filter or a turn of the page. */
const MAX_AFTER_NAVIGATION = { cheap: 1, costly: 5 };

async function editorCases(sequences: readonly Sequence[], run: Subject): Promise<Case[]> {
  const first = (await visitsToInputs(sequences, run)).filter(({ last }) => last.step?.do === "click");
  const later = onPage(sequences)
    .filter(({ intent, writes, steps }) => intent === "edits" && writes === 0 && steps.length > 1)
    .slice(0, MAX_AFTER_NAVIGATION[run.host.has.builtPage ? "cheap" : "costly"]);
  return [...first, ...later].map(({ setup, steps }) => ({ setup, steps, variant: "as shown" }));
}

/** The action that came with the inputs and cancels: by its name, its lack of validators, or what it does. */
async function cancelOf(visit: Visit): Promise<Action> {
  const { run, previous, last } = visit;
  const cancels = (action: Action): boolean => run.intents.of(action) === "cancels";
  assume(inputsBrought(previous.view, last.view).length > 0 && hasOnlyLooked(visit));
  // An editor that was open already is closed by this one.
  assume(!previous.view.actions.some(cancels) && !visit.frames.slice(0, -1).some(({ intent }) => intent === "edits"));
  const brought = last.view.actions.filter((action) => !previous.view.actions.some((old) => isSameOffer(old, action)));
  const named = brought.find(cancels);
  if (named) return named;
  assume(brought.length === 2 && last.item && editorOpened(previous.view, last.item, last.view));
  const unchecked = brought.find((action) => formsIn(visit).some(({ cancel }) => cancel === action));
  if (unchecked) return unchecked;
  const { save, cancel } = (await openEditor(visit.run as Subject, visit)) ?? {};
  const tried = save && cancel?.do === "click" ? resolveTarget(last.view, cancel.on) : undefined;
  assume(tried?.kind === "action");
  return tried;
}

function stopped({ screen }: Frame, cancel: Action): Verdict {
  const check = stopsClick(screen, cancel);
  return (
    check && {
      detail: `The ${cancel.role} "${cancel.label}" does nothing until "${check.field.label || check.field.name}" is valid.`,
      cause: check.rule ? "the cancel runs the validators. Set CausesValidation to false." : "it lacks formnovalidate.",
    }
  );
}

async function typeAndCancel(visit: Visit, cancel: Action): Promise<Verdict> {
  const { run, previous: reading, last: editing } = visit;
  const navigation = visit.steps.slice(0, -1);
  const boxes = inputsBrought(reading.view, editing.view).filter((field) => takesWords(field) && !field.postBack);
  // A cancel that saves would write. One that nothing names may be a second way to save.
  const mayType = run.host.allowsWrites && run.intents.of(cancel) === "cancels";
  const shown = reading.view.signature + editing.view.signature;
  const [entry] = mayType ? newValues(editing.screen, boxes.filter(run.permits, run), shown) : [];
  if (entry) await visit.take(stepFor(editing, { item: entry[0], value: entry[1] }));
  const { view, writes } = await visit.take(stepFor(editing, { item: cancel }));
  const cause = "Cancel runs the code of Update, or a box writes as soon as it changes.";
  if (writes[0]) return { detail: `The data source was asked to ${writes[0].kind} a record.`, cause };
  if (!entry) return undefined;
  const typed = String(entry[1]);
  if (countShown(reading.view, typed) > 0 || countShown(await freshView(visit, navigation), typed) === 0)
    return undefined;
  const at = view.lines.filter(({ text }) => text.includes(typed)).map(({ node }) => node);
  return { detail: `A fresh tab shows "${typed}", which was never saved.`, cause, at };
}

async function notRestored(visit: Visit, reading: Frame, editing: Frame): Promise<Verdict> {
  const { run, setup, view, frames } = visit;
  const typed = frames.at(-2)?.screen.entered.values().next().value;
  const isOfEditor = ({ kind, text }: Line): boolean =>
    kind !== "look" &&
    ((countLines(editing.view, text) > 0 && countLines(view, text) > countLines(reading.view, text)) ||
      (typeof typed === "string" && text.includes(typed)));
  const isGone = ({ kind, text }: Line, from: View): boolean =>
    kind !== "look" && !looksLikeTime(text) && countLines(from, text) > countLines(view, text);
  const damageTo = (steady: View): Change[] =>
    visit.run.changes(reading.view, view).filter((change) => {
      const staysOpen = change.added.some((line) => line.kind === "field" && isOfEditor(line));
      const gone = change.removed.filter((line) => isGone(line, steady) && !readsAsNotice(line));
      return staysOpen || (gone.length > 0 && !isStatus(change, isOfEditor));
    });
  if (damageTo(reading.view).length === 0) return undefined;

  // What any postback takes away, such as a notice, is not the cancel's doing.
  const earlier = frames.slice(0, frames.indexOf(reading));
  const idle = await (run as Subject).play(setup, [...visit.steps.slice(0, earlier.length), IDLE]);
  const changes = damageTo(idle.view);
  if (changes.length === 0) return undefined;
  const cause = changes.some(({ added }) => added.some(isOfEditor))
    ? "the cancel leaves part of the editor behind, or the control is not bound again after it."
    : "opening the editor hides or changes something that the cancel does not put back.";
  // It may be meant to lead back to the list, or to start afresh.
  const isEarlierPage = earlier.some((frame) => visit.run.changes(frame.view, view).length === 0);
  return {
    changes,
    expected: reading,
    detail: "Before the edit (-) and after the cancel (+):",
    cause,
    isAdvice: isEarlierPage || changes.every(showsRecordForPrompt),
  };
}

/** Opening an editor may also select its record, whose details then take the place of "Choose a record". */
function showsRecordForPrompt({ removed, added }: Change): boolean {
  const count = (lines: readonly Line[], kind: Line["kind"]): number =>
    lines.filter((line) => line.kind === kind).length;
  const isPrompt = count(removed, "text") === 1 && count(removed, "action") + count(removed, "field") === 0;
  return isPrompt && count(added, "text") > 1 && count(added, "field") === 0;
}

/** One line that says something else now, such as "Cancelled" or a count. */
function isStatus({ removed, added }: Change, isOfEditor: (line: Line) => boolean): boolean {
  const [was, is] = [removed, added].map((lines) => lines.filter(({ kind }) => kind !== "look")) as [Line[], Line[]];
  const [old, now] = [was[0], is[0]];
  if (was.length !== 1 || is.length !== 1 || old?.kind !== "text" || now?.kind !== "text") return false;
  return !isOfEditor(now) || old.text.replace(/\d+/g, "") === now.text.replace(/\d+/g, "");
}
