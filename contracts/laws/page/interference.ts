// Whether what one party does changes what another sees. A party is a visitor, or a tab.
import {
  changed,
  type Difference,
  FIRST_TAB,
  IDLE,
  ifPossible,
  movesOn,
  NEW_TAB,
  NEW_VISITOR,
  placesOf,
  type Step,
  stepFor,
  Subject,
  type View,
  Visit,
  withoutPlaces,
} from "../kit.js";

/** A run that one party made alone, and how the other comes in. */
interface Meeting {
  readonly subject: Subject;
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

type Found = Difference | undefined;
type Trial = (meeting: Meeting) => Promise<Found>;

const SECOND_TAB: Step = { do: "switch-tab", tab: 1 };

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

interface LastFind {
  readonly trial: Trial;
  readonly steps: ReadonlySet<Step>;
}

/** Confirming and shrinking ask again and again for what one trial has found, so that trial goes first. */
const lastFind = (): { known?: LastFind } => ({});

/** `arrive` is the step by which the other party comes in. */
export async function interference(subject: Subject, solo: Visit, arrive: Step): Promise<Found> {
  const arePeers = arrive !== NEW_VISITOR || subject.host.identities === 0;
  const meeting = { subject, solo, arrive, arePeers, steps: solo.steps, varied: variation(subject, solo) };
  const { known } = subject.once(lastFind);
  const again = known && (await ifPossible(() => known.trial(meeting)));
  if (again || (known && needsNoOtherTrial(meeting, known))) return again;
  if (arePeers && (await ifPossible(() => seemsIsolated(meeting)))) return undefined;
  for (const trial of TRIALS) {
    const found = trial === onArrival ? await trial(meeting) : await ifPossible(() => trial(meeting));
    if (!found) continue;
    subject.once(lastFind).known = { trial, steps: new Set(meeting.steps) };
    return found;
  }
  return undefined;
}

/** On a server, a case that is being shrunk gets only the trial that found it, since all of them cost many requests. */
function needsNoOtherTrial({ subject, steps }: Meeting, known: LastFind): boolean {
  const isBeingShrunk = steps.length < known.steps.size && steps.every((step) => known.steps.has(step));
  return isBeingShrunk && known.trial !== onArrival && !subject.host.has.cheapRequests;
}

function variation(subject: Subject, { frames, steps }: Visit): Step[] | undefined {
  for (const [at, step] of steps.entries()) {
    const [before, item] = [frames[at], frames[at + 1]?.item];
    if (!before || !item) continue;
    const group = movesOn(before, (other) => subject.permits(other)).find(({ members }) =>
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
async function seemsIsolated({ subject, solo, steps, arrive, varied }: Meeting): Promise<boolean> {
  const same = (expected: View, found: View): boolean => subject.changes(expected, found).length === 0;
  const visit = await subject.play(solo.setup, [arrive, ...steps.slice(0, -1), arrive]);
  const start = visit.opening.view;
  if (!same(solo.opening.view, start) || !same(start, visit.view)) return false;
  const { view: watching } = await visit.play([...(varied ?? steps), FIRST_TAB, IDLE]);
  if (!same(start, watching) && !same((await subject.play(solo.setup, [IDLE])).view, watching)) return false;
  if (!same(solo.view, (await visit.play([SECOND_TAB, ...steps.slice(-1)])).view)) return false;
  if (!same(start, (await visit.take(arrive)).view)) return false;
  const { view: ending } = await visit.play([SECOND_TAB, IDLE]);
  return same(solo.view, ending) || same((await subject.play(solo.setup, [...steps, IDLE])).view, ending);
}

/** This compares within one run, because a shared value that has changed makes separate runs start differently. */
async function onArrival({ subject, solo, steps, arrive, varied, arePeers }: Meeting): Promise<Found> {
  // A preference or a filter that the visitor's next tab remembers spoils nothing.
  if (arrive === NEW_TAB) return undefined;
  const alone = await subject.play(solo.setup, [arrive]);
  const anyway = placesOf(arePeers ? subject.changes(alone.opening.view, alone.view) : []);
  const differing = (visit: Visit, expected: View): Found =>
    changed({ visit, changes: withoutPlaces(subject.changes(expected, visit.view), anyway) });
  const visit = await subject.play(solo.setup, [...steps, arrive]);
  const plainest = differing(visit, arePeers ? visit.opening.view : alone.view);
  if (plainest || !varied) return plainest;
  // Someone who is signed in can be compared only with themselves.
  const again = arePeers ? [...varied, arrive] : [FIRST_TAB, NEW_TAB, ...varied, SECOND_TAB, NEW_TAB];
  const { view: expected } = visit;
  return ifPossible(async () => differing(await visit.play(again), expected));
}

function inPair(pairFor: (meeting: Meeting) => [without: Step[], withOther: Step[]]): Trial {
  return async (meeting) => {
    const { subject, solo, arrive } = meeting;
    const [without, withOther] = pairFor(meeting);
    const { visit, changes } = await subject.compareEndings(solo.setup, without, withOther);
    if (changes.length === 0 || without.includes(arrive)) return changed({ visit, changes });
    // What a mere visit changes, such as a count of page views, is no action's doing.
    const byVisit = await subject.compareEndings(solo.setup, [IDLE], [arrive, FIRST_TAB, IDLE]);
    return changed({ visit, changes: withoutPlaces(changes, placesOf(byVisit.changes)) });
  };
}
