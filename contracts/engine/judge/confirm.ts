// The confirm stage. A violation counts only if it comes back on every replay, once the page's noise is known.
import type { AnyViolation } from "../violation.js";
import { learnNoise } from "../visit/noise.js";
import { Subject } from "../visit/subject.js";

/** A step in a browser is slow, and the client has learned most of the noise already. */
const REPEATS = {
  client: { replays: 3, noiseOnSuspicion: 4, noiseBeforeVerdict: 12 },
  browser: { replays: 1, noiseOnSuspicion: 2, noiseBeforeVerdict: 3 },
};
/**
 * Long enough for a clock that shows milliseconds to tick. The clocks of two servers may disagree for good, so there
 * the pause outlasts the tick of one that shows seconds.
 */
const PAUSE_MILLISECONDS = { oneServer: 20, betweenServers: 1100 };

/** Tries the case again, and gives its violation if it has one. */
export type Replay = () => Promise<AnyViolation | undefined>;

const repeatsFor = ({ browser }: Subject): (typeof REPEATS)["client"] => REPEATS[browser ? "browser" : "client"];

/** Only a comparison of pages can be upset by noise, but where requests are cheap every violation is doubted. */
const mayBeNoise = ({ changes, between }: AnyViolation, { host }: Subject): boolean =>
  changes !== undefined || between !== undefined || host.has.cheapRequests;

export async function confirm(
  subject: Subject,
  suspected: AnyViolation,
  replay: Replay,
): Promise<AnyViolation | undefined> {
  const { replays, noiseOnSuspicion } = repeatsFor(subject);
  if (mayBeNoise(suspected, subject)) await learnNoiseOf(suspected, noiseOnSuspicion);
  return replayed(subject, suspected, replay, replays);
}

/** The last word on the smallest case. It is played with all the details that a report shows. */
export async function confirmForReport(
  subject: Subject,
  violation: AnyViolation,
  replay: Replay,
  isFailure: boolean,
): Promise<AnyViolation | undefined> {
  if (!mayBeNoise(violation, subject)) return (subject.browser && (await subject.withDetails(replay))) ?? violation;
  const pause = PAUSE_MILLISECONDS[violation.between ? "betweenServers" : "oneServer"];
  await learnNoiseOf(violation, repeatsFor(subject).noiseBeforeVerdict, pause);
  // What earlier laws left in static fields is not something that a visitor would meet.
  if (isFailure) await subject.host.reset?.();
  const final = await subject.withDetails(() => replayed(subject, violation, replay, 1));
  return final ?? (subject.budget.isOutOfTime ? violation : undefined);
}

async function learnNoiseOf({ visit, between }: AnyViolation, repeats: number, pause = 0): Promise<void> {
  for (const each of between ?? (visit ? [visit] : [])) await learnNoise(each, repeats, pause);
}

async function replayed(
  subject: Subject,
  seen: AnyViolation,
  replay: Replay,
  times: number,
): Promise<AnyViolation | undefined> {
  let again: AnyViolation | undefined = seen;
  for (let done = 0; again && done < times; done++) again = await replay();
  if (!again) subject.noise.learnClocks(seen.changes ?? []);
  return again;
}
