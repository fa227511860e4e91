// The excuse stage: what has an innocent explanation is taken out of a violation.
import { isDeepStrictEqual } from "node:util";
import { exceptionTypeIn } from "../../report/defect.js";
import type { Case } from "../cases/cases.js";
import type { BuiltInLaw, Excuse } from "../law.js";
import type { AnyViolation } from "../violation.js";
import { attempt } from "../visit/attempt.js";
import { Budget, ratesFor } from "../visit/budget.js";
import { Subject } from "../visit/subject.js";
import { withCause } from "./causes.js";

type GeneralExcuse = (
  found: AnyViolation,
  subject: Subject,
  given: Case,
  law: BuiltInLaw,
) => ReturnType<Excuse<AnyViolation>>;

/** The names of the excuses that have applied on a subject, until `examine` takes them for its case. */
export const excusesUsed = (): string[] => [];

/** What is left of a violation after the law's own excuses, and then those of every law. */
export function excuse(
  law: BuiltInLaw,
  subject: Subject,
  given: Case,
  found: AnyViolation,
): Promise<AnyViolation | undefined> {
  return afterExcuses(law, subject, given, found, law.isUsersOwn ? [] : [stockClassDoesToo, isStockClass]);
}

/** For a law that reruns another: what that finds on one case, with its cause. It throws as a check does. */
export async function violationOf(law: BuiltInLaw, subject: Subject, given: Case): Promise<AnyViolation | undefined> {
  const violation = await afterExcuses(law, subject, given, await law.check(subject, given), []);
  return violation && withCause(law, subject, given, violation);
}

async function afterExcuses(
  law: BuiltInLaw,
  subject: Subject,
  given: Case,
  found: AnyViolation | undefined,
  general: readonly GeneralExcuse[],
): Promise<AnyViolation | undefined> {
  const used = subject.once(excusesUsed);
  let violation = found;
  for (const explain of [...((law.excuses ?? []) as readonly unknown[] as GeneralExcuse[]), ...general]) {
    if (!violation) break;
    // An excuse that throws has made the case inconclusive, and so has applied too.
    used.push(explain.name);
    const rest: AnyViolation | undefined = await explain(violation, subject, given, law);
    if (rest === violation) used.pop();
    violation = rest;
  }
  return violation;
}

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
