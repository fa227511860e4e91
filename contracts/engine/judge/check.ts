// The check stage: the law tries one case. What it finds is handed on to the excuses at once.
import type { Fault } from "../../hosts/fault.js";
import { type Case, type Sequence, sequenceOf } from "../cases/cases.js";
import type { BuiltInLaw, IsKnown } from "../law.js";
import type { AnyViolation } from "../violation.js";
import { endingOf } from "../visit/attempt.js";
import { Inconclusive } from "../visit/inconclusive.js";
import { Subject } from "../visit/subject.js";
import { Crash } from "../visit/visit.js";
import { excuse, excusesUsed } from "./excuse.js";

export type Examination = { readonly excuses: readonly string[] } & (
  | { readonly is: "held" }
  | { readonly is: "inconclusive"; readonly reason: string | undefined }
  | { readonly is: "violated"; readonly violation: AnyViolation }
);

const MAX_CRASHES = 5;

/** Sequences that crashed under some law, for the law that reports crashes. */
export const crashesMet = (): Sequence[] => [];

export async function examine(law: BuiltInLaw, subject: Subject, given: Case, isKnown: IsKnown): Promise<Examination> {
  const checkAndExcuse = async (): Promise<AnyViolation | undefined> => {
    const found = await law.check(subject, given, isKnown);
    return found && excuse(law, subject, given, found);
  };
  const ending = await endingOf(checkAndExcuse());
  const excuses = subject.once(excusesUsed).splice(0);
  if (ending instanceof Inconclusive) return { is: "inconclusive", reason: ending.reason, excuses };
  if (!(ending instanceof Crash))
    return ending ? { is: "violated", violation: ending, excuses } : { is: "held", excuses };
  const crashes = subject.once(crashesMet);
  if (crashes.length < MAX_CRASHES) crashes.push(sequenceOf(ending.visit, true));
  return { is: "inconclusive", reason: crashesWith(ending.fault), excuses };
}

export const crashesWith = ({ message }: Fault): string => `the sequences that lead there crash, with ${message}`;
