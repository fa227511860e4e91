// What becomes of one case:  check → excuse → confirm → shrink → attribute.
import type { Case } from "../cases/cases.js";
import type { BuiltInLaw, IsKnown } from "../law.js";
import type { Finding } from "../verdict.js";
import type { AnyViolation } from "../violation.js";
import { Subject } from "../visit/subject.js";
import { Ledger } from "./attribute.js";
import { withCause } from "./causes.js";
import { crashesWith, examine } from "./check.js";
import { confirm, confirmForReport } from "./confirm.js";
import { marksOf } from "./marks.js";
import { shrink } from "./shrink.js";

/** One law on one subject. */
export interface Trial {
  readonly id: string;
  readonly law: BuiltInLaw;
  readonly subject: Subject;
  readonly ledger: Ledger;
  /** Has the last word on a finding: it gives the one to report, or nothing. A browser does this for the client. */
  readonly secondOpinion?: ((finding: Finding) => Promise<Finding | undefined>) | undefined;
}

export type Judgement = { readonly excuses?: readonly string[] } & (
  | { readonly is: "held" | "known" | "dismissed" | "unconfirmed" }
  | { readonly is: "inconclusive"; readonly reason: string | undefined }
  | { readonly is: "another law's"; readonly law: string }
  | { readonly is: "found"; readonly finding: Finding }
);

const MAX_SHRINK_REQUESTS = { cheap: 4000, costly: 500, browser: 120 };

export async function judgeCase(trial: Trial, given: Case): Promise<Judgement> {
  const examined = await examine(trial.law, trial.subject, given, knownTo(trial));
  if (examined.is !== "violated") return examined;
  return { ...(await judgeViolation(trial, given, examined.violation)), excuses: examined.excuses };
}

export async function judgeViolation(trial: Trial, given: Case, suspected: AnyViolation): Promise<Judgement> {
  const { id, law, subject, ledger } = trial;
  // Confirming and shrinking take many requests, so a defect that has been reported already is left out first.
  const reported = reportedAlready(trial, given, suspected);
  if (reported) return reported;
  ledger.noteSighting(id, suspected);
  if (suspected.isConfirmed) return attribute(trial, given, suspected, 0);

  const confirmed = await confirm(subject, suspected, () => replay(trial, given));
  if (!confirmed) return { is: "unconfirmed" };

  const [smallest, shown] = law.shape === "property" ? await shrunk(trial, given, confirmed) : [given, confirmed];
  const isFailure = ledger.levelOf(shown) === "failure";
  const final = await confirmForReport(subject, shown, () => replay(trial, smallest), isFailure);
  if (!final) return { is: "unconfirmed" };

  const firstVisit = law.shape === "property" ? (suspected.between?.[0] ?? suspected.visit) : undefined;
  return attribute(trial, smallest, final, firstVisit?.steps.length ?? 0);
}

/** Tries a case again. What an earlier law has reported does not count. */
export async function replay(trial: Trial, given: Case): Promise<AnyViolation | undefined> {
  const { id, law, subject, ledger } = trial;
  const examined = await examine(law, subject, given, knownTo(trial));
  const isOwn = examined.is === "violated" && ledger.earlierOwner(id, law, examined.violation) === undefined;
  return isOwn ? examined.violation : undefined;
}

/** The browser goes on looking where it has dismissed what the client found. */
export function knownTo({ id, subject, ledger }: Trial): IsKnown {
  return (mark) => {
    const { failures, dismissed } = ledger.of(id);
    const known = subject.browser ? failures : [...failures, ...dismissed];
    return known.some(({ violation, topic }) => marksOf(violation, topic).marks.includes(mark));
  };
}

/** A smaller case must fail twice, be no milder, and not trade a new defect for one that is known. */
async function shrunk(trial: Trial, given: Case, found: AnyViolation): Promise<[Case, AnyViolation]> {
  const { id, law, subject, ledger } = trial;
  const { budget } = subject;
  const limit = budget.requests + (subject.browser ? MAX_SHRINK_REQUESTS.browser : subject.byCost(MAX_SHRINK_REQUESTS));
  const topic = topicOf(trial, given);
  // Steps that shrink to those of a known defect had nothing new in them.
  const mayProveKnown = marksOf(found, topic).needsShrinking === true;
  const fails = async (candidate: Case): Promise<AnyViolation | undefined> => {
    const violation = (await replay(trial, candidate)) && (await replay(trial, candidate));
    if (!violation || ledger.levelOf(violation) !== ledger.levelOf(found)) return undefined;
    ledger.noteSighting(id, violation);
    return mayProveKnown || !ledger.isKnown(id, violation, topic) ? violation : undefined;
  };
  const remains = (): boolean => budget.requests < limit && !budget.isOutOfTime;
  const [smallest, shown] = await shrink(given, found, fails, remains);
  for (const shortcut of law.shortcuts?.(smallest) ?? []) {
    const violation = remains() && (await fails(shortcut));
    if (violation) return [shortcut, violation];
  }
  return [smallest, shown];
}

function reportedAlready(trial: Trial, given: Case, violation: AnyViolation): Judgement | undefined {
  const { id, law, ledger } = trial;
  const owner = ledger.earlierOwner(id, law, violation);
  if (owner === undefined) return ledger.isKnown(id, violation, topicOf(trial, given)) ? { is: "known" } : undefined;
  // A crash that another law has reported only stands in this law's way, as it does in the way of any other.
  if (violation.fault && law.crashes === "new") return { is: "inconclusive", reason: crashesWith(violation.fault) };
  return { is: "another law's", law: owner };
}

async function attribute(trial: Trial, given: Case, shown: AnyViolation, shrunkFrom: number): Promise<Judgement> {
  const { id, law, subject, ledger, secondOpinion } = trial;
  const violation = await withCause(law, subject, given, shown);
  const own = { case: given, violation, shrunkFrom, topic: topicOf(trial, given) };
  const finding = secondOpinion ? await secondOpinion(own) : own;
  if (finding) return ledger.add(id, finding) ? { is: "found", finding } : { is: "known" };
  ledger.of(id).dismissed.push(own);
  return { is: "dismissed" };
}

export const triesEveryCase = (law: BuiltInLaw): boolean =>
  law.shape === "example" || law.search?.weight === "every case";

/** Such a law has one case for each of a control's properties or settings, and each is a defect of its own. */
function topicOf({ law, subject }: Trial, { variant }: Case): string | undefined {
  return subject.host.has.builtPage && triesEveryCase(law) ? variant : undefined;
}

/** A law's share of the requests. One that tries every case takes what it needs, and has none. */
export const weightOf = (law: BuiltInLaw): number => (triesEveryCase(law) ? 0 : Number(law.search?.weight ?? 1));
