// Finds where the visits to two servers first differ.
import { isDeepStrictEqual } from "node:util";
import type { IsKnown } from "../engine/law.js";
import type { Violation } from "../engine/violation.js";
import type { LogEntry } from "../engine/visit/logged-visit.js";
import type { Run } from "../engine/visit/run.js";
import type { Step } from "../engine/visit/steps.js";
import { Crash } from "../engine/visit/visit.js";
import { changesBetween, linesOf, placesOf } from "../page/changes/changes.js";
import { placeOf } from "../page/dom/dom.js";
import type { Line, View } from "../page/dom/view.js";
import { identityOf, marksOf } from "./defect.js";
import type { ComparingHost } from "./host.js";
import { type Mismatch, mismatchesBetween } from "./mismatches.js";
import { stepsOf, type Visits } from "./play.js";

const NOTHING: View = { lines: [], signature: "\0", actions: [], fields: [] };

/** What comparing has shown so far in one run. */
interface History {
  /** The steps that were compared last, and the visits of each time in a row that they were taken. */
  steps: readonly Step[];
  repeats: Visits[];
  hasOpenedAlike: boolean;
}

export const history = (): History => ({ steps: [], repeats: [], hasOpenedAlike: false });

/** The first difference that is not known yet, apart from noise. */
export function differenceIn(run: Run<ComparingHost>, visits: Visits, isKnown: IsKnown): Violation | undefined {
  const [first, second] = visits;
  const past = run.once(history);
  const earlier = isDeepStrictEqual(past.steps, stepsOf(first)) ? past.repeats : [];
  past.steps = stepsOf(first);
  past.repeats = [...earlier, visits];

  for (let at = 0; at < Math.min(first.log.length, second.log.length); at++) {
    const found = mismatchesAt(at, visits, earlier);
    past.hasOpenedAlike ||= at === 0 && found.length === 0;
    const log = first.log.slice(0, at + 1);
    const mismatches = found.filter((one) => !marksOf(one, log).every(isKnown));
    if (mismatches.length === 0) continue;
    // After an expected difference the servers have parted ways, and the rest of the sequence says nothing.
    if (run.host.isExpected?.(found, log)) return undefined;
    return {
      visit: first.upToEntry(log.length),
      between: visits.map((visit) => visit.upToEntry(visit.log.length)),
      detail: ["On the first page (-) and on the second (+):", ...mismatches.flatMap(describeMismatch)],
      identity: identityOf(mismatches, log),
    };
  }
  return undefined;
}

function mismatchesAt(at: number, visits: Visits, earlier: readonly Visits[]): Mismatch[] {
  const [first, second] = visits.map(({ log }) => log[at]) as [LogEntry, LogEntry];
  if (!first.frame || !second.frame)
    return endAlike(first, second) ? [] : [{ first: [describeEnding(first)], second: [describeEnding(second)] }];
  const [firstView, secondView] = [first.frame.view, second.frame.view];
  const noisyOn = (side: 0 | 1, view: View): Line[] => {
    const before = earlier.flatMap((pair) => pair[side].log[at]?.frame?.view ?? []);
    return noisyLines(visits[side].run, view, before);
  };
  return mismatchesBetween(firstView, secondView, () => new Set([...noisyOn(0, firstView), ...noisyOn(1, secondView)]));
}

/** What a server is known to vary, and what it showed otherwise after the same steps, such as an order number. */
function noisyLines(run: Run, view: View, before: readonly View[]): Line[] {
  const quiet = new Set(linesOf(run.changes(view, NOTHING)));
  const unsteady = placesOf(before.flatMap((other) => changesBetween(other, view)));
  return view.lines.filter((line) => !quiet.has(line) || unsteady.has(placeOf(line.node)));
}

/** Two crashes are alike whatever they say, since the words are the platform's. */
function endAlike({ ending: first }: LogEntry, { ending: second }: LogEntry): boolean {
  if (!first || !second) return false;
  if (first instanceof Crash || second instanceof Crash) return first instanceof Crash && second instanceof Crash;
  return first.ending === second.ending;
}

export function describeEnding({ ending }: LogEntry): string {
  if (!ending) return "the page comes back";
  if (ending instanceof Crash) return `a server error: ${ending.error.message}`;
  return ending.reason ?? "the step could not be taken";
}

function describeMismatch({ first, second }: Mismatch): string[] {
  return [...first.map((line) => `- ${line}`), ...second.map((line) => `+ ${line}`)];
}
