// Takes a law's cases through the pipeline, one after another, and keeps the score.
import type { Case, Sequence } from "../cases/cases.js";
import { effectsIn } from "../generate/effects.js";
import { type Exploration, explorationOf } from "../generate/exploration.js";
import { Judged } from "../generate/situations.js";
import { attempt } from "../visit/attempt.js";
import type { Allowance } from "../visit/budget.js";
import type { LoggedVisit } from "../visit/logged-visit.js";
import { crashesMet } from "./check.js";
import { isStockClass } from "./excuse.js";
import { judgeCase, type Judgement, judgeViolation, knownTo, type Trial, triesEveryCase } from "./pipeline.js";

/** Each costs a confirmation and a shrinking. A control may have a defect for each of its many properties. */
export const MAX_DEFECTS = { cheap: 100, costly: 20 };
/** A deep run gives up on a law after this many new walks with nothing for it. */
const MAX_FRUITLESS_WALKS = 40;

/** How far the search for one law has got. Its findings are in the ledger. */
export interface Progress {
  /** The search ends at this many failures. With a baseline it is more than 1, so that old ones cannot hide new ones. */
  readonly maxFailures: number;
  /** Whether any case has met the law's precondition. */
  isExercised: boolean;
  /** How many inconclusive cases each reason has ended. */
  readonly reasons: Map<string | undefined, number>;
  readonly excuses: Set<string>;
  /** The requests that went into failures. They do not come out of the share, or the old would crowd out the new. */
  spentOnFailures: number;
  /** Set if the time ran out before the law could be judged. */
  late?: "no time to try" | "no time to confirm";
  isCutShort?: boolean;
  judged?: Judged | undefined;
}

export function newProgress(maxFailures: number): Progress {
  return { maxFailures, isExercised: false, reasons: new Map(), excuses: new Set(), spentOnFailures: 0 };
}

/** Whether more cases could not change the verdict. */
export function isSettled({ id, ledger }: Trial, { maxFailures, late }: Progress): boolean {
  return ledger.of(id).failures.length >= maxFailures || late !== undefined;
}

/** Gives whether the law held on the case. */
async function tryCase(trial: Trial, progress: Progress, given: Case): Promise<boolean> {
  const { budget } = trial.subject;
  // One case may show several defects, and shrinking keeps only one of them.
  for (;;) {
    const before = budget.requests;
    const judgement = await judgeCase(trial, given);
    score(trial, progress, judgement);
    const isFailure = judgement.is === "found" && trial.ledger.levelOf(judgement.finding.violation) === "failure";
    const isKnownCrash = judgement.is === "known" && trial.law.crashes === "all" && progress.maxFailures > 1;
    if (isFailure || isKnownCrash) progress.spentOnFailures += budget.requests - before;
    if (!isFailure || isSettled(trial, progress) || judgement.finding.case === given)
      return judgement.is === "held" || judgement.is === "another law's";
  }
}

export async function tryCases(trial: Trial, progress: Progress, cases: Iterable<Case>): Promise<void> {
  for (const given of cases) if (!isSettled(trial, progress)) await tryCase(trial, progress, given);
}

/** Ends an exploration whose law needs no more of it. */
class Settled {}

/** Explores. A law with `afterVisit` is shown each visit on the way, and those of any later exploring too. */
export async function exploreFor(
  trial: Trial,
  progress: Progress,
  explore: () => Promise<Exploration>,
): Promise<Exploration> {
  const { law, subject } = trial;
  if (!law.afterVisit) return explore();

  async function judgeVisit(visit: LoggedVisit): Promise<void> {
    const suspect = await law.afterVisit?.(subject, visit, knownTo(trial));
    if (suspect) await tryCase(trial, progress, suspect);
    else progress.isExercised = true;
    if (isSettled(trial, progress)) throw new Settled();
  }
  async function untilSettled<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await subject.afterEachVisit((visit) => subject.budget.uncounted(() => judgeVisit(visit)), work);
    } catch (error) {
      if (error instanceof Settled) return undefined;
      throw error;
    }
  }

  const { more, deletes, ...found } = (await untilSettled(explore)) ?? explorationOf([]);
  return {
    ...found,
    more: async () => (await untilSettled(more)) ?? [],
    ...(deletes && { deletes: { ...deletes, explore: () => exploreFor(trial, progress, deletes.explore) } }),
  };
}

/** Tries a property on what was generated, while its allowance lasts. */
export async function search(
  trial: Trial,
  progress: Progress,
  generated: Exploration,
  allowance: Allowance,
): Promise<void> {
  const { law, subject } = trial;
  if (law.shape !== "property" || isSettled(trial, progress)) return;
  const { budget } = subject;
  const [effects, situations] = [subject.once(effectsIn), law.search?.situations];
  const judged = effects && situations && (progress.judged ??= new Judged(situations, effects));

  let sequences: readonly Sequence[] = [...subject.once(crashesMet), ...generated.sequences];
  for (let fruitless = 1; ; fruitless++) {
    const before = budget.requests;
    const cases = await law.cases(sequences, subject);
    // Finding the cases may take requests, which would otherwise leave nothing for checking them.
    const spentOnFinding = budget.requests - before;
    for (const given of judged?.stillToTry(cases) ?? cases) {
      const hasHeld = await tryCase(trial, progress, given);
      if (isSettled(trial, progress)) return;
      judged?.add(given, hasHeld);
      const hasRequests = triesEveryCase(law) || allowance.remains(-spentOnFinding - progress.spentOnFailures);
      if (!hasRequests || budget.isOutOfTime) break;
      if (progress.isExercised) fruitless = 0;
    }
    if (!budget.isDeep || !allowance.remains() || fruitless >= MAX_FRUITLESS_WALKS) break;
    sequences = await generated.more();
    if (isSettled(trial, progress)) return;
  }

  if (!budget.isOutOfTime) return review(trial, progress, generated);
  progress.isCutShort = true;
  if (!progress.isExercised) progress.late = "no time to try";
}

async function review(trial: Trial, progress: Progress, generated: Exploration): Promise<void> {
  const { law, subject } = trial;
  const found = await attempt(() => law.review?.(subject, generated));
  if (!found) return;
  const { setup, steps, failedStep } = found.visit;
  // A built-in law's last step is its own look at the damage, which a replay adds again.
  const given = { setup, steps: failedStep || law.isUsersOwn ? steps : steps.slice(0, -1) };
  const violation = { ...(law.isUsersOwn ? found : isStockClass(found, subject)), isConfirmed: true };
  score(trial, progress, await judgeViolation(trial, given, violation));
}

function score({ id, subject, ledger }: Trial, progress: Progress, judgement: Judgement): void {
  for (const excuse of judgement.excuses ?? []) progress.excuses.add(excuse);
  if (judgement.is === "inconclusive")
    progress.reasons.set(judgement.reason, (progress.reasons.get(judgement.reason) ?? 0) + 1);
  else progress.isExercised = true;
  if (judgement.is === "another law's") ledger.of(id).sameDefectAs = judgement.law;
  if (judgement.is === "unconfirmed" && subject.budget.isOutOfTime) progress.late = "no time to confirm";
}

/** What ended the most cases without a verdict. */
export function commonestReason({ reasons }: Progress): string | undefined {
  return [...reasons].sort(([, left], [, right]) => right - left)[0]?.[0];
}
