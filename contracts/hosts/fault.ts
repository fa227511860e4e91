import { ServerError } from "../page/wire/errors.js";

/** Something that a control's code threw, or did. */
export interface Fault {
  /** With the exception's type, as in "TypeError: x is undefined". */
  readonly message: string;
  /** Where, in the author's code if any frame is theirs. The innermost comes first. */
  readonly frames: readonly string[];
  readonly kind?:
    | "endless-loop"
    /** A promise, a timer or a thread failed with nobody to handle it. */
    | "unhandled"
    /** The control asked for its page before it had one. */
    | "needs-page"
    /** View state held something that cannot be serialized. */
    | "unsavable-state"
    /** The control called a member of its platform that the host's stand-in for that platform lacks. */
    | "unsupported";
}

/** A control's request failed, and the host goes on. */
export class ControlError extends ServerError {
  readonly fault: Fault;

  constructor(fault: Fault, status = 500, options?: ErrorOptions) {
    super(fault.message, status, "crash", options);
    this.fault = fault;
  }
}

/** The control's code took its host down, or never returned. That costs seconds each time, so the suite ends there. */
export class HostStopped extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message);
    this.fault = fault;
  }
}

const SLIPS =
  /^(?:TypeError: (?:Cannot (?:read|set|destructure) |.* is not (?:a function|iterable))|ReferenceError|RangeError: Maximum call stack|(?:System\.)?(?:NullReference|InvalidCast)Exception)/;

/** Whether the language itself threw, which no author means, as opposed to code that refuses something. */
export function isSlip({ message }: Fault): boolean {
  return SLIPS.test(message);
}
