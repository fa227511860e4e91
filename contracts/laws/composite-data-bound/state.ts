import type { Case } from "../../engine/cases/cases.js";
import type { Scenario } from "../../engine/generate/goals.js";
import { recordSetups, whyRecordsAreUnreadable } from "../../engine/generate/record-setups.js";
import { playScenario } from "../../engine/generate/scenarios.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { get } from "../../engine/visit/operations.js";
import { type RecordFrame, RecordVisit } from "../../engine/visit/record-visit.js";
import type { Setup } from "../../hosts/setup.js";
import { changedLines } from "../../page/changes/changes.js";
import { controlLaw } from "../support/controls.js";
import type { ControlRun } from "../support/old-shape.js";

/** The scenarios of which the control offers the first move. */
async function casesFrom(run: ControlRun, setup: Setup, scenarios: readonly Scenario[]): Promise<Case[]> {
  const cases: Case[] = [];
  for (const scenario of scenarios) {
    const steps = (await playScenario(run, setup, scenario, run.seed))?.steps;
    if (steps?.[0]?.do === "click") cases.push({ setup, steps });
  }
  return cases;
}

const namesIn = (frame: Frame): string[] =>
  [...frame.ownView.actions, ...frame.ownView.fields].map(({ role, label, name }) => `${role} "${label}" (${name})`);

export const rebuiltFromState = controlLaw({
  says: "the rows rebuilt from state, with the data source untouched, equal the bound ones",
  needs: "a control that keeps its rows in view state",
  weight: 0,

  async cases(_, run) {
    const { paged, featured } = await recordSetups(run);
    const others = featured.data ? (await run.host.datasets()).filter(({ records }) => records.length <= 1) : [];
    const opened = [featured, paged, ...others.map((data) => ({ ...featured, data }))].map((setup) => ({
      setup,
      steps: [],
    }));
    return [
      ...opened,
      ...(await casesFrom(run, paged, [["next-page"], ["last-page"], ["sort"], ["edit"], ["select"], ["new"]])),
    ];
  },

  watches: [get("isViewStateEnabled")],

  async check(visit, { steps }) {
    const bound = visit.last;
    assume(visit.run.host.description.kinds.includes("rows-in-state") && bound.value("isViewStateEnabled"));
    const rebuilt = await visit.postBack();
    const renamed = changedLines(namesIn(bound), namesIn(rebuilt));
    // What a step has put on the page may be a note, which idle-postback knows how to judge.
    const changes =
      steps.length === 0
        ? visit.run.changes(bound.ownView, rebuilt.ownView).filter(({ removed }) => removed.length > 0)
        : [];
    if (renamed.length + changes.length > 0) {
      const cause =
        "createDataControls does not add the same children when it is not binding, returns the wrong count, or fills them before they join the tree.";
      return { visit, expected: bound, ...(changes.length > 0 ? { changes } : { detail: renamed }), cause };
    }
    const reads = visit.site.store?.selects;
    await visit.postBack();
    if (visit.site.store?.selects === reads) return undefined;
    return {
      visit,
      detail: "Each postback reads the data source again.",
      cause:
        "the control binds on every request, so the rows in its view state are never used. If it is meant to, turn its view state off.",
    };
  },
});

const summaryOf = (visit: RecordVisit, { page }: RecordFrame): string[] => [
  `showing ${visit.names(page.shown)}`,
  page.offering("update", "insert").length > 0 ? `with a form for ${visit.names(page.edited)}` : "with no form",
];

export const worksWithoutViewState = controlLaw({
  says: "paging, sorting and edit mode work with view state off",
  needs: "a pager, a column to sort by or a record to edit",
  explainSkip: (run) => run.once(whyRecordsAreUnreadable),
  weight: 0,

  async cases(_, run) {
    const scenarios: Scenario[] = [
      ["next-page", "idle", "next-page", "edit", "idle"],
      ["sort", "idle", "sort", "next-page"],
      ["edit", "idle", "cancel"],
      ["new", "idle", "cancel"],
    ];
    const cases = await casesFrom(run, (await recordSetups(run)).paged, scenarios);
    return cases.map(({ setup, steps }): Case => ({ setup: { ...setup, hosting: "view-state-off" }, steps }));
  },

  async checkCase(run, { setup, steps }) {
    assume(steps.length > 0);
    const plain = await RecordVisit.of(run, { ...setup, hosting: undefined }, steps);
    const visit = await RecordVisit.of(run, setup);
    for (const [at, step] of steps.entries()) {
      const differences = changedLines(
        summaryOf(plain, plain.frames[at + 1] as RecordFrame),
        summaryOf(visit, await visit.take(step)),
      );
      if (differences.length === 0) continue;
      return {
        visit,
        detail: ["With view state (-) and without (+):", ...differences],
        cause: "the page index, the sort or the mode is in view state. Keep it in control state.",
      };
    }
    return undefined;
  },
});
