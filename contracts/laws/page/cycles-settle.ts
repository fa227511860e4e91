import {
  assume,
  type Case,
  changed,
  type ClickStep,
  type Difference,
  ending,
  Frame,
  gained,
  inputsBrought,
  interleave,
  isWrite,
  onlyRepeats,
  onPage,
  property,
  resolveTarget,
  type Sequence,
  Subject,
  tallyOf,
  valueOf,
  Visit,
  withoutNumbers,
} from "../kit.js";
import { LOSES_STATE, playUpToLast, steadyChangesFrom } from "../support/pages.js";
import { handlerAppends } from "./causes/outcomes.js";
import { canPutBack, fieldFor } from "./entering.js";
import { everyPostbackRedirects } from "./excuses/redirects.js";

/** The case ends with two buttons to use in turn, such as Show and Hide, or Apply and Clear. */
const BUTTONS = "buttons";
const MAX_PAIRS = { cheap: 3, costly: 8 };

export const cyclesSettle = property({
  says: "changing an input and changing it back, or using two buttons in turn, gives the same page the second time as the first",
  about: "an input that can be changed back, or two buttons to use in turn",
  overlaps: [...LOSES_STATE, "input-kept"],
  cases: (sequences, subject) =>
    interleave<Case>([
      [onPage(sequences).filter(({ steps }) => steps.at(-1)?.do === "enter"), 1],
      [pairsOfButtons(sequences).slice(0, subject.byCost(MAX_PAIRS)), 1],
    ]),
  search: { situations: ending, browser: "where script leads" },

  check: (subject, given) => (given.variant === BUTTONS ? buttonsSettle : inputSettles)(subject, given),
  excuses: [everyPostbackRedirects],
  causes: [handlerAppends],
});

async function inputSettles(subject: Subject, given: Case): Promise<Difference | undefined> {
  const change = given.steps.at(-1);
  assume(change?.do === "enter");
  const visit = await playUpToLast(subject, given);
  const field = fieldFor(visit, change);
  assume(field);
  const original = valueOf(visit.last.screen, field);
  const cycle = async (): Promise<Frame> => {
    await visit.take(change);
    const again = fieldFor(await visit.sendInput(), change);
    assume(again && canPutBack({ ...again, initial: valueOf(visit.last.screen, again) }, original));
    await visit.take({ ...change, value: original });
    return (await visit.sendInput()).last;
  };
  const [once, twice] = [await cycle(), await cycle()];
  const changes = await steadyChangesFrom(subject, visit.upTo(once), twice.view);
  return changed({ visit, changes, expected: once, detail: "After the first cycle (-) and after the second (+):" });
}

function pairsOfButtons(sequences: readonly Sequence[]): Case[] {
  const pairs = new Map<string, Case>();
  const harmless = onPage(sequences).filter(({ writes }) => writes === 0);
  for (const { setup, steps } of harmless.toSorted((a, b) => a.steps.length - b.steps.length)) {
    const clicks = steps.slice(-2).filter((step): step is ClickStep => step.do === "click" && step.on.role !== "timer");
    const kinds = new Set(clicks.map(({ on }) => withoutNumbers(`${on.name} ${on.label}`)));
    const key = [...kinds].sort().join();
    if (kinds.size === 2 && !pairs.has(key)) pairs.set(key, { setup, steps, variant: BUTTONS });
  }
  // A grid posts its sorts and pages under one name, and those seldom undo each other.
  const sharesName = ({ steps }: Case): number =>
    Number(new Set(steps.slice(-2).map((step) => step.do === "click" && step.on.name)).size === 1);
  return [...pairs.values()].sort((a, b) => sharesName(a) - sharesName(b));
}

/**
 * Buttons may rightly count, keep a log or add rows. So only this is reported: each cycle brings one more copy of
 * something, though neither button does so by itself.
 */
async function buttonsSettle(subject: Subject, given: Case): Promise<Difference | undefined> {
  const [first, second] = given.steps.slice(-2);
  assume(first?.do === "click" && second?.do === "click");
  const visit = await playUpToLast(subject, given, 2);
  const start = visit.view;
  const cycle = async (): Promise<[Frame, Frame]> => [await visit.take(first), await visit.take(second)];
  const [once, twice] = [await cycle(), await cycle()];
  assume(!visit.frames.some(({ intent }) => isWrite(intent)));

  const half = ([0, 1] as const).find((at) => repeats(once[at], twice[at]));
  if (half === undefined) {
    assume(subject.changes(once[1].view, twice[1].view).length === 0);
    return undefined;
  }
  const copies = gained(tallyOf(once[half].view), tallyOf(twice[half].view));
  const atStart = tallyOf(start);
  const isUndone = subject.changes(start, once[1].view).length === 0;
  const mayAddRecord = inputsBrought(start, once[0].view).length > 0;
  assume(isUndone || (copies.every((key) => atStart.has(key)) && !mayAddRecord));
  assume(repeats(twice[half], (await cycle())[half]));
  assume(!(await addsByItself(visit, first)) && !(await addsByItself(visit, second)));
  return {
    visit: visit.upTo(twice[half]),
    changes: subject.changes(once[half].view, twice[half].view),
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
