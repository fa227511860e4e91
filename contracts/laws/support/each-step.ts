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
import { type ControlRun, law, type OldLaw } from "./old-shape.js";

/** One step of a visit, with the page before and after it. */
export interface Transition<Following extends RowVisit = RecordVisit> {
  readonly visit: Following;
  readonly before: Following["last"];
  readonly now: Following["last"];
  /** From the opening to `now`. */
  readonly frames: readonly Following["last"][];
}

/** The step that led to the frame at this index. */
export function transitionAt<Following extends RowVisit>(visit: Following, at: number): Transition<Following> {
  const frames = visit.frames.slice(0, at + 1);
  return { visit, frames, before: frames[at - 1] as RowFrame, now: frames[at] as RowFrame };
}

export function knowsRecords(transition: Transition<RowVisit>): transition is Transition {
  return transition.visit instanceof RecordVisit;
}

export interface Complaint extends Pick<Violation, "detail" | "cause" | "isAdvice"> {
  /** A last look, which may make requests. */
  confirm?(): Promise<boolean>;
}

/** `undefined` if the law has nothing to say about the step. */
export type StepVerdict = Complaint | "held" | undefined;

export type StepLaw = EachStep & { readonly says: string; readonly needs: string };

export interface EachStep {
  /** The run's player of the scenarios in which the law's steps come up. */
  readonly scenarios: (run: ControlRun) => ScenarioPlayer;
  /**
   * Whether a step that crashes breaks this law. One law of each set of scenarios says so, since `no-crash` does not
   * play them.
   */
  readonly takesCrashes?: boolean;
  afterStep(transition: Transition): StepVerdict;
}

/**
 * The cases and the check of a property that is about any one step. It reads every step of the scenarios, and only
 * those that it suspects are played again.
 */
export function eachStep(
  definition: EachStep,
): Pick<PropertyLaw<ControlHost>, "cases" | "check" | "search" | "crashes"> {
  const { scenarios, takesCrashes, afterStep } = definition;
  const verdictAt = (visit: RecordVisit, at: number): StepVerdict => afterStep(transitionAt(visit, at));
  return {
    search: { weight: 0.3 },
    crashes: takesCrashes ? "new" : undefined,

    async cases(_, subject) {
      const [suspects, held]: [Case[], Case[]] = [[], []];
      for (const visit of await subject.once(scenarios).visitsFor(definition)) {
        const { setup, steps } = visit;
        if (visit.failedStep && takesCrashes) suspects.push({ setup, steps });
        for (let at = 1; at < visit.frames.length; at++) {
          const verdict = verdictAt(visit, at);
          if (verdict) (verdict === "held" ? held : suspects).push({ setup, steps: steps.slice(0, at) });
        }
      }
      return [...suspects, ...held.slice(0, 1)];
    },

    async check(subject, { setup, steps }) {
      const visit = await RecordVisit.of(subject, setup);
      const ending = await orCrash(visit.play(steps));
      if (ending instanceof Crash && !takesCrashes) throw ending;
      if (ending instanceof Crash)
        return crashViolation(ending, "the command counts on the records, or their keys, being as it expects.");
      return violationFrom(steps.length > 0 ? verdictAt(visit, steps.length) : undefined, visit);
    },
  };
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

/** Inconclusive, if the law had nothing to say. */
export async function violationFrom(verdict: StepVerdict, visit: RowVisit): Promise<Violation | undefined> {
  assume(verdict);
  if (verdict === "held") return undefined;
  const { confirm, ...found } = verdict;
  return (await confirm?.()) === false ? undefined : { visit, ...found };
}
