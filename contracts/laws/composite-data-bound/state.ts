import {
  assume,
  type Case,
  changedLines,
  type ControlSubject,
  Frame,
  get,
  playScenario,
  property,
  recordSetups,
  type RowFrame,
  RowVisit,
  type Scenario,
  type Violation,
  Visit,
} from "../kit.js";
import { orUnreadable, playOnRecords, type RecordCase } from "../support/each-step.js";

export const rebuiltFromState = property({
  says: "the rows rebuilt from state, with the data source untouched, equal the bound ones",
  about: "a control that keeps its rows in view state",
  search: { weight: "every case" },

  async cases(_, subject: ControlSubject) {
    const { paged, featured } = await recordSetups(subject);
    const fewest = featured.data ? (await subject.host.datasets()).filter(({ records }) => records.length <= 1) : [];
    const setups = [featured, paged, ...fewest.map((data) => ({ ...featured, data }))];
    const moved = await casesFrom(subject, [["next-page"], ["last-page"], ["sort"], ["edit"], ["select"], ["new"]]);
    return [...setups.map((setup): Case => ({ setup, steps: [] })), ...moved];
  },

  async check(subject, given) {
    const visit = await subject.playOnPage(given, [get("isViewStateEnabled")]);
    assume(subject.host.description.kinds.includes("rows-in-state") && visit.last.value("isViewStateEnabled"));
    return (await differsWhenRebuilt(visit)) ?? readsDataAgain(visit);
  },
});

async function differsWhenRebuilt(visit: Visit): Promise<Violation | undefined> {
  const bound = visit.last;
  const rebuilt = await visit.postBack();
  const found = {
    visit,
    expected: bound,
    cause:
      "createDataControls does not add the same children when it is not binding, returns the wrong count, or fills them before they join the tree.",
  };
  // What a step has put on the page may be a notice, which idle-postback knows how to judge.
  const all = bound === visit.opening ? visit.run.changes(bound.ownView, rebuilt.ownView) : [];
  const changes = all.filter(({ removed }) => removed.length > 0);
  if (changes.length > 0) return { ...found, changes };
  const renamed = changedLines(namesIn(bound), namesIn(rebuilt));
  return renamed.length > 0 ? { ...found, detail: renamed } : undefined;
}

const namesIn = ({ ownView }: Frame): string[] =>
  [...ownView.actions, ...ownView.fields].map(({ role, label, name }) => `${role} "${label}" (${name})`);

async function readsDataAgain(visit: Visit): Promise<Violation | undefined> {
  const reads = visit.site.store?.selects;
  await visit.postBack();
  if (visit.site.store?.selects === reads) return undefined;
  return {
    visit,
    detail: "Each postback reads the data source again.",
    cause:
      "the control binds on every request, so the rows in its view state are never used. If it is meant to, turn its view state off.",
  };
}

export const worksWithoutViewState = property({
  says: "paging, sorting and edit mode work with view state off",
  about: "a pager, a column to sort by or a record to edit",
  search: { weight: "every case" },

  async cases(_, subject: ControlSubject) {
    const cases = await casesFrom(subject, [
      ["next-page", "idle", "next-page", "edit", "idle"],
      ["sort", "idle", "sort", "next-page"],
      ["edit", "idle", "cancel"],
      ["new", "idle", "cancel"],
    ]);
    const without = cases.map(({ setup, steps }): Case => ({ setup: { ...setup, hosting: "view-state-off" }, steps }));
    return orUnreadable(without, subject);
  },

  async check(subject, given: RecordCase) {
    const plain = await playOnRecords(subject, { ...given, setup: { ...given.setup, hosting: undefined } });
    assume(given.steps.length > 0);
    const visit = await RowVisit.of(subject, given.setup);
    for (const [at, step] of given.steps.entries()) {
      const expected = summaryOf(plain, plain.frames[at + 1] as RowFrame);
      const differences = changedLines(expected, summaryOf(visit, await visit.take(step)));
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

const summaryOf = (visit: RowVisit, { page }: RowFrame): string[] => [
  `showing ${visit.names(page.shown)}`,
  page.offering("update", "insert").length > 0 ? `with a form for ${visit.names(page.edited)}` : "with no form",
];

/** The scenarios of which the control offers the first move, on records for several pages. */
async function casesFrom(subject: ControlSubject, scenarios: readonly Scenario[]): Promise<Case[]> {
  const { paged: setup } = await recordSetups(subject);
  const cases: Case[] = [];
  for (const scenario of scenarios) {
    const steps = (await playScenario(subject, setup, scenario, subject.seed))?.steps;
    if (steps?.[0]?.do === "click") cases.push({ setup, steps });
  }
  return cases;
}
