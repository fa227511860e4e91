// The ways in which a sequence can end without a verdict.
import type { ServerError } from "../../page/wire/errors.js";
import { ControlError, type Fault } from "../../hosts/observation.js";
import type { Visit } from "./visit.js";

/** The sequence says nothing about the law: a step could not be taken, or the law's precondition did not come up. */
export class Inconclusive {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** The server protected itself against what was entered, or does not allow the request. */
export class Refused extends Inconclusive {
  readonly message: string;

  constructor(message: string) {
    super("the server refused the input");
    this.message = message;
  }
}

/** The time budget ran out before the next request. */
export class OutOfTime extends Inconclusive {
  constructor() {
    super("the time ran out");
  }
}

/** A step ended in a server error. The visit's `failedStep` is that step, or nothing if opening the page did it. */
export class Crash {
  readonly visit: Visit;
  readonly error: ServerError;

  constructor(visit: Visit, error: ServerError) {
    this.visit = visit;
    this.error = error;
  }

  /** A page on a server tells only its message. */
  get fault(): Fault {
    return this.error instanceof ControlError ? this.error.fault : { message: this.error.message, frames: [] };
  }
}

/** The reason of a case in which the subject had nothing that the law is about. */
export const NOT_COME_UP = "the law's precondition did not come up";

/** Ends a check whose precondition does not hold. Give a reason only where something stood in the law's way. */
export function assume(condition: unknown, reason = NOT_COME_UP): asserts condition {
  if (!condition) throw new Inconclusive(reason);
}

/** Gives `undefined` where the work was inconclusive or crashed. */
export async function attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Inconclusive || error instanceof Crash) return undefined;
    throw error;
  }
}

/** Gives the crash, for a law that it breaks. */
export function orCrash<T>(work: Promise<T>): Promise<T | Crash> {
  return work.catch((error: unknown) => {
    if (error instanceof Crash) return error;
    throw error;
  });
}
