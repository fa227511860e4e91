// The former way to write a law, on top of the new engine. It goes once no law uses it.
import type { Law } from "../../define/contract.js";
import type { Case, Sequence } from "../../engine/cases/cases.js";
import type { Exploration } from "../../engine/generate/exploration.js";
import type { Situations } from "../../engine/generate/situations.js";
import { property } from "../../engine/law.js";
import { lacks, obstacle } from "../../engine/verdict.js";
import type { Symptom, Violation } from "../../engine/violation.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { staysOnPage, type Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import { Visit } from "../../engine/visit/visit.js";
import { ControlHost } from "../../hosts/control-host.js";
import type { Host } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";

export type Verdict = (Symptom & { readonly visit?: Visit }) | undefined;
export type ControlRun = Subject<ControlHost>;
export interface SequenceLaw<Serving extends Host = Host> {
  readonly says: string;
  readonly requires?: string;
  readonly unless?: string;
  readonly needs: string;
  readonly weight?: number;
  readonly rerun?: "with view state" | "always";
  readonly follows?: readonly string[];
  readonly overlaps?: readonly string[];
  readonly statesIntent?: boolean;
  readonly inBrowser?: "where script leads" | "always" | "only" | undefined;
  readonly isAboutDeletes?: boolean;
  readonly reportsCrashes?: boolean;
  readonly takesNewCrashes?: boolean | undefined;
  lacks?(run: Subject<Serving>): string | undefined;
  obstacle?(run: Subject<Serving>): string | undefined;
  explainSkip?(run: Subject<Serving>): Promise<string | undefined>;
  cases(sequences: readonly Sequence[], run: Subject<Serving>): Iterable<Case> | Promise<Iterable<Case>>;
  readonly situations?: Situations;
  checkCase(run: Subject<Serving>, given: Case): Promise<Violation | undefined>;
  review?(run: Subject<Serving>, exploration: Exploration): Promise<Violation | undefined>;
}
interface CheckOfVisit<Serving extends Host> {
  readonly watches?: readonly Operation[];
  check(visit: Visit<Serving>, given: Case, run: Subject<Serving>): Verdict | Promise<Verdict>;
}
export type LawDefinition<Serving extends Host = Host> =
  SequenceLaw<Serving> | (Omit<SequenceLaw<Serving>, "checkCase"> & CheckOfVisit<Serving>);
export type OldLaw = Law<unknown>;
const old = new WeakMap<object, SequenceLaw>();
export const oldDefinitionOf = (made: Law<unknown>): SequenceLaw => old.get(made) as SequenceLaw;

export function law<Serving extends Host = Host>(given: LawDefinition<Serving>): Law<unknown> {
  const checkCase: SequenceLaw<Serving>["checkCase"] =
    "check" in given
      ? async (run, one) => {
          const visit = await run.playOnPage(one, given.watches);
          const verdict = await given.check(visit, one, run);
          return verdict && { visit, ...verdict };
        }
      : given.checkCase;
  const { says, requires, unless, follows, overlaps, review, weight, situations } = given;
  const made = property<Serving>({
    says,
    requires,
    unless,
    follows,
    overlaps,
    review,
    about: given.needs,
    needs: [
      (run) => {
        const reason = given.lacks?.(run);
        return reason === undefined ? undefined : lacks(reason);
      },
      (run) => {
        const reason = given.obstacle?.(run);
        return reason === undefined ? undefined : obstacle(reason);
      },
    ],
    search: {
      weight: weight === 0 ? "every case" : weight,
      situations,
      browser: given.inBrowser,
      deletesFirst: given.isAboutDeletes,
    },
    crashes: given.reportsCrashes ? "all" : given.takesNewCrashes ? "new" : undefined,
    isUsersOwn: given.statesIntent,
    async cases(sequences, run) {
      const cases = [...(await given.cases(sequences, run))];
      const reason = cases.length === 0 ? await given.explainSkip?.(run) : undefined;
      return reason === undefined ? cases : [{ setup: {}, steps: [], reason } as Case];
    },
    check(run, one) {
      assume(!("reason" in one), (one as { reason?: string }).reason);
      return checkCase(run, one);
    },
  });
  const { check: _, ...rest } = given as SequenceLaw & { check?: unknown };
  old.set(made, { ...rest, checkCase } as SequenceLaw);
  return made;
}

export const assumeOnPage = (steps: readonly Step[]): void => assume(steps.every(staysOnPage));
export async function playAndSend<Serving extends Host>(
  run: Subject<Serving>,
  setup: Setup,
  steps: readonly Step[],
): Promise<Visit<Serving>> {
  return (await run.playOnPage({ setup, steps })).sendInput();
}
