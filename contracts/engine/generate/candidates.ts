// The sequences that wait for the explorer, and how one leads to more.
import { stopsClick } from "../../page/forms/validation.js";
import { Frame } from "../visit/frame.js";
import type { Run } from "../visit/run.js";
import { IDLE, type Move, type Step, stepFor } from "../visit/steps.js";
import type { Visit } from "../visit/visit.js";
import type { Route } from "./explorer.js";
import { awkwardTyping, fillEverything, isDelete, type MoveGroup } from "./moves.js";

export interface Candidate extends Route {
  /** How many steps were chosen. Those that only satisfy validators are not counted. */
  readonly depth: number;
  readonly move: string;
  /** This move together with the one before it. */
  readonly pair: string;
  /** Added to its depth, so that it waits longer. */
  readonly penalty: number;
  readonly deletes?: boolean;
  /** Whether it is one of the ways to send a form, which have requests of their own. */
  readonly isSubmission?: boolean;
  /** Whether it takes the step before it again, though that has brought nothing new. */
  readonly isRepetition?: boolean;
  /** What to try next. The visit is missing if it did not end on the page. */
  followUps?(visit: Visit | undefined): Candidate[];
}

export const MAX_LENGTH = 12;
const MAX_MEMBERS = 6;
const AWKWARD = "type awkwardly";

export function continuations(
  run: Run,
  frame: Frame,
  groups: readonly MoveGroup[],
  from: Candidate,
  salt: number,
): Candidate[] {
  const isUnsent = frame.screen.unsent.length > 0;
  const next = (steps: Step[], move: string, penalty: number): Candidate => ({
    setup: from.setup,
    steps: [...from.steps, ...steps],
    depth: from.depth + steps.length,
    move,
    pair: `${from.move} > ${move}`,
    penalty,
  });
  const input = from.move === AWKWARD ? "awkward input" : "input";
  const making = (member: Move, group: MoveGroup, rank: number): Candidate[] => {
    // A click that carries input is a different move from the same click without.
    const sendsInput = isUnsent && group.kind === "click";
    const step = stepFor(frame, member);
    const move = sendsInput ? `${group.key} with ${input}` : group.key;
    const candidate = { ...next([step], move, rank + (isUnsent && !sendsInput ? 2 : 0)), deletes: isDelete(member) };
    const stop = member.item.kind === "action" ? stopsClick(frame.screen, member.item) : undefined;
    if (!stop || step.do !== "click") return [candidate];
    // What was just entered is the point of the sequence, so it is not corrected.
    if (frame.screen.unsent.includes(stop.field)) return [];
    const keep = frame.screen.unsent.map(({ name }) => name);
    return [{ ...candidate, steps: from.steps, submit: { click: step, fill: { keep } } }];
  };
  const fill = isUnsent ? [] : fillEverything(frame, groups);
  return [
    ...groups.flatMap((group) =>
      representatives(group, run.seed + salt).flatMap((member, rank) => making(member, group, rank)),
    ),
    ...(run.host.has.cheapRequests && !isUnsent
      ? awkwardTyping(frame, groups).map((step) => next([step], AWKWARD, 1))
      : []),
    ...(fill.length > 0 ? [next(fill, "fill everything", 1 - fill.length)] : []),
    ...(from.move === "idle" ? [] : [next([{ ...IDLE }], "idle", isUnsent ? 0 : 2)]),
  ];
}

/** One from the middle, as the first is where wrong code is most often right by luck; then the last and the first. */
export function representatives({ members }: MoveGroup, salt: number): MoveGroup["members"] {
  const middle = members.length > 2 ? 1 + (Math.abs(salt) % (members.length - 2)) : members.length - 1;
  const order = new Set([middle, members.length - 1, 0, ...members.slice(0, MAX_MEMBERS).keys()]);
  return [...order].slice(0, MAX_MEMBERS).flatMap((index) => members[index] ?? []);
}
