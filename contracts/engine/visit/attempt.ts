// For work that may end without a page, where the caller goes on all the same.
import { Inconclusive } from "./inconclusive.js";
import { Crash } from "./visit.js";

/** Gives what the work gave, or how it ended otherwise. */
export async function endingOf<T>(work: Promise<T>): Promise<T | Inconclusive | Crash> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Inconclusive || error instanceof Crash) return error;
    throw error;
  }
}

/** Gives `undefined` where the work was inconclusive or crashed. */
export async function attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  const ending = await endingOf((async () => work())());
  return ending instanceof Inconclusive || ending instanceof Crash ? undefined : ending;
}

/** Gives `undefined` where the work was inconclusive. A crash is let through, so that it is still reported. */
export function ifPossible<T>(work: () => Promise<T>): Promise<T | undefined> {
  return work().catch((error: unknown) => {
    if (error instanceof Inconclusive) return undefined;
    throw error;
  });
}

/** Gives the crash, for a law that it breaks. */
export function orCrash<T>(work: Promise<T>): Promise<T | Crash> {
  return work.catch((error: unknown) => {
    if (error instanceof Crash) return error;
    throw error;
  });
}
