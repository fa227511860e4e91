// For a law that holds the subject to another property in a setting of its own.
import { violationOf } from "../../engine/judge/excuse.js";
import {
  type BuiltInLaw,
  type Case,
  definitionOf,
  type Law,
  type Sequence,
  type Subject,
  type Violation,
} from "../kit.js";

type Rerunnable = Extract<BuiltInLaw, { shape: "property" }>;

const propertyIn = (law: Law<unknown>): Rerunnable => definitionOf(law) as Rerunnable;

/** The cases that the property would pick for itself. */
export async function casesPickedBy(
  law: Law<unknown>,
  sequences: readonly Sequence[],
  subject: Subject,
): Promise<Case[]> {
  return [...(await propertyIn(law).cases(sequences, subject))];
}

/** What the property finds on the case's setup and steps, after its excuses and with its cause. */
export function rerun(law: Law<unknown>, subject: Subject, { setup, steps }: Case): Promise<Violation | undefined> {
  const definition = propertyIn(law);
  const given = definition.restore?.({ setup, steps }) ?? { setup, steps };
  return violationOf(definition, subject, given) as Promise<Violation | undefined>;
}
