import { setTimeout } from "node:timers/promises";
import { type View, viewOf } from "../../page/dom/view.js";
import { NotSentError, ServerError } from "../../page/wire/errors.js";
import { attempt } from "./attempt.js";
import { OutOfTime } from "./inconclusive.js";
import { Visit } from "./visit.js";

/**
 * Learns what changes by itself, such as a clock or an advert. It repeats the page's first request, and an idle
 * postback from where the visit stands. The pause comes before the last repeat, so that a clock can tick.
 */
export async function learnNoise(visit: Visit, repeats: number, pauseMilliseconds = 0): Promise<void> {
  const { run, setup } = visit;
  const idles: View[] = [];
  const openings: View[] = [];
  for (let repeat = 0; repeat < repeats && !run.budget.isOutOfTime; repeat++) {
    if (pauseMilliseconds > 0 && repeat === repeats - 1) await setTimeout(pauseMilliseconds);
    if (visit.frames.length > 0 && !visit.failedStep) idles.push(...(await viewAfterIdle(visit)));
    const fresh = await attempt(() => new Visit(run, setup).openAsItIs());
    if (fresh) openings.push(fresh.view);
  }
  run.noise.learn(idles);
  run.noise.learn(openings);
}

async function viewAfterIdle({ run, tab, site }: Visit): Promise<View[]> {
  if (run.permissions.whyNoIdle(tab.screen) !== undefined) return [];
  const copy = tab.duplicate();
  try {
    await copy.idle();
    return [viewOf(copy.screen, site.region)];
  } catch (error) {
    if (error instanceof ServerError || error instanceof NotSentError || error instanceof OutOfTime) return [];
    throw error;
  }
}
