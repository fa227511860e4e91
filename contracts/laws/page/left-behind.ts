// Setting a shared value a second time changes nothing, so no replay shows it. What exploring left behind does.
import { setTimeout } from "node:timers/promises";
import type { ChangedOpening } from "../../engine/generate/exploration.js";
import { Frame } from "../../engine/visit/frame.js";
import { learnNoise } from "../../engine/visit/noise.js";
import { NEW_VISITOR } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { type Change, linesOf, placesOf } from "../../page/changes/changes.js";
import { looksLikeTime } from "../../page/changes/noise.js";
import { placeOf } from "../../page/dom/dom.js";

/** Outlasts the tick of a clock that shows seconds. */
const PAUSE_MILLISECONDS = 1100;
const REPLAYS = 4;
const MAX_PLACES = 3;

/** A run after which the next visitor's page was different, with that visitor's arrival as its last step. */
export async function leftBehind(
  run: Subject,
  drifts: readonly ChangedOpening[],
): Promise<{ visit: Visit; changes: Change[] } | undefined> {
  const changesIn = ({ visit, next }: ChangedOpening): Change[] => run.changes(visit.opening.view, next.view);
  const placesIn = (drift: ChangedOpening): string[] =>
    linesOf(changesIn(drift))
      .filter(({ text }) => !looksLikeTime(text))
      .map(({ node }) => placeOf(node));
  const suspect = drifts.find((drift) => placesIn(drift).length > 0);
  if (!suspect) return undefined;
  await learnNoise(suspect.visit, 12);
  const before = await run.open(suspect.visit.setup);
  await setTimeout(PAUSE_MILLISECONDS);
  const { view: latest } = await run.open(before.setup);
  run.noise.learn([before.view, latest]);

  // A server has other users and slow clocks, so there the change must follow the steps again and again, or be tied to
  // one action and last.
  const isOurDoing = async (drift: ChangedOpening, place: string): Promise<boolean> => {
    const other = drifts.find((one) => one !== drift && placesIn(one).includes(place));
    if (other) return followsSteps(run, [drift.visit, other.visit], place);
    return cameWithFirstUse(run, drift, changesIn(drift)) && !placesOf(run.changes(drift.next.view, latest)).has(place);
  };
  let drift: ChangedOpening | undefined;
  for (const place of [...new Set(drifts.flatMap(placesIn))].slice(0, MAX_PLACES)) {
    const first = drifts.find((one) => placesIn(one).includes(place)) as ChangedOpening;
    if (!drift && (run.host.has.builtPage || (await isOurDoing(first, place)))) drift = first;
  }
  if (!drift) return undefined;
  return {
    visit: drift.visit.upTo(drift.visit.last, new Frame({ ...drift.next, step: NEW_VISITOR })),
    changes: changesIn(drift),
  };
}

/**
 * Takes the two runs in turn, since each may set what the other unsets. The first time may find its value already
 * there.
 */
async function followsSteps(run: Subject, visits: readonly [Visit, Visit], place: string): Promise<boolean> {
  for (let replay = 0; replay <= REPLAYS; replay++) {
    const { setup, steps } = visits[replay % 2] as Visit;
    const visit = await run.play(setup, [...steps, NEW_VISITOR]);
    if (replay > 0 && !placesOf(run.changes(visit.opening.view, visit.view)).has(place)) return false;
  }
  return true;
}

/**
 * Whether the run itself saw words change just as an action was taken for the very first time. Numbers move by
 * themselves too often.
 */
function cameWithFirstUse(run: Subject, { visit }: ChangedOpening, changes: readonly Change[]): boolean {
  const wording = (lines: Change["added"]): string => lines.map(({ text }) => text.replace(/\d+/g, "#")).join();
  const reworded = linesOf(changes.filter(({ removed, added }) => wording(removed) !== wording(added)));
  return (
    reworded.length > 0 &&
    visit.frames.some((frame, at) => {
      const earlier = visit.frames[at - 1];
      if (!earlier || !run.coverage.isFirstUse(frame)) return false;
      const caused = new Set(linesOf(run.changes(earlier.view, frame.view)).map(({ text }) => text));
      return reworded.every(({ text }) => caused.has(text));
    })
  );
}
