import { InternalError, isThrownByKit } from "../define/internal-error.js";
import { isOutcome } from "../define/outcomes.js";
import { suiteOf } from "../define/suite.js";
import type { Host } from "../hosts/host.js";
import type { Operation } from "../hosts/operations.js";
import { browserOf, hostOf } from "../hosts/suite-host.js";
import type { Case } from "./cases/cases.js";
import { Checker } from "./judge/checker.js";
import { assumeOnPage } from "./visit/comparing.js";
import { type BuiltInLaw, SEQUENCE, type SequenceLaw } from "./sequence-law.js";
import type { Violation } from "./judge/violation.js";
import type { Visit } from "./visit/visit.js";

/** What a law found, in the visit that it was given unless it names another. */
export type Verdict = (Omit<Violation, "visit"> & { readonly visit?: Visit }) | undefined;

/** The usual law goes on from where a case's steps have left the page. */
interface CheckOfVisit<Serving extends Host> {
  /** Done to a control in each request of the visit. */
  readonly watches?: readonly Operation[];
  check(visit: Visit<Serving>, given: Case): Verdict | Promise<Verdict>;
}

/** A law with `checkCase` in place of `check` makes its own visits. */
export type LawDefinition<Serving extends Host = Host> =
  SequenceLaw<Serving> | (Omit<SequenceLaw<Serving>, "checkCase"> & CheckOfVisit<Serving>);

/** Makes a contract's law, for a subject that is a control, a field or a page's address. */
export function law<Serving extends Host = Host>(definition: LawDefinition<Serving>): BuiltInLaw<Serving> {
  const { says, requires, unless } = definition;
  const sequenceLaw = "check" in definition ? { ...definition, checkCase: afterPlaying(definition) } : definition;
  return {
    says,
    ...(requires && { requires }),
    ...(unless && { unless }),
    [SEQUENCE]: sequenceLaw,
    async check(sample, context) {
      const { suite, law: id } = suiteOf(context);
      try {
        const host = await hostOf(suite, sample);
        return await suite
          .shared(Checker, () => new Checker(suite, host, sample, browserOf(suite)))
          .check(id, sequenceLaw);
      } catch (error) {
        throw isOutcome(error) || !isThrownByKit(error) ? error : new InternalError(id, error);
      }
    },
  };
}

function afterPlaying<Serving extends Host>({
  check,
  watches,
}: CheckOfVisit<Serving>): SequenceLaw<Serving>["checkCase"] {
  return async (run, given) => {
    assumeOnPage(given.steps);
    const visit = await run.play(given.setup, given.steps, watches);
    const verdict = await check(visit, given);
    return verdict && { visit, ...verdict };
  };
}
