// The body of a Listing law that is about any one step. With a control's records it reads every step of the shared
// scenarios. From HTML alone it plays a few of its own, since a server's requests are slow and its writes stay.
import {
  assume,
  type Goal,
  type Host,
  type PropertyLaw,
  pursue,
  RowPage,
  RowVisit,
  type Scenario,
  type Verb,
} from "../kit.js";
import {
  complaintIn,
  eachStep,
  stepsToReplay,
  type StepVerdict,
  type Transition,
  transitionAt,
} from "../support/each-step.js";
import { scenarios as sharedScenarios } from "../support/row-scenarios.js";
import { deletesRows, hasRecords, type ListingCase, listingCases, onRows } from "./cases.js";

export type RowStep = Transition<RowVisit>;

interface EachRowStep {
  /** For a listing that is read from HTML alone. */
  readonly scenarios: readonly Scenario[];
  /** Whether it reports the crashes of the shared scenarios. */
  readonly takesCrashes?: boolean;
  afterStep(step: RowStep): StepVerdict;
  /** Plays and judges a scenario that deletes, if its steps alone cannot tell. */
  afterDeletes?(visit: RowVisit, scenario: Scenario): Promise<StepVerdict>;
}

const [WEIGHT_PER_SCENARIO, WEIGHT_OF_SURVEY] = [0.25, 0.4];
/** Fewer cannot move under a command, and other laws need a row to delete. */
const MIN_ROWS_TO_DELETE_FROM = 3;

export function eachRowStep(
  definition: EachRowStep,
): Pick<PropertyLaw<Host, ListingCase<Goal>>, "search" | "cases" | "restore" | "check"> {
  const { scenarios, takesCrashes, afterStep, afterDeletes } = definition;
  const shared = { scenarios: sharedScenarios, takesCrashes, afterStep };
  const onListing = onRows<Goal>(async (visit, scenario) => {
    assume(visit.mayWrite || !deletesRows(scenario), "writes are not allowed");
    if (afterDeletes && deletesRows(scenario)) return complaintIn(await afterDeletes(visit, scenario));
    return complaintIn(await afterEachStep(visit, scenario, afterStep));
  });
  return {
    search: { weight: scenarios.length * WEIGHT_PER_SCENARIO + WEIGHT_OF_SURVEY, browser: "where script leads" },
    ...listingCases<Goal>({
      fromRecords: (subject) => stepsToReplay(shared, subject),
      fromHtml: ({ start }) => playableOn(start.page, scenarios).map((scenario) => ({ scenario })),
    }),
    check: (subject, given) =>
      given.place === undefined && hasRecords(subject)
        ? eachStep(shared).check(subject, given)
        : onListing(subject, given),
  };
}

/** A scenario is played without a sort or a next page that the listing lacks. It needs all of its other goals. */
function playableOn(page: RowPage, scenarios: readonly Scenario[]): Scenario[] {
  const isOffered = (goal: Goal): boolean => {
    if (goal === "next-page" || goal === "last-page") return page.hasPager;
    return page.offering(goal === "remove-first" || goal === "clear-page" ? "delete" : (goal as Verb)).length > 0;
  };
  const hasRowsToSpare = page.rows.length >= MIN_ROWS_TO_DELETE_FROM || page.hasPager;
  const playable = scenarios
    .map((scenario) => scenario.filter((goal) => isOffered(goal) || (goal !== "sort" && goal !== "next-page")))
    .filter((scenario) => scenario.every(isOffered))
    .filter((scenario) => !deletesRows(scenario) || (scenario.length > 1 && hasRowsToSpare));
  return [...new Map(playable.map((scenario) => [String(scenario), scenario])).values()];
}

/** It stops at the first complaint. */
async function afterEachStep(
  visit: RowVisit,
  scenario: Scenario,
  afterStep: EachRowStep["afterStep"],
): Promise<StepVerdict> {
  let verdict: StepVerdict;
  for (const [at, goal] of scenario.entries()) {
    const { last } = visit;
    await playGoals(visit, [goal], at);
    if (visit.last !== last) verdict = afterStep(transitionAt(visit)) ?? verdict;
    if (typeof verdict === "object") break;
  }
  return verdict;
}

/** A sort moves the rows only if they were in another order, so one that does not is followed by another. */
export async function playGoals(visit: RowVisit, goals: Scenario, salt = 0): Promise<void> {
  for (const goal of goals) {
    const { signature } = visit.last.page;
    await pursue(visit, goal, salt);
    if (goal === "sort" && visit.last.page.signature === signature) await pursue(visit, goal, salt + 1);
  }
}
