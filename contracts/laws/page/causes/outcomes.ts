// Why two ways to the same page ended differently.
import { Crash, type Difference, type Line, type Violation, Visit, type Wording } from "../../kit.js";

export interface OtherOutcome extends Difference {
  /** The same steps without idle postbacks. */
  readonly plain: Visit;
}

/** A click is lost when the name that it was offered under is not the one that the next request builds. */
export function automaticIdChanges({ plain, visit }: OtherOutcome): Wording | undefined {
  const namesUsed = ({ frames }: Visit): string[] => frames.flatMap(({ item }) => item?.name ?? []);
  if (namesUsed(plain).every((name, at) => name === namesUsed(visit)[at])) return undefined;
  return "a control that is built twice in one request gets another automatic id than on the next, which then cannot find it. Give it an id.";
}

export function handlerAppends({ changes }: Difference): Wording | undefined {
  const lengthOf = (lines: readonly Line[]): number => lines.reduce((sum, { text }) => sum + text.length, 0);
  if (!changes.every(({ removed, added }) => lengthOf(added) > lengthOf(removed))) return undefined;
  return "the change handler adds to something that it should replace, such as a list that appends its bound items.";
}

export interface PartialViolation extends Violation {
  readonly crash?: Crash;
}

export function malformedReply({ crash }: PartialViolation): Wording | undefined {
  if (crash?.error.kind !== "malformed") return undefined;
  return "the step works as a full postback. Something writes straight to the response, or updates a panel that the browser does not have.";
}

export function crashesOnlyAsPartial({ crash }: PartialViolation): Wording | undefined {
  return crash && "the step works as a full postback, and fails only as a partial one.";
}
