import {
  type Action,
  assume,
  attachedHandlers,
  attempt,
  describeStep,
  type Field,
  Frame,
  type Line,
  linesOf,
  type Move,
  movesOn,
  onPage,
  placeOf,
  property,
  resolveTarget,
  stepFor,
  Subject,
  targetOf,
  Visit,
} from "../kit.js";

const MAX_TRIED = 3;
const CAUSE =
  "the script that sets it up runs when the page loads, and a partial postback replaces the elements without loading. " +
  "Run it from pageLoad or add_endRequest, or register it with the ScriptManager.";

export const widgetsSurvive = property({
  says: "a widget that works after a full postback works after a partial one",
  about: "a partial postback on a page with a widget",
  cases: (sequences) => onPage(sequences).filter(({ sent }) => sent === "partial"),
  search: { weight: 4, browser: "only" },

  async check(subject, { setup, steps }) {
    const last = steps.at(-1);
    assume(last?.do === "click" || last?.do === "enter" || last?.do === "update-panel");
    const inFull = steps.with(-1, { ...last, full: true });
    const { last: afterFull } = await subject.playOnPage({ setup, steps: inFull });
    const uses = usesOfWidgets(subject, afterFull);
    assume(uses.length > 0);
    const { previous: before, last: afterPartial } = await subject.play(setup, steps);
    // A full postback also closes what script had opened, and the two pages could then not be compared.
    assume(afterPartial.sent === "partial" && !before.screen.live?.hasScriptState);

    for (const move of uses.filter(({ item }) => isLost(item, afterFull, afterPartial)).slice(0, MAX_TRIED)) {
      const use = stepFor(afterFull, move);
      const working = await attempt(() => subject.play(setup, [...inFull, use]));
      if (!working || !hadEffect(working)) continue;
      const visit = await subject.play(setup, steps);
      const isThere = "on" in use && resolveTarget(visit.view, use.on) !== undefined;
      if (isThere && hadEffect(await visit.play([use]))) continue;
      const detail = isThere
        ? "The last step does nothing. It does when the step before it is a full postback."
        : `Had the last step been a full postback, a visitor could now ${describeStep(use, move.item)}. After the partial one it is not there.`;
      return { visit, detail, at: [move.item.node], cause: CAUSE };
    }
    return undefined;
  },
});

/** One move on each thing that script has attached a handler to. */
function usesOfWidgets(subject: Subject, frame: Frame): Move[] {
  return movesOn(frame, (item) => subject.permits(item)).flatMap(({ kind, members: [move] }) =>
    move && kind !== "clear" && attachedHandlers(move.item.node).length > 0 ? move : [],
  );
}

/** What the server rendered and has since taken away is for `partial-equals-full` to report. */
function isLost(item: Action | Field, full: Frame, partial: Frame): boolean {
  const twin = resolveTarget(partial.view, targetOf(full.view, item));
  return twin
    ? attachedHandlers(item.node).some((event) => !attachedHandlers(twin.node).includes(event))
    : item.kind === "action" && item.byScript === true;
}

/** Anything beyond what the step does to its own field, and beyond the postback that the markup itself makes. */
function hadEffect({ run, previous, last }: Visit): boolean {
  const { item, step, sent } = last;
  if (!item) return false;
  if (item.postBack || (item.kind === "action" && item.submits)) return sent === "nothing" || sent === "script";
  const [changed, own] = [linesOf(run.changes(previous.view, last.view)), placeOf(item.node)];
  const isOwnValue = ({ kind, node }: Line): boolean => kind === "field" && placeOf(node) === own;
  const entered = [...last.screen.entered].find(([field]) => placeOf(field.node) === own)?.[1];
  const wasRewritten = step?.do === "enter" && entered !== undefined && String(entered) !== String(step.value);
  return sent !== "nothing" || wasRewritten || changed.some((line) => !isOwnValue(line));
}
