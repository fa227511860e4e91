// Setting a shared value a second time changes nothing, so no replay shows it. What exploring left behind does.
import { setTimeout } from "node:timers/promises";
import { placeOf } from "../../client/dom.js";
import { type Change, linesOf } from "../../fuzz/changes.js";
import { looksLikeTime } from "../../fuzz/noise.js";
import type { Probe } from "../../fuzz/probe.js";
import type { Run } from "../../fuzz/run.js";
import type { Drift } from "../../fuzz/survey.js";
import { NEW_VISITOR } from "./interference.js";

/** Outlasts the tick of a clock that shows seconds. */
const PAUSE_MILLISECONDS = 1100;
const RECURRENCES = 3;

/** A run after which the next visitor's page was different, with that visitor's arrival as its last step. */
export async function leftBehind(probe: Probe, drifts: readonly Drift[]): Promise<{ run: Run; changes: Change[] } | undefined> {
  const changesIn = ({ run, next }: Drift): Change[] => probe.changes(run.opening.view, next.view);
  const placesIn = (drift: Drift): string[] => linesOf(changesIn(drift)).filter(({ text }) => !looksLikeTime(text)).map(({ node }) => placeOf(node));
  const suspect = drifts.find((drift) => placesIn(drift).length > 0);
  if (!suspect) return undefined;
  await probe.learnNoise(suspect.run, 12);
  const before = await probe.open(suspect.run.setup);
  await setTimeout(PAUSE_MILLISECONDS);
  probe.noise.learn([before.view, (await probe.open(before.setup)).view]);

  // Other people may be using a server, so there it must happen at one place several times, or be tied to one action.
  const recurs = (place: string): boolean => drifts.filter((drift) => placesIn(drift).includes(place)).length >= RECURRENCES;
  const counts = (drift: Drift): boolean =>
    placesIn(drift).some((place) => probe.subject.inProcess || recurs(place) || cameWithFirstUse(probe, drift, changesIn(drift)));
  const drift = drifts.find(counts);
  if (!drift) return undefined;
  drift.run.frames.push({ ...drift.next, step: NEW_VISITOR });
  return { run: drift.run, changes: changesIn(drift) };
}

/** Whether the run itself saw words change just as an action was taken for the very first time. Numbers move by themselves too often. */
function cameWithFirstUse(probe: Probe, { run }: Drift, changes: readonly Change[]): boolean {
  const wording = (lines: Change["added"]): string => lines.map(({ text }) => text.replace(/\d+/g, "#")).join();
  const reworded = linesOf(changes.filter(({ removed, added }) => wording(removed) !== wording(added)));
  return reworded.length > 0 && run.frames.some((frame, at) => {
    const earlier = run.frames[at - 1];
    if (!earlier || !probe.coverage.isFirstUse(frame)) return false;
    const caused = new Set(linesOf(probe.changes(earlier.view, frame.view)).map(({ text }) => text));
    return reworded.every(({ text }) => caused.has(text));
  });
}
