// `cycles-settle` for two buttons that are used in turn, such as Show and Hide, or Apply and Clear.
import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import type { Violation } from "../../engine/violation.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { type ClickStep, resolveTarget } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { isWrite } from "../../page/actions/intent.js";
import { gained, onlyRepeats, tallyOf } from "../../page/changes/tally.js";
import { inputsBrought } from "../../page/forms/page-forms.js";
import { playAndSend } from "../support/old-shape.js";

export const BUTTONS = "buttons";
const MAX_PAIRS = { cheap: 3, costly: 8 };

export function pairsOfButtons(sequences: readonly Sequence[], { host }: Subject): Case[] {
  const pairs = new Map<string, Case>();
  const harmless = onPage(sequences).filter(({ writes }) => writes === 0);
  for (const { setup, steps } of harmless.toSorted((a, b) => a.steps.length - b.steps.length)) {
    const clicks = steps.slice(-2).filter((step): step is ClickStep => step.do === "click" && step.on.role !== "timer");
    const kinds = new Set(clicks.map(({ on }) => `${on.name} ${on.label}`.replace(/\d+/g, "#")));
    const key = [...kinds].sort().join();
    if (kinds.size === 2 && !pairs.has(key)) pairs.set(key, { setup, steps, variant: BUTTONS });
  }
  // A grid posts its sorts and pages under one name, and those seldom undo each other.
  const sharesName = ({ steps }: Case): number =>
    Number(new Set(steps.slice(-2).map((step) => step.do === "click" && step.on.name)).size === 1);
  return [...pairs.values()]
    .sort((a, b) => sharesName(a) - sharesName(b))
    .slice(0, MAX_PAIRS[host.has.builtPage ? "cheap" : "costly"]);
}

/**
 * Buttons may rightly count, keep a log or add rows. So only this is reported: each cycle brings one more copy of
 * something, though neither button does so by itself.
 */
export async function buttonsSettle(run: Subject, { setup, steps }: Case): Promise<Violation | undefined> {
  const [first, second] = steps.slice(-2);
  assume(first?.do === "click" && second?.do === "click");
  const visit = await playAndSend(run, setup, steps.slice(0, -2));
  const start = visit.last;
  const cycle = async (): Promise<[Frame, Frame]> => [await visit.take(first), await visit.take(second)];
  const [once, twice] = [await cycle(), await cycle()];
  assume(!visit.frames.some(({ intent }) => isWrite(intent)));

  const half = ([0, 1] as const).find((at) => repeats(once[at], twice[at]));
  if (half === undefined) {
    assume(run.changes(once[1].view, twice[1].view).length === 0);
    return undefined;
  }
  const copies = gained(tallyOf(once[half].view), tallyOf(twice[half].view));
  const atStart = tallyOf(start.view);
  const isUndone = run.changes(start.view, once[1].view).length === 0;
  const mayAddRecord = inputsBrought(start.view, once[0].view).length > 0;
  assume(isUndone || (copies.every((key) => atStart.has(key)) && !mayAddRecord));

  assume(repeats(twice[half], (await cycle())[half]));
  assume(!(await addsByItself(visit, first)) && !(await addsByItself(visit, second)));
  return {
    visit: visit.upTo(twice[half]),
    changes: run.changes(once[half].view, twice[half].view),
    expected: once[half],
    detail: "In the first cycle (-) and in the second (+):",
    cause: "a handler adds items, rows or columns without clearing those of the last time.",
  };
}

const repeats = (before: Frame, after: Frame): boolean => onlyRepeats(tallyOf(before.view), tallyOf(after.view));

async function addsByItself(visit: Visit, click: ClickStep): Promise<boolean> {
  const once = await visit.take(click);
  return resolveTarget(once.view, click.on) !== undefined && repeats(once, await visit.take(click));
}
