import { setFlagsFromString } from "node:v8";

let isTuned = false;

/**
 * Stops V8 from guessing that control trees live long. It changes when memory is freed, and nothing that code can see.
 *
 * A visit keeps the trees of its requests, so that laws can look at them. If a collection falls within a long visit, V8
 * concludes that the lists in those trees always last, and from then on makes them in its old generation. There a dead
 * list keeps its whole tree alive until the next full collection, which confirms the guess for good. A postback then
 * costs more than twice as much. V8 has only a switch for the whole process, so it is turned when a page is first served.
 */
export function expectShortLivedTrees(): void {
  if (!isTuned) setFlagsFromString("--no-allocation-site-pretenuring");
  isTuned = true;
}
