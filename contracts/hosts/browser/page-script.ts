// Puts the parts in page/ together, as the script that runs in each frame before the page's own.
import { LIVE_MARKS } from "../../page/dom/live-marks.js";
import { installClock } from "./page/clock.js";
import { watchHandlers } from "./page/handlers.js";
import { makeHands, type SampleFile } from "./page/hands.js";
import { answerDialogs, makeRemote, reportCookies } from "./page/remote.js";
import { lookAtPage } from "./page/sight.js";
import { makeCamera } from "./page/snapshot.js";

/** The names under which the page holds the kit's `Remote`, and the function that takes its `Signal`s. */
export const REMOTE = "__controlContracts";
export const SIGNAL = "__controlContractsSignal";

/** Longer than the delay of a search box or an animation, and shorter than that of a notice that fades. */
const HORIZON_MILLISECONDS = 1200;

const textFile = (name: string, type: string, text: string): SampleFile => ({ name, type, base64: btoa(text) });

/** The first is for an input that does not say what it accepts: any page that takes a file takes a picture. */
const SAMPLE_FILES: readonly SampleFile[] = [
  {
    name: "sample.png",
    type: "image/png",
    base64: "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  },
  { name: "sample.gif", type: "image/gif", base64: "R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7" },
  textFile("sample.txt", "text/plain", "Mango\r\n"),
  textFile("sample.csv", "text/csv", "Name,Count\r\nMango,1\r\n"),
  textFile("sample.xml", "text/xml", '<?xml version="1.0"?>\r\n<sample />\r\n'),
  textFile("sample.json", "application/json", "{}\r\n"),
];

// Some loaders of TypeScript wrap each function in a call of `__name`.
export const PAGE_SCRIPT: string = `(() => {
  const __name = (named) => named;
  const stringify = JSON.stringify;
  const signal = (signal) => window.${SIGNAL}?.(stringify(signal));
  const setAnswer = (${String(answerDialogs)})(signal);
  (${String(reportCookies)})(signal);
  if (window !== top) return;
  const horizon = ${HORIZON_MILLISECONDS};
  const handlers = (${String(watchHandlers)})();
  const parts = {
    horizon,
    handlers,
    clock: (${String(installClock)})(horizon),
    camera: (${String(makeCamera)})(${JSON.stringify(LIVE_MARKS)}, handlers),
    hands: (${String(makeHands)})(${JSON.stringify(SAMPLE_FILES)}),
    lookAtPage: ${String(lookAtPage)},
  };
  Object.defineProperty(window, "${REMOTE}", { value: (${String(makeRemote)})(parts, setAnswer) });
})();`;
