import type { AnyNode } from "domhandler";
import { onPage, type Sequence } from "../../engine/cases/cases.js";
import { ending } from "../../engine/generate/situations.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { editorOffering } from "../../engine/visit/intents.js";
import type { Step } from "../../engine/visit/steps.js";
import type { Visit } from "../../engine/visit/visit.js";
import { deletes, intentOf, isWrite, saysItOnlyLooks } from "../../page/actions/intent.js";
import { closest } from "../../page/dom/dom.js";
import type { View } from "../../page/dom/view.js";
import { isStillOpen } from "../../page/forms/editors.js";
import { isRowCommand, textBeside } from "../../page/rows/rows.js";
import { law } from "../support/old-shape.js";
import { NO_WRITES } from "./unchanged-save.js";

export const writesShown = law({
  says: "after a write, the page shows no value that the same navigation in a fresh tab no longer shows",
  needs: "a write that changes or deletes a value",
  obstacle: ({ host }) => (host.allowsWrites ? undefined : NO_WRITES),
  isAboutDeletes: true,
  situations: ending,
  cases: (sequences) => [
    ...onPage(sequences).filter(({ writes, intent }) => writes === 1 && isWrite(intent)),
    ...onPage(sequences).filter(endsInRepeatedClick),
  ],

  async check(visit) {
    const frames = [...visit.frames];
    const written = visit.last;
    const isKnown = isWrite(written.intent);
    assume((isKnown || mayDelete(visit)) && !frames.slice(0, -1).some(({ intent }) => isWrite(intent)));
    const editor = written.item && editorOffering(frames.slice(0, -1), written.item);
    const { overwritten, deleted } = valuesAtStake(visit.previous, written, isKnown);
    assume(overwritten.length > 0 || (deleted.length > 0 && (!editor || (written.item && deletes(written.item)))));

    const { view: freshStart } = await visit.take({ do: "new-tab" });
    await visit.play(navigationIn(isKnown ? frames : frames.slice(0, -1)));
    // The fresh tab does not edit, so it says nothing of an editor that the write left open.
    const isEditing = (view: View): boolean =>
      offersCancel(view) || (editor !== undefined && isStillOpen(editor, view));
    assume(!isEditing(written.view) || isEditing(visit.view), "the page was still in edit mode");
    const [shown, fresh] = [valuesIn(written.view), valuesIn(visit.view)];
    const before = valuesIn(visit.frames[frames.length - 2]?.view as View);
    // A value that stands somewhere new is a notice, such as "Deleted Tea", not a leftover.
    const leftOver = (text: string): number =>
      shown.filter(
        (value) => value.text === text && before.some((old) => old.text === text && old.region === value.region),
      ).length;
    const count = (values: readonly Value[], text: string): number =>
      values.filter((value) => value.text === text).length;
    // After a delete the same clicks may reach other records, so the value must be gone from the fresh tab altogether.
    const gone = deleted.filter((text) => count(fresh, text) + count(valuesIn(freshStart), text) === 0);
    assume(overwritten.length + gone.length > 0 || (written.item && deletes(written.item)));
    const stale = [
      ...overwritten.filter((text) => leftOver(text) > count(fresh, text)),
      ...gone.filter((text) => leftOver(text) > 0),
    ];
    if (stale.length === 0) return undefined;
    const detail = [...new Set(stale)].map((text) => `The page still shows "${text}", where a fresh tab does not.`);
    return {
      visit: visit.upTo(written),
      detail,
      at: written.view.lines.filter(({ text }) => stale.includes(text)).map(({ node }) => node),
      cause: `the control that shows the value is not bound again${written.sent === "partial" ? ", or its panel is not refreshed," : ""} after the write.`,
    };
  },
});

const endsInRepeatedClick = ({ writes, intent, steps }: Sequence): boolean => {
  const last = steps.at(-1);
  return writes === 0 && intent === "navigates" && steps.length <= 2 && last?.do === "click" && last.on.nth > 0;
};

/** A row's command that nothing explains is a delete if a fresh tab then lacks the row. */
function mayDelete({ run, previous, last: { item } }: Visit): boolean {
  if (item?.kind !== "action" || run.intents.isDeclaredHarmless(item)) return false;
  return !saysItOnlyLooks(item) && isRowCommand(item, previous.view);
}

const offersCancel = ({ actions }: View): boolean => actions.some((action) => intentOf(action) === "cancels");

interface Value {
  readonly text: string;
  readonly region: string;
}

const regionOf = (node: AnyNode): string =>
  closest(node, ({ attribs }) => attribs.id !== undefined)?.attribs.id?.replace(/\d+/g, "") ?? "";

function valuesIn({ lines, actions, fields }: View): Value[] {
  const texts = lines.filter(({ kind }) => kind === "text");
  const labels = [
    ...actions,
    ...fields.flatMap(({ choices }) => choices.filter(({ node }) => node.name === "option")),
  ].map(({ label, node }) => ({ text: label, node }));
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
