import { DATA_CHANGES } from "../../hosts/data/store.js";
import type { Setup } from "../../hosts/setup.js";
import { isWrite } from "../../page/actions/intent.js";
import { AWKWARD_TYPING, fitted, takesAnyText } from "../../page/forms/typing.js";
import { stopsClick } from "../../page/forms/validation.js";
import { type Sequence, sequenceOf } from "../cases/cases.js";
import { fillFor } from "../visit/filling.js";
import { Frame } from "../visit/frame.js";
import { Inconclusive } from "../visit/inconclusive.js";
import type { Run } from "../visit/run.js";
import { OFF_PAGE_KINDS, resolveTarget, type Step, stepFor, type StepKind } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import { Crash, type Visit } from "../visit/visit.js";
import type { SequencePlan, StepChoice } from "./arbitraries.js";
import { effectsIn } from "./effects.js";
import { movesOn, withoutDeletes } from "./moves.js";

const MAX_TABS = 3;

const at = <T>(items: readonly T[], index: number): T => items[index % items.length] as T;

export interface Manner {
  /** Whether the walk also goes back, refreshes, opens tabs and loses its session. */
  readonly leavesPage: boolean;
  readonly sparesData: boolean;
}

/** Follows a random plan, and gives the sequence with some of its beginnings. */
export async function walk(
  run: Subject,
  setup: Setup,
  plan: SequencePlan,
  { leavesPage, sparesData }: Manner,
): Promise<Sequence[]> {
  let visit: Visit | undefined;
  let completed = 1;
  try {
    visit = await run.open(setup);
    for (const choice of plan.choices) {
      const step = chooseStep(run, visit, choice, plan.without, { leavesPage, sparesData });
      if (step.do === "click") await fillFor(visit, step.on);
      if (!isStopped(visit, step)) await visit.take(step);
      completed = visit.frames.length;
    }
  } catch (error) {
    if (error instanceof Crash) return [sequenceOf(error.visit, true)];
    if (!(error instanceof Inconclusive)) throw error;
  }
  if (!visit) return [];
  const done = visit.upTo(visit.frames[completed - 1] as Frame);
  run.once(effectsIn)?.note(done);
  const length = done.frames.length - 1;
  const isTelling = (index: number): boolean => {
    const frame = done.frames[index];
    return (
      index === length ||
      (!leavesPage && index > 2 && (isWrite(frame?.intent) || frame?.intent === "edits" || index % 3 === 0))
    );
  };
  return [...done.frames.keys()]
    .filter(isTelling)
    .reverse()
    .map((index) => sequenceOf(done, false, index));
}

/** A click that does nothing need not end the walk. */
function isStopped({ last }: Visit, step: Step): boolean {
  const action = step.do === "click" ? resolveTarget(last.view, step.on) : undefined;
  return action?.kind === "action" && stopsClick(last.screen, action) !== undefined;
}

function chooseStep(
  run: Run,
  visit: Visit,
  choice: StepChoice,
  without: readonly StepKind[],
  { leavesPage, sparesData }: Manner,
): Step {
  const { last } = visit;
  // Doing the same thing again is how a last page is reached, or a list emptied.
  const again =
    last.step?.do === "click" && choice.variant % 3 === 0 ? resolveTarget(last.view, last.step.on) : undefined;
  if (again && run.permits(again)) return stepFor(last, { item: again });

  const offered = movesOn(last, (item) => run.permits(item), run.values);
  const groups = sparesData ? withoutDeletes(offered) : offered;
  const onPage = [...new Set(groups.map(({ kind }) => kind))];
  const possible = [
    ...onPage,
    ...onPage,
    ...(onPage.includes("click") ? (["click", "click"] as const) : []),
    "idle" as const,
    ...(leavesPage ? OFF_PAGE_KINDS.filter((kind) => canTake(visit, kind)) : []),
  ];
  const allowed = possible.filter((kind) => !without.includes(kind));
  const kind = at(allowed.some((other) => other !== "idle") ? allowed : possible, choice.kind);
  const ofKind = groups.filter((group) => group.kind === kind);
  if (ofKind.length === 0) return offPageStep(visit, kind, choice);

  const move = at(at(ofKind, choice.group).members, choice.member);
  const isAwkward =
    kind === "type" && choice.variant % 2 === 0 && move.item.kind === "field" && takesAnyText(move.item);
  return stepFor(
    last,
    isAwkward && move.item.kind === "field"
      ? { item: move.item, value: fitted(move.item, at(AWKWARD_TYPING, choice.variant / 2)) }
      : move,
  );
}

function canTake(visit: Visit, kind: StepKind): boolean {
  if (kind === "back") return visit.tab.canGoBack;
  if (kind === "switch-tab") return visit.tabCount > 1;
  if (kind === "new-tab" || kind === "new-visitor") return visit.tabCount < MAX_TABS;
  return kind !== "change-data" || visit.site.store !== undefined;
}

function offPageStep(visit: Visit, kind: StepKind, { member }: StepChoice): Step {
  if (kind === "switch-tab") return { do: kind, tab: member % visit.tabCount };
  return kind === "change-data" ? { do: kind, change: at(DATA_CHANGES, member) } : ({ do: kind } as Step);
}
