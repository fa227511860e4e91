import { onPage } from "../../engine/cases/cases.js";
import { movesOn } from "../../engine/generate/moves.js";
import { attempt } from "../../engine/visit/attempt.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { describeStep, resolveTarget, type Step, stepFor, targetOf } from "../../engine/visit/steps.js";
import type { Visit } from "../../engine/visit/visit.js";
import { linesOf } from "../../page/changes/changes.js";
import { placeOf } from "../../page/dom/dom.js";
import { attachedHandlers } from "../../page/dom/live-marks.js";
import type { Action, Field } from "../../page/dom/model.js";
import { assumeOnPage, law } from "../support/old-shape.js";

const MAX_TRIED = 3;
const CAUSE =
  "the script that sets it up runs when the page loads, and a partial postback replaces the elements without loading. " +
  "Run it from pageLoad or add_endRequest, or register it with the ScriptManager.";

export const widgetsSurvive = law({
  says: "a widget that works after a full postback works after a partial one",
  needs: "a partial postback on a page with a widget",
  inBrowser: "only",
  weight: 4,
  cases: (sequences) => onPage(sequences).filter(({ sent }) => sent === "partial"),

  async checkCase(run, { setup, steps }) {
    const last = steps.at(-1);
    assume(last?.do === "click" || last?.do === "enter" || last?.do === "update-panel");
    assumeOnPage(steps);
    const inFull = steps.with(-1, { ...last, full: true });
    const { last: afterFull } = await run.play(setup, inFull);
    const uses = movesOn(afterFull, (item) => run.permits(item)).flatMap(({ kind, members: [move] }) =>
      move && kind !== "clear" && isWidget(move.item) ? move : [],
    );
    assume(uses.length > 0);
    const partial = await run.play(setup, steps);
    const { previous: before, last: afterPartial } = partial;
    // A full postback also closes what script had opened, and the two pages could then not be compared.
    assume(afterPartial.sent === "partial" && !before.screen.live?.hasScriptState);

    for (const move of uses.filter(({ item }) => isLost(item, afterFull, afterPartial)).slice(0, MAX_TRIED)) {
      const use = stepFor(afterFull, move);
      const working = await attempt(() => run.play(setup, [...inFull, use]));
      if (!working || !hadEffect(working)) continue;
      const visit = await run.play(setup, steps);
      const isThere = "on" in use && resolveTarget(visit.view, use.on) !== undefined;
      if (isThere && hadEffect(await visit.play([use]))) continue;
      return { visit, detail: complaint(use, move.item, isThere), at: [move.item.node], cause: CAUSE };
    }
    return undefined;
  },
});

function isWidget({ node }: Action | Field): boolean {
  return attachedHandlers(node).length > 0;
}

/** What the server rendered and has since taken away is for `partial-equals-full` to report. */
function isLost(item: Action | Field, full: Frame, partial: Frame): boolean {
  const twin = resolveTarget(partial.view, targetOf(full.view, item));
  return twin
    ? attachedHandlers(item.node).some((event) => !attachedHandlers(twin.node).includes(event))
    : item.kind === "action" && item.byScript === true;
}

/** Anything beyond what the step does to its own field, and beyond the postback that the markup itself makes. */
function hadEffect(visit: Visit): boolean {
  const { previous, last } = visit;
  const { item, step, sent } = last;
  if (!item) return false;
  if (item.postBack || (item.kind === "action" && item.submits)) return sent === "nothing" || sent === "script";
  const [changed, own] = [linesOf(visit.run.changes(previous.view, last.view)), placeOf(item.node)];
  const isOwnValue = ({ kind, node }: (typeof changed)[number]): boolean => kind === "field" && placeOf(node) === own;
  const entered = [...last.screen.entered].find(([field]) => placeOf(field.node) === own)?.[1];
  const wasRewritten = step?.do === "enter" && entered !== undefined && String(entered) !== String(step.value);
  return sent !== "nothing" || wasRewritten || changed.some((line) => !isOwnValue(line));
}

function complaint(use: Step, item: Action | Field, isThere: boolean): string {
  const what = describeStep(use, item);
  return isThere
    ? `The last step does nothing. It does when the step before it is a full postback.`
    : `Had the last step been a full postback, a visitor could now ${what}. After the partial one it is not there.`;
}
