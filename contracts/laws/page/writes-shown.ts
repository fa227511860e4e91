import type { AnyNode } from "domhandler";
import {
  assume,
  closest,
  deletes,
  dropNumbers,
  editorOffering,
  ending,
  Frame,
  intentOf,
  isFrameworkCommand,
  isLabelledAsLooking,
  isRowCommand,
  isStillOpen,
  isWrite,
  NEW_TAB,
  onPage,
  property,
  type Sequence,
  type Step,
  textBeside,
  type View,
  type Violation,
  Visit,
} from "../kit.js";
import { LOSES_STATE, writesAllowed } from "../support/pages.js";
import { labelledAsLooking } from "./excuses/possible-writes.js";

export const writesShown = property({
  says: "after a write, the page shows no value that the same navigation in a fresh tab no longer shows",
  about: "a write that changes or deletes a value",
  needs: [writesAllowed],
  overlaps: LOSES_STATE,
  cases: (sequences) => [
    ...onPage(sequences).filter(({ writes, intent }) => writes === 1 && isWrite(intent)),
    ...onPage(sequences).filter(endsInRepeatedClick),
  ],
  search: { situations: ending, browser: "where script leads", deletesFirst: true },

  async check(subject, given): Promise<Violation | undefined> {
    const visit = await subject.playOnPage(given);
    const written = visit.last;
    const stale = await staleValues(visit);
    if (stale.length === 0) return undefined;
    return {
      visit: visit.upTo(written),
      detail: [...new Set(stale)].map((text) => `The page still shows "${text}", where a fresh tab does not.`),
      at: written.view.lines.filter(({ text }) => stale.includes(text)).map(({ node }) => node),
      cause: `the control that shows the value is not bound again${written.sent === "partial" ? ", or its panel is not refreshed," : ""} after the write.`,
    };
  },
  excuses: [labelledAsLooking],
});

/** What the visit's last step overwrote or deleted, and the page still shows. The visit goes on in a fresh tab. */
async function staleValues(visit: Visit): Promise<string[]> {
  const { previous: before, last: written } = visit;
  const earlier = visit.frames.slice(0, -1);
  const isKnown = isWrite(written.intent);
  assume((isKnown || mayDelete(visit)) && !earlier.some(({ intent }) => isWrite(intent)));
  const editor = written.item && editorOffering(earlier, written.item);
  const isDelete = written.item !== undefined && deletes(written.item);
  const { overwritten, deleted } = valuesAtStake(before, written, isKnown);
  assume(overwritten.length > 0 || (deleted.length > 0 && (!editor || isDelete)));

  const freshStart = valuesIn((await visit.take(NEW_TAB)).view);
  await visit.play(navigationIn(isKnown ? [...earlier, written] : earlier));
  // The fresh tab does not edit, so it says nothing of an editor that the write left open.
  const isEditing = (view: View): boolean => offersCancel(view) || (editor !== undefined && isStillOpen(editor, view));
  assume(!isEditing(written.view) || isEditing(visit.view), "the page was still in edit mode");

  const [old, fresh] = [valuesIn(before.view), valuesIn(visit.view)];
  // A value that stands somewhere new is a notice, such as "Deleted Tea", not a leftover.
  const leftOver = valuesIn(written.view)
    .filter(({ text }) => overwritten.includes(text) || deleted.includes(text))
    .filter(({ text, region }) => old.some((value) => value.text === text && value.region === region));
  // After a delete the same clicks may reach other records, so the value must be gone from the fresh tab altogether.
  const gone = deleted.filter((text) => countOf(text, fresh) + countOf(text, freshStart) === 0);
  assume(overwritten.length + gone.length > 0 || isDelete);
  return [...overwritten, ...gone].filter((text) => countOf(text, leftOver) > countOf(text, fresh));
}

const endsInRepeatedClick = ({ writes, intent, steps }: Sequence): boolean => {
  const last = steps.at(-1);
  return writes === 0 && intent === "navigates" && steps.length <= 2 && last?.do === "click" && last.on.nth > 0;
};

/** A row's command that nothing explains is a delete if a fresh tab then lacks the row. */
function mayDelete({ run, previous, last: { item } }: Visit): boolean {
  if (item?.kind !== "action" || run.intents.isDeclaredHarmless(item)) return false;
  const isNumberOrArrow = isLabelledAsLooking(item) && !/\p{L}/u.test(item.label);
  return !isFrameworkCommand(item) && !isNumberOrArrow && isRowCommand(item, previous.view);
}

const offersCancel = ({ actions }: View): boolean => actions.some((action) => intentOf(action) === "cancels");

interface Value {
  readonly text: string;
  readonly region: string;
}

const regionOf = (node: AnyNode): string =>
  dropNumbers(closest(node, ({ attribs }) => attribs.id !== undefined)?.attribs.id ?? "");

const countOf = (text: string, values: readonly Value[]): number => values.filter((one) => one.text === text).length;

function valuesIn({ lines, actions, fields }: View): Value[] {
  const texts = lines.filter(({ kind }) => kind === "text");
  const options = fields.flatMap(({ choices }) => choices.filter(({ node }) => node.name === "option"));
  const labels = [...actions, ...options].map(({ label, node }) => ({ text: label, node }));
  return [...texts, ...labels].map(({ text, node }) => ({ text, region: regionOf(node) }));
}

/** The old text of each edited box; or, with no edits, the text that stands in one row or table with the action. */
function valuesAtStake(before: Frame, { item }: Frame, isKnown: boolean): { overwritten: string[]; deleted: string[] } {
  const overwritten = [...before.screen.entered.keys()].flatMap(({ initial }) =>
    typeof initial === "string" && initial.trim() !== "" ? [initial.trim()] : [],
  );
  if (isKnown && overwritten.length > 0) return { overwritten, deleted: [] };
  const mayRemoveRow = item && (deletes(item) || isRowCommand(item, before.view));
  return { overwritten: [], deleted: mayRemoveRow ? textBeside(item.node, before.view).map(({ text }) => text) : [] };
}

/** The steps that led to the record, without those that edited it. */
function navigationIn(frames: readonly Frame[]): Step[] {
  const steps: Step[] = [];
  let unsent: Step[] = [];
  let isEditing = false;
  for (const { step, intent, sent } of frames) {
    if (!step) continue;
    if (intent === "edits" || intent === "cancels" || isWrite(intent)) [isEditing, unsent] = [intent === "edits", []];
    else if (step.do === "enter" && isEditing) continue;
    else if (sent === "nothing") unsent.push(step);
    else steps.push(...unsent.splice(0), step);
  }
  return steps;
}
