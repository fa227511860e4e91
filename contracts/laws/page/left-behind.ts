// Setting a shared value a second time changes nothing, so no replay shows it. But exploring notes each visit after
// which the next visitor's opening page was different.
import { setTimeout } from "node:timers/promises";
import {
  type Change,
  type ChangedOpening,
  type Difference,
  Frame,
  learnNoise,
  type Line,
  linesOf,
  looksLikeTime,
  NEW_VISITOR,
  placeOf,
  placesOf,
  Subject,
  type View,
  Visit,
  withoutNumbers,
} from "../kit.js";

/** Outlasts the tick of a clock that shows seconds. */
const PAUSE_MILLISECONDS = 1100;
const REPLAYS = 4;
const MAX_PLACES = 3;

/** One of those visits that did cause the difference, with the next visitor's arrival as its last step. */
export async function leftBehind(subject: Subject, all: readonly ChangedOpening[]): Promise<Difference | undefined> {
  const suspect = all.find((one) => placesIn(one).length > 0);
  if (!suspect) return undefined;
  const latest = await learnClocks(subject, suspect.visit);
  for (const place of [...new Set(all.flatMap(placesIn))].slice(0, MAX_PLACES)) {
    const [first, second] = all.filter((one) => placesIn(one).includes(place));
    if (!first) continue;
    // A server has other users and slow clocks, so there the change must follow the steps again and again, or be tied
    // to one action and last.
    const lasts = !placesOf(subject.changes(first.next.view, latest)).has(place);
    const isCaused =
      subject.host.has.freshData ||
      (second ? await followsSteps(subject, [first.visit, second.visit], place) : lasts && cameWithFirstUse(first));
    if (!isCaused) continue;
    const arrival = new Frame({ ...first.next, step: NEW_VISITOR });
    return { visit: first.visit.upTo(first.visit.last, arrival), changes: changesIn(first) };
  }
  return undefined;
}

const changesIn = ({ visit, next }: ChangedOpening): Change[] => visit.run.changes(visit.opening.view, next.view);

function placesIn(opening: ChangedOpening): string[] {
  return linesOf(changesIn(opening)).flatMap(({ text, node }) => (looksLikeTime(text) ? [] : placeOf(node)));
}

/** Learns what changes by itself, even only once a second. It gives the opening page as it is now. */
async function learnClocks(subject: Subject, visit: Visit): Promise<View> {
  await learnNoise(visit, 12);
  const { view: before } = await subject.open(visit.setup);
  await setTimeout(PAUSE_MILLISECONDS);
  const { view: after } = await subject.open(visit.setup);
  subject.noise.learn([before, after]);
  return after;
}

/**
 * Takes the two runs in turn, since each may set what the other unsets. The first time may find its value already
 * there.
 */
async function followsSteps(subject: Subject, visits: readonly [Visit, Visit], place: string): Promise<boolean> {
  for (let replay = 0; replay <= REPLAYS; replay++) {
    const { setup, steps } = visits[replay % 2] as Visit;
    const visit = await subject.play(setup, [...steps, NEW_VISITOR]);
    if (replay > 0 && !placesOf(subject.changes(visit.opening.view, visit.view)).has(place)) return false;
  }
  return true;
}

/**
 * Whether the visit itself saw those words change just as an action was taken for the very first time. Numbers move by
 * themselves too often.
 */
function cameWithFirstUse(opening: ChangedOpening): boolean {
  const { run, frames } = opening.visit;
  const wording = (lines: readonly Line[]): string => lines.map(({ text }) => withoutNumbers(text)).join();
  const reworded = linesOf(changesIn(opening).filter(({ removed, added }) => wording(removed) !== wording(added)));
  const broughtThem = (frame: Frame, at: number): boolean => {
    const earlier = frames[at - 1];
    if (!earlier || !run.coverage.isFirstUse(frame)) return false;
    const caused = new Set(linesOf(run.changes(earlier.view, frame.view)).map(({ text }) => text));
    return reworded.every(({ text }) => caused.has(text));
  };
  return reworded.length > 0 && frames.some(broughtThem);
}
