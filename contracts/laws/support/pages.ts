// What the laws of pages, forms, listings and script share.
import {
  type Case,
  type Change,
  describeField,
  type Field,
  keeping,
  type Need,
  obstacle,
  type Returned,
  type Search,
  Subject,
  type Symptom,
  type Violation,
  type View,
  Visit,
  type Wording,
} from "../kit.js";
import { contrast } from "./examples.js";

/** The first laws to notice that a page loses its state. Such a page breaks most later laws too. */
export const LOSES_STATE: readonly string[] = ["partial-equals-full", "idle-postback", "first-click"];

export const NO_WRITES = "writes are not allowed";

export const writesAllowed: Need = ({ host }) => (host.allowsWrites ? undefined : obstacle(NO_WRITES));

/** Plays all but the last `count` steps, and sends what they entered, so that it is not mixed up with what follows. */
export async function playUpToLast(subject: Subject, { setup, steps }: Case, count = 1): Promise<Visit> {
  return (await subject.playOnPage({ setup, steps: steps.slice(0, -count) })).sendInput();
}

export const titleOf = ({ label, name }: Field): string => `"${label || name}"`;

/** What each input was given, and what it holds now. `isTitled` puts its label before both. */
export function describeInputs(
  inputs: readonly Omit<Returned, "fate">[],
  { isTitled = false } = {},
): Pick<Symptom, "detail" | "at"> {
  const detail = inputs.flatMap(({ field, entered, again }) => {
    const title = isTitled ? `${titleOf(field)}: ` : "";
    return contrast(`${title}${describeField(field, entered)}`, `${title}${describeField(again, again.initial)}`);
  });
  return { detail, at: inputs.map(({ again }) => again.node) };
}

/** Ends a sentence with the option that leaves a region out, as each platform spells it. */
export function withIgnoreOption(start: string, argument = ""): Wording {
  const inCode = `${start} the option ignore.`;
  return { typescript: inCode, dotnet: inCode, page: `${start} --ignore${argument}.` };
}

/**
 * For an excuse that goes by words. A word may be a record's value too, so it never clears a violation. The other
 * changes are reported if there are any, and otherwise these are advice.
 */
export function softenedByWords<Found extends Violation>(
  found: Found,
  readsAsInnocent: (change: Change) => boolean,
  doubt: Wording,
): Found {
  return keeping(found, (change) => !readsAsInnocent(change)) ?? { ...found, doubt, isAdvice: true };
}

/** How a view differs from the end of a visit, apart from what differs anyway when that visit is made again. */
export function steadyChangesFrom(subject: Subject, { setup, steps, view }: Visit, found: View): Promise<Change[]> {
  return subject.steadyChanges(view, found, async () => (await subject.play(setup, steps)).view);
}

/** The laws of forms have a few cases for each form, and none where there is no form. */
export const FORM_SEARCH: Search = { weight: 0.6, browser: "where script leads" };
