import type { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import type { Case } from "../../engine/cases/cases.js";
import type { Scenario } from "../../engine/generate/goals.js";
import { recordSetups } from "../../engine/generate/record-setups.js";
import { playScenario } from "../../engine/generate/scenarios.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import { instanceIn, type LocalLaw } from "../support/local.js";
import { assumeOnPage, type ControlRun } from "../support/old-shape.js";
import { panesIn, pickedIn } from "./panes.js";

/** A master offers "select" or "choose", so each scenario has both. */
export const PICK = ["select", "choose"] as const;

/** The scenario's steps on the usual data, once for each variant. */
export function after(scenario: Scenario, ...variants: (string | undefined)[]): LocalLaw["cases"] {
  return async (_, run) => {
    const visit = await playScenario(run, (await recordSetups(run)).featured, scenario, 0);
    const start = visit && { setup: visit.setup, steps: visit.steps };
    return start ? (variants.length > 0 ? variants : [undefined]).map((variant) => ({ ...start, variant })) : [];
  };
}

/** Plays steps that end in picking a record, which the detail then shows. */
export async function picking(
  run: ControlRun,
  { setup, steps }: Case,
): Promise<{ visit: RecordVisit; picked: string }> {
  assumeOnPage(steps);
  const visit = await RecordVisit.of(run, setup, steps);
  const picked = pickedIn(visit, visit.previous, visit.last);
  assume(picked !== undefined && String(panesIn(visit, visit.last)?.detail) === picked);
  return { visit, picked };
}

export const selectedIn = ({ last }: RecordVisit): unknown => instanceIn<DataBoundMasterDetail>(last).selectedValue;
