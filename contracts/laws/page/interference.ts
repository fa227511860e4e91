// Whether what one party does changes what another sees. A party is a visitor, or a tab.
import { movesOn } from "../../engine/generate/moves.js";
import type { Violation } from "../../engine/violation.js";
import { ifPossible } from "../../engine/visit/attempt.js";
import { FIRST_TAB, IDLE, NEW_TAB, NEW_VISITOR, type Step, stepFor } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { type Change, placesOf, withoutPlaces } from "../../page/changes/changes.js";
import type { View } from "../../page/dom/view.js";

/** A run that one party made alone, and how the other comes in. */
interface Meeting {
  readonly run: Subject;
  readonly solo: Visit;
  readonly steps: readonly Step[];
  readonly arrive: Step;
  /** Whether both should see the same page, which two people who are signed in need not. */
  readonly arePeers: boolean;
  /**
   * The same steps with another row, option or text, up to the one that differs. Setting a shared value to what it is
   * shows nothing.
   */
  readonly varied: readonly Step[] | undefined;
}

type Found = { visit: Visit; changes: readonly Change[] } | undefined;
type Trial = (meeting: Meeting) => Promise<Found>;

const interrupted = ({ steps, arrive }: Meeting, by: readonly Step[]): Step[] => [
  ...steps.slice(0, -1),
  arrive,
  ...by,
  FIRST_TAB,
  ...steps.slice(-1),
];

/** The plainest first. Each pair is a run without the other party's steps, and the same run with them. */
const TRIALS: readonly Trial[] = [
  onArrival,
  inPair(({ arrive, steps }) => [
    [arrive, FIRST_TAB, IDLE],
    [arrive, ...steps, FIRST_TAB, IDLE],
  ]),
  inPair(({ arrive, steps }) => [
    [...steps, IDLE],
    [...steps, arrive, FIRST_TAB, IDLE],
  ]),
  inPair((meeting) => [interrupted(meeting, []), interrupted(meeting, meeting.varied ?? meeting.steps)]),
  inPair(({ arrive, steps }) => [
    [arrive, FIRST_TAB, ...steps],
    [arrive, ...steps, FIRST_TAB, ...steps],
  ]),
];

/**
 * The trial that last found something, and on which steps. Confirming and shrinking would otherwise go through all the
 * others each time.
 */
const telling = (): { known?: { trial: Trial; steps: ReadonlySet<Step> } } => ({});

export async function interference(
  run: Subject,
  solo: Visit,
  arrive: Step,
  cause: Wording,
): Promise<Violation | undefined> {
  const arePeers = arrive !== NEW_VISITOR || run.host.identities === 0;
  const meeting = { run, solo, arrive, arePeers, steps: solo.steps, varied: variation(run, solo) };
  const { known } = run.once(telling);
  const again = known && (await ifPossible(() => known.trial(meeting)));
  if (again) return { ...again, cause };
  const isShrinking =
    known && meeting.steps.length < known.steps.size && meeting.steps.every((step) => known.steps.has(step));
  if (isShrinking && known.trial !== onArrival && !run.host.has.builtPage) return undefined;
  if (arePeers && (await ifPossible(() => seemsIsolated(meeting)))) return undefined;
  for (const trial of TRIALS) {
    const found = trial === onArrival ? await trial(meeting) : await ifPossible(() => trial(meeting));
    if (!found) continue;
    run.once(telling).known = { trial, steps: new Set(meeting.steps) };
    return { ...found, cause };
  }
  return undefined;
}

function variation(run: Subject, { frames, steps }: Visit): Step[] | undefined {
  for (const [at, step] of steps.entries()) {
    const [before, item] = [frames[at], frames[at + 1]?.item];
    if (!before || !item) continue;
    const group = movesOn(before, (other) => run.permits(other)).find(({ members }) =>
      members.some((move) => move.item === item),
    );
    const value = step.do === "enter" ? step.value : undefined;
    const other =
      typeof value === "string" && value !== ""
        ? { item, value: value.slice(0, -1) }
        : group?.members.findLast((move) => move.item !== item || String(move.value) !== String(value));
    if (other)
      return [...steps.slice(0, at), stepFor(before, other), ...(step.do === "enter" ? steps.slice(at + 1) : [])];
  }
  return undefined;
}

/** One run with every kind of meeting in it, at a third of the cost of the runs that can tell which kind went wrong. */
async function seemsIsolated({ run, solo, steps, arrive, varied }: Meeting): Promise<boolean> {
  const same = (expected: View, found: View): boolean => run.changes(expected, found).length === 0;
  const visit = await run.play(solo.setup, [arrive, ...steps.slice(0, -1), arrive]);
  const start = visit.opening.view;
  if (!same(solo.opening.view, start) || !same(start, visit.view)) return false;
  const { view: watching } = await visit.play([...(varied ?? steps), FIRST_TAB, IDLE]);
  if (!same(start, watching) && !same((await run.play(solo.setup, [IDLE])).view, watching)) return false;
  if (!same(solo.view, (await visit.play([{ do: "switch-tab", tab: 1 }, ...steps.slice(-1)])).view)) return false;
  if (!same(start, (await visit.take(arrive)).view)) return false;
  const { view: ending } = await visit.play([{ do: "switch-tab", tab: 1 }, IDLE]);
  return same(solo.view, ending) || same((await run.play(solo.setup, [...steps, IDLE])).view, ending);
}

/** This compares within one run, because a shared value that has changed makes separate runs start differently. */
async function onArrival({ run, solo, steps, arrive, varied, arePeers }: Meeting): Promise<Found> {
  // A preference or a filter that the visitor's next tab remembers spoils nothing.
  if (arrive === NEW_TAB) return undefined;
  const alone = await run.play(solo.setup, [arrive]);
  const anyway = placesOf(arePeers ? run.changes(alone.opening.view, alone.view) : []);
  const differing = (visit: Visit, expected: View): Found => {
    const changes = withoutPlaces(run.changes(expected, visit.view), anyway);
    return changes.length > 0 ? { visit, changes } : undefined;
  };
  const visit = await run.play(solo.setup, [...steps, arrive]);
  const plainest = differing(visit, arePeers ? visit.opening.view : alone.view);
  if (plainest || !varied) return plainest;
  // Someone who is signed in can be compared only with themselves.
  const again = arePeers
    ? [...varied, arrive]
    : [FIRST_TAB, NEW_TAB, ...varied, { do: "switch-tab" as const, tab: 1 }, NEW_TAB];
  const { view: expected } = visit;
  return ifPossible(async () => differing(await visit.play(again), expected));
}

function inPair(pairFor: (meeting: Meeting) => [without: Step[], withOther: Step[]]): Trial {
  return async (meeting) => {
    const {
      run,
      solo: { setup },
      arrive,
    } = meeting;
    const [without, withOther] = pairFor(meeting);
    const compared = await run.compareEndings(setup, without, withOther);
    if (compared.changes.length === 0) return undefined;
    // What a mere visit changes, such as a count of page views, is no action's doing.
    const visit = without.includes(arrive)
      ? []
      : (await run.compareEndings(setup, [IDLE], [arrive, FIRST_TAB, IDLE])).changes;
    const changes = withoutPlaces(compared.changes, placesOf(visit));
    return changes.length > 0 ? { visit: compared.visit, changes } : undefined;
  };
}
