import type { Case } from "../../engine/cases/cases.js";
import { whyRecordsAreUnreadable } from "../../engine/generate/record-setups.js";
import type { ScenarioPlayer } from "../../engine/generate/scenarios.js";
import type { PropertyLaw } from "../../engine/law.js";
import { crashViolation, type Violation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import type { RowFrame, RowVisit } from "../../engine/visit/row-visit.js";
import { Crash } from "../../engine/visit/visit.js";
import type { ControlHost } from "../../hosts/control-host.js";
import type { ControlSubject } from "./cases.js";
import { type ControlRun, law, type OldLaw } from "./old-shape.js";

/** One step of a visit, with the page before and after it. */
export interface Transition<Following extends RowVisit = RecordVisit> {
  readonly visit: Following;
  readonly before: RowFrame;
  readonly now: RowFrame;
  /** From the opening to `now`. */
  readonly frames: readonly RowFrame[];
}

/** The step that led to the frame at this index. Default: the last. */
export function transitionAt<Following extends RowVisit>(
  visit: Following,
  at = visit.frames.length - 1,
): Transition<Following> {
  const frames = visit.frames.slice(0, at + 1);
  return { visit, frames, before: frames[at - 1] as RowFrame, now: frames[at] as RowFrame };
}

export type Complaint = Pick<Violation, "detail" | "cause" | "isAdvice">;

/** `undefined` if the law has nothing to say about the step. */
export type StepVerdict = Complaint | "held" | undefined;

export type StepLaw = EachStep & { readonly says: string; readonly needs: string };

export interface EachStep {
  /** The run's player of the scenarios in which the law's steps come up. */
  readonly scenarios: (subject: ControlSubject) => ScenarioPlayer;
  /**
   * Whether a step that crashes breaks this law. One law of each set of scenarios says so, since `no-crash` does not
   * play them.
   */
  readonly takesCrashes?: boolean | undefined;
  afterStep(transition: Transition): StepVerdict;
}

export interface RecordCase extends Case {
  /** Why the control's records cannot be followed. Such a case is inconclusive, so that the law says what blocked it. */
  readonly unreadable?: string;
}

/** The cases. If there are none because the control's records cannot be followed, one that says so. */
export async function orUnreadable(cases: readonly Case[], subject: ControlSubject): Promise<readonly RecordCase[]> {
  const unreadable = cases.length === 0 ? await subject.once(whyRecordsAreUnreadable) : undefined;
  return unreadable === undefined ? cases : [{ setup: {}, steps: [], unreadable }];
}

export function playOnRecords(subject: ControlSubject, { setup, steps, unreadable }: RecordCase): Promise<RecordVisit> {
  assume(unreadable === undefined, unreadable);
  return RecordVisit.of(subject, setup, steps);
}

/** The cases and the check of a property that is about any one step. */
export function eachStep(
  definition: EachStep,
): Pick<PropertyLaw<ControlHost>, "cases" | "check" | "search" | "crashes"> {
  const { takesCrashes, afterStep } = definition;
  return {
    search: { weight: 0.3 },
    crashes: takesCrashes ? "new" : undefined,
    cases: async (_, subject) => orUnreadable(await stepsToReplay(definition, subject), subject),

    async check(subject, given) {
      const visit = await playOnRecords(subject, { ...given, steps: [] });
      const ending = await orCrash(visit.play(given.steps));
      if (ending instanceof Crash && !takesCrashes) throw ending;
      if (ending instanceof Crash)
        return crashViolation(ending, "the command counts on the records, or their keys, being as it expects.");
      assume(given.steps.length > 0);
      const complaint = complaintIn(afterStep(transitionAt(visit)));
      return complaint && { visit, ...complaint };
    },
  };
}

/** Reads every step of the scenarios. Only those that seem to break the law are played again, and one that keeps it. */
export async function stepsToReplay(definition: EachStep, subject: ControlSubject): Promise<Case[]> {
  const [suspects, held]: [Case[], Case[]] = [[], []];
  for (const visit of await subject.once(definition.scenarios).visitsFor(definition)) {
    const { setup, steps } = visit;
    if (visit.failedStep && definition.takesCrashes) suspects.push({ setup, steps });
    for (let at = 1; at < visit.frames.length; at++) {
      const verdict = definition.afterStep(transitionAt(visit, at));
      if (verdict) (verdict === "held" ? held : suspects).push({ setup, steps: steps.slice(0, at) });
    }
  }
  return [...suspects, ...held.slice(0, 1)];
}

export function stepLaw({ says, needs, ...definition }: StepLaw): OldLaw {
  const { cases, check } = eachStep(definition);
  const explainSkip = (run: ControlRun): Promise<string | undefined> => run.once(whyRecordsAreUnreadable);
  return law<ControlHost>({
    says,
    needs,
    weight: 0.3,
    takesNewCrashes: definition.takesCrashes,
    explainSkip,
    cases,
    checkCase: async (run, one) => check(run, one),
  });
}

/** The case is inconclusive if the law had nothing to say. */
export function complaintIn(verdict: StepVerdict): Complaint | undefined {
  assume(verdict);
  return verdict === "held" ? undefined : verdict;
}
