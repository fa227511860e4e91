// Makes a law of listings that is about any one step. With a control's records it reads every step of the shared
// scenarios. From HTML alone it plays a few of its own, since requests are dear and writes are for good.
import { type Goal, pursue, type Scenario } from "../../engine/generate/goals.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { ListingVisit } from "../../engine/visit/listing-visit.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import type { RowVisit } from "../../engine/visit/row-visit.js";
import type { Verb } from "../../page/rows/commands.js";
import { isConvention } from "../kit.js";
import { NO_WRITES } from "../page/unchanged-save.js";
import type { ControlLaw } from "../support/controls.js";
import {
  type StepLaw,
  stepLaw,
  type StepVerdict,
  type Transition,
  transitionAt,
  violationFrom,
} from "../support/each-step.js";
import { oldDefinitionOf, type OldLaw } from "../support/old-shape.js";
import { scenarios as sharedScenarios } from "../support/row-scenarios.js";
import { listingLaw, type ListingLaw } from "./listing-law.js";

interface ListingStepLaw extends Omit<StepLaw, "scenarios" | "afterStep"> {
  /** For a listing that is read from HTML alone. Those that delete come last. */
  readonly scenarios: readonly Scenario[];
  afterStep(transition: Transition<RowVisit>): StepVerdict;
  /** Plays and judges a scenario that deletes, if its steps alone cannot tell. */
  judgeDeletes?(visit: ListingVisit, scenario: Scenario): Promise<StepVerdict>;
}

const VERBS: Readonly<Partial<Record<Goal, Verb>>> = {
  "next-page": "page",
  "last-page": "page",
  "remove-first": "delete",
  "clear-page": "delete",
};
/** A listing need not offer these for a scenario to be worth playing. */
const MOVES: readonly Goal[] = ["sort", "next-page"];

const [WEIGHT_PER_SCENARIO, WEIGHT_OF_SURVEY] = [0.25, 0.4];
/** Fewer cannot move under a command, and other laws need a row to delete. */
const MIN_ROWS_TO_DELETE_FROM = 3;

const scenarioOf = (variant: string): Scenario => variant.split(", ") as Goal[];

export function listingStepLaw(definition: ListingStepLaw): OldLaw {
  const { says, needs, scenarios, afterStep, judgeDeletes } = definition;
  return listingLaw({
    says,
    needs,
    weight: scenarios.length * WEIGHT_PER_SCENARIO + WEIGHT_OF_SURVEY,
    withRecords: oldDefinitionOf(stepLaw({ ...definition, scenarios: sharedScenarios })) as unknown as ControlLaw,
    deletes: deletesIn,

    cases({ start: { page } }) {
      const isOffered = (goal: Goal): boolean =>
        page.offering(VERBS[goal] ?? (goal as Verb)).length > 0 ||
        (VERBS[goal] === "page" && page.pageList !== undefined);
      const hasRowsToSpare = page.rows.length >= MIN_ROWS_TO_DELETE_FROM || isOffered("next-page");
      const isWorthIt = (scenario: Scenario): boolean =>
        !deletesIn(scenario.join(", ")) || (scenario.length > 1 && hasRowsToSpare);
      const playable = scenarios
        .map((scenario) => scenario.filter((goal) => isOffered(goal) || !MOVES.includes(goal)))
        .filter((scenario) => scenario.every(isOffered) && isWorthIt(scenario));
      return [...new Set(playable.map((scenario) => scenario.join(", ")))].map((variant) => ({ variant }));
    },

    async check(visit, variant) {
      const scenario = scenarioOf(variant);
      assume(visit.mayWrite || !deletesIn(variant), NO_WRITES);
      if (judgeDeletes && deletesIn(variant)) return violationFrom(await judgeDeletes(visit, scenario), visit);
      let verdict: StepVerdict;
      for (const [at, goal] of scenario.entries()) {
        const length = visit.frames.length;
        await playGoals(visit, [goal], at);
        if (visit.frames.length > length) verdict = afterStep(transitionAt(visit, visit.frames.length - 1)) ?? verdict;
        if (typeof verdict === "object") break;
      }
      return violationFrom(verdict, visit);
    },
  });
}

function deletesIn(variant: string): ReturnType<NonNullable<ListingLaw["deletes"]>> {
  const scenario = scenarioOf(variant);
  return scenario.includes("clear-page") ? "a page" : scenario.includes("delete") ? "a row or two" : undefined;
}

/** A sort moves the rows only if they were in another order, so one that does not is followed by another. */
export async function playGoals(visit: ListingVisit, goals: Scenario, salt = 0): Promise<void> {
  for (const goal of goals) {
    const { signature } = visit.last.page;
    await pursue(visit, goal, salt);
    if (goal === "sort" && visit.last.page.signature === signature) await pursue(visit, goal, salt + 1);
  }
}

/** Stock ASP.NET keeps a selection and an editor by row index, and a page's own markup does not say what it is built on. */
export function isKeptByPositionByConvention(visit: RowVisit): boolean {
  return !(visit instanceof RecordVisit) || isConvention(visit.run, "rows-by-position");
}
