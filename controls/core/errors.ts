/** A request that the runtime will not serve. The message is written for the sender, so it is safe to show. */
export class RequestRefusedError extends Error {
  override readonly name: string = "RequestRefusedError";
  readonly status: number;

  constructor(message: string, status = 400) {
    super(message);
    this.status = status;
  }
}

/** A control asked for its page before it was added to one. */
export class NotOnPageError extends Error {
  override readonly name: string = "NotOnPageError";
}

/** Unwinds the stack after a redirect. The runtime catches it. */
export class RequestEnded extends Error {
  override readonly name: string = "RequestEnded";

  constructor() {
    super("redirect() ended the request. Where nothing can catch this, as in a promise, call redirect(url, false).");
  }
}

/** Quotes names for an error that lists the known ones. */
export function listNames(names: Iterable<string>): string {
  return [...names].map((name) => `"${name}"`).join(", ") || "none";
}

/** Guards a setter whose type is a union of strings, because JavaScript callers and data can pass anything. */
export function oneOf<T extends string>(property: string, value: T, allowed: readonly T[]): T {
  if (!allowed.includes(value))
    throw new RangeError(`${property} cannot be "${value}". It can be ${listNames(allowed)}.`);
  return value;
}

/** Guards a setter that takes a count or an index. */
export function wholeNumber(property: string, value: number, minimum: number): number {
  if (!Number.isInteger(value) || value < minimum) {
    throw new RangeError(`${property} must be a whole number, ${minimum} or more, but it was ${value}.`);
  }
  return value;
}

/** A control holds something in its state that cannot be serialized. */
export class UnsavableStateError extends TypeError {}
