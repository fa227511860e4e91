// The ways to send a form that are tried before any long sequence: filled in, and then with each of its options.
import { isWrite } from "../../page/actions/intent.js";
import type { Action, Field } from "../../page/dom/model.js";
import { takesAnyText } from "../../page/forms/typing.js";
import { checksFor } from "../../page/forms/validation.js";
import { type FillOptions, plan } from "../visit/filling.js";
import { Frame } from "../visit/frame.js";
import type { Run } from "../visit/run.js";
import { type Move, type Step, stepFor } from "../visit/steps.js";
import type { MoveGroup } from "./moves.js";

/** One way to send a form: some steps, then whatever is still to be filled, then the click. */
export interface Variation {
  readonly steps: readonly Step[];
  readonly fill: FillOptions;
  readonly move: Move | undefined;
  /** Its place among those of its field. Every field's first is tried before any field's second. */
  readonly rank: number;
}

const MAX_BUTTONS = 6;
const MAX_OPTIONS = 12;
const MAX_BOXES = 8;

/** The actions that may take the form's input, the likeliest first. A pager or a row's link names its own subject. */
export function buttonsOf(
  { intents }: Run,
  frame: Frame,
  groups: readonly MoveGroup[],
): { key: string; action: Action }[] {
  const promise = (action: Action): number =>
    Number(checksFor(frame.screen, action).length > 0) + Number(isWrite(intents.of(action))) + Number(action.submits);
  return groups
    .flatMap(({ key, members: [first] }) => (first?.item.kind === "action" ? { key, action: first.item } : []))
    .filter(({ action }) => action.role !== "timer" && !["cancels", "edits"].includes(intents.of(action)))
    .filter(({ action }) => promise(action) > 0 || action.postBack?.argument === "")
    .toSorted((a, b) => promise(b.action) - promise(a.action))
    .slice(0, MAX_BUTTONS);
}

export function variationsOf(run: Run, frame: Frame, groups: readonly MoveGroup[], button: Action): Variation[] {
  const options = groups
    .filter(({ kind }) => kind === "choose" || kind === "tick")
    .flatMap(({ members }) =>
      spread(members, MAX_OPTIONS).map((move, rank) => ({
        steps: [stepFor(frame, move)],
        fill: { everything: true, keep: [move.item.name] },
        move,
        rank,
      })),
    );
  const filled = plan(run, frame, button, { everything: true }).map(([field]): Field => field);
  const boxes = filled.slice(0, -1).filter(takesAnyText).slice(0, MAX_BOXES);
  return [
    ...options,
    ...boxes.map(({ name }, rank) => ({ steps: [], fill: { everything: true, last: name }, move: undefined, rank })),
  ];
}

/** At most `count` of the items, evenly from the first to the last. */
function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, at) => items[Math.round((at * (items.length - 1)) / (count - 1))] as T);
}
