// What knowing a control's records adds to the law about pages: data that ends on a page's edge, and missing records.
import type { Case } from "../../engine/cases/cases.js";
import type { Scenario } from "../../engine/generate/goals.js";
import { recordSetups, withCount } from "../../engine/generate/record-setups.js";
import { playScenario } from "../../engine/generate/scenarios.js";
import type { Pages } from "../../engine/visit/paging.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import type { Setup } from "../../hosts/setup.js";
import { isNext } from "../../page/rows/commands.js";
import type { RecordID } from "../../page/rows/record-index.js";
import type { ControlRun } from "../support/old-shape.js";

export async function pagedRecords(run: ControlRun): Promise<Case[]> {
  const { paged } = await recordSetups(run);
  const tied = paged.data && (await run.host.datasets()).find(({ name }) => name.startsWith("tied"));
  const full = withCount(paged, (paged.data?.records.length ?? 0) - 1);
  const wanted: [Setup | undefined, Scenario][] = [
    [paged, []],
    [full, []],
    [paged, ["sort"]],
    [tied && { ...paged, data: tied }, ["sort"]],
  ];
  const cases: Case[] = [];
  for (const [setup, scenario] of wanted) {
    const visit = setup && (await playScenario(run, setup, scenario, run.seed));
    const links = visit?.last.page.offering("page") ?? [];
    if (!visit || links.length === 0 || visit.steps.length < scenario.length) continue;
    for (const variant of links.some(isNext) && links.length > 1 ? ["numbers", "next"] : ["numbers"]) {
      cases.push({ setup, steps: visit.steps, variant });
    }
  }
  return cases;
}

export async function missingRecords(
  visit: RecordVisit,
  { isComplete, reached }: Pages,
  isStuck: boolean,
): Promise<RecordID[]> {
  const missing = isComplete ? visit.idsIn(visit.last).filter((id) => !reached.has(id)) : [];
  return missing.length > 0 && (await wouldShow(visit, missing, isStuck ? undefined : reached.size)) ? missing : [];
}

/**
 * A control may leave records out for what they hold, or show no more than so many. Other data tells whether this one
 * does.
 */
async function wouldShow(
  visit: RecordVisit,
  missing: readonly RecordID[],
  reached: number | undefined,
): Promise<boolean> {
  const { run, setup } = visit;
  if (!setup.data) return false;
  const alone = { ...setup, data: { ...setup.data, records: [visit.index.recordOf(missing[0] as RecordID)] } };
  if ((await RecordVisit.of(run, alone)).opening.page.shown.length === 0) return false;
  if (reached === undefined) return true;
  const more = withCount(setup, 2 * setup.data.records.length + 1);
  return more !== undefined && (await (await RecordVisit.of(run, more)).allRows()).reached.size > reached;
}
