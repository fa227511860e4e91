// What may rightly depend on the order in which two inputs were made.
import { type Change, countLines, type Difference, gained, type Line, tallyOf, Visit } from "../../kit.js";

export interface OtherOrder extends Difference {
  /** The visit that made them in the other order. */
  readonly swapped: Visit;
}

/** The same words in another order, as in a list of what was chosen. */
export function listOfChoices(found: OtherOrder): OtherOrder | undefined {
  const [one, other] = [tallyOf(found.visit.view), tallyOf(found.swapped.view)];
  return gained(one, other).length + gained(other, one).length === 0 ? undefined : found;
}

/** A line such as "You changed the size" reads in each order as it does after that order's last input alone. */
export function tellsLastInput(found: OtherOrder): OtherOrder | undefined {
  const isFromFirstInput = (lines: readonly Line[], { frames }: Visit): boolean =>
    lines.length <= 1 && lines.every(({ text }) => frames.slice(-3, -2).some(({ view }) => countLines(view, text) > 0));
  const tells = ({ removed, added }: Change): boolean =>
    isFromFirstInput(removed, found.visit) && isFromFirstInput(added, found.swapped);
  return found.changes.every(tells) ? undefined : found;
}
