import { setFlagsFromString } from "node:v8";

const isSetByUser = process.execArgv.includes("--no-allocation-site-pretenuring");
let openHosts = 0;

/**
 * Stops V8 from guessing that control trees live long, and gives a function that puts the setting back. It changes when
 * memory is freed, and nothing that code can see.
 *
 * A visit keeps the trees of its requests, so that laws can look at them. If a collection falls within a long visit, V8
 * concludes that the lists in those trees always last, and from then on makes them in its old generation. There a dead
 * list keeps its whole tree alive until the next full collection, which confirms the guess for good. A postback then
 * costs more than twice as much. V8 has only a switch for the whole process, so it is turned while any host is open.
 */
export function expectShortLivedTrees(): () => void {
  if (openHosts++ === 0 && !isSetByUser) setFlagsFromString("--no-allocation-site-pretenuring");
  return () => {
    if (--openHosts === 0 && !isSetByUser) setFlagsFromString("--allocation-site-pretenuring");
  };
}
