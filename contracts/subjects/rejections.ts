import { setImmediate, setTimeout } from "node:timers/promises";
import { inspect } from "node:util";
import { promiseHooks } from "node:v8";
import { describeThrown } from "../define/outcomes.js";

/** How long to wait for one request's promises. */
const PATIENCE_MILLISECONDS = 50;
/** After this many requests whose promises outlast that, the wait is cut short, or a timer in a control would stall the run. */
const MAX_TIMEOUTS_IN_A_ROW = 20;

let timeoutsInARow = 0;

class UnhandledRejection extends Error {
  override readonly name: string = "Unhandled rejection";
}

/**
 * Runs synchronous work, and notes the promises that it makes. If there are any, `settled` rejects when one of them is
 * rejected with nobody to handle it, so that the rejection is blamed on this work rather than on the test run.
 */
export function watchPromises<T>(work: () => T): { result: T; settled: Promise<void> | undefined } {
  const made: Promise<unknown>[] = [];
  const stop = promiseHooks.onInit((promise) => void made.push(promise)) as () => void;
  let result: T;
  try {
    result = work();
  } catch (error) {
    stop();
    silence(made);
    throw error;
  }
  stop();
  return { result, settled: made.length > 0 ? awaitOutcome(made) : undefined };
}

async function awaitOutcome(made: readonly Promise<unknown>[]): Promise<void> {
  const reasons: unknown[] = [];
  // Any rejection counts, since those that follow from these promises are not among them, and nothing else runs between steps.
  const listener = (reason: unknown): void => void reasons.push(reason);
  // Vitest leaves a rejection alone when another listener is present, and so does Node.
  process.on("unhandledRejection", listener);
  try {
    await setImmediate();
    const patience = timeoutsInARow < MAX_TIMEOUTS_IN_A_ROW ? PATIENCE_MILLISECONDS : 0;
    for (let waited = 0; waited < patience && reasons.length === 0 && made.some(isPending); waited++) await setTimeout(1);
    await setImmediate();
    timeoutsInARow = reasons.length === 0 && made.some(isPending) ? timeoutsInARow + 1 : 0;
  } finally {
    process.off("unhandledRejection", listener);
    silence(made);
  }
  if (reasons.length > 0) throw new UnhandledRejection(describeThrown(reasons[0]), { cause: reasons[0] });
}

/** Asking with `then` would count as handling the promise. */
function isPending(promise: Promise<unknown>): boolean {
  return inspect(promise, { depth: 0 }).includes("<pending>");
}

function silence(promises: readonly Promise<unknown>[]): void {
  for (const promise of promises) promise.catch(() => undefined);
}
