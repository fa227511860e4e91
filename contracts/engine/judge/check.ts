// The check and excuse stages: one case is tried, and what has an innocent explanation is taken out of the result.
import { isDeepStrictEqual } from "node:util";
import type { Fault } from "../../hosts/fault.js";
import { exceptionTypeIn } from "../../report/defect.js";
import { type Case, type Sequence, sequenceOf } from "../cases/cases.js";
import type { BuiltInLaw, Excuse, IsKnown } from "../law.js";
import type { AnyViolation, Violation } from "../violation.js";
import { attempt, endingOf } from "../visit/attempt.js";
import { Budget, ratesFor } from "../visit/budget.js";
import { Inconclusive } from "../visit/inconclusive.js";
import { Subject } from "../visit/subject.js";
import { Crash } from "../visit/visit.js";

export type Examination = { readonly excuses: readonly string[] } & (
  | { readonly is: "held" }
  | { readonly is: "inconclusive"; readonly reason: string | undefined }
  | { readonly is: "violated"; readonly violation: AnyViolation }
);

const MAX_CRASHES = 5;

/** Sequences that crashed under some law, for the law that reports crashes. */
export const crashesMet = (): Sequence[] => [];

export async function examine(law: BuiltInLaw, subject: Subject, given: Case, isKnown: IsKnown): Promise<Examination> {
  const excuses: string[] = [];
  const general = law.isUsersOwn ? [] : OF_EVERY_LAW;
  const ending = await endingOf(checkAndExcuse(law, subject, given, general, excuses, isKnown));
  if (ending instanceof Inconclusive) return { is: "inconclusive", reason: ending.reason, excuses };
  if (!(ending instanceof Crash))
    return ending ? { is: "violated", violation: ending, excuses } : { is: "held", excuses };
  const crashes = subject.once(crashesMet);
  if (crashes.length < MAX_CRASHES) crashes.push(sequenceOf(ending.visit, true));
  return { is: "inconclusive", reason: crashesWith(ending.fault), excuses };
}

export const crashesWith = ({ message }: Fault): string => `the sequences that lead there crash, with ${message}`;

/** For a law that reruns another: what that finds on one case, with its cause. It throws as a check does. */
export async function violationOf(law: BuiltInLaw, subject: Subject, given: Case): Promise<AnyViolation | undefined> {
  const violation = await checkAndExcuse(law, subject, given, [], []);
  return violation && withCause(law, subject, given, violation);
}

/** Looking for a cause may take requests, so it is left until a violation is about to be reported. */
export async function withCause(
  law: BuiltInLaw,
  subject: Subject,
  given: Case,
  found: AnyViolation,
): Promise<AnyViolation> {
  for (const evidenceOf of found.cause === undefined ? (law.causes ?? []) : []) {
    const cause = await attempt(() => evidenceOf(found as Violation, subject, given));
    if (cause !== undefined) return { ...found, cause };
  }
  return found;
}

type GeneralExcuse = (
  found: AnyViolation,
  subject: Subject,
  given: Case,
  law: BuiltInLaw,
) => ReturnType<Excuse<AnyViolation>>;

/** The names of the excuses that applied are added to `used`. */
async function checkAndExcuse(
  law: BuiltInLaw,
  subject: Subject,
  given: Case,
  general: readonly GeneralExcuse[],
  used: string[],
  isKnown?: IsKnown,
): Promise<AnyViolation | undefined> {
  let violation = await law.check(subject, given, isKnown);
  for (const excuse of [...((law.excuses ?? []) as readonly unknown[] as GeneralExcuse[]), ...general]) {
    if (!violation) break;
    // An excuse that makes the case inconclusive has applied too.
    used.push(excuse.name);
    const rest: AnyViolation | undefined = await excuse(violation, subject, given, law);
    if (rest === violation) used.pop();
    violation = rest;
  }
  return violation;
}

const OF_EVERY_LAW: readonly GeneralExcuse[] = [stockClassDoesToo, isStockClass];

/** What the nearest stock class does as well is not the subject's doing. This removes Mono's own faults too. */
export async function stockClassDoesToo(
  found: AnyViolation,
  subject: Subject,
  given: Case,
  law: BuiltInLaw,
): Promise<AnyViolation | undefined> {
  const stock = await subject.once(stockClassOf);
  const its = stock && (await attempt(() => violationOf(law, stock, given)));
  return its && isDeepStrictEqual(natureOf(its), natureOf(await withCause(law, subject, given, found)))
    ? undefined
    : found;
}

/** Whatever a stock class does is the platform's convention. */
export function isStockClass(found: AnyViolation, { host }: Subject): AnyViolation {
  return host.isStock && !found.isAdvice ? { ...found, isAdvice: true } : found;
}

async function stockClassOf({ host, seed, options, browser, standingOf }: Subject): Promise<Subject | undefined> {
  const twin = await host.twin?.();
  return (
    twin &&
    new Subject({ host: twin.host, seed, options, browser, standingOf, budget: new Budget(ratesFor(twin.host), 0) })
  );
}

/** Two crashes are one fault only if the same kind of exception ends them. Without a visit, all must be the same. */
function natureOf({ visit, cause, detail, fault, isAdvice = false }: AnyViolation): unknown[] {
  return [cause, isAdvice, fault && exceptionTypeIn(fault.message), visit ? undefined : detail];
}
