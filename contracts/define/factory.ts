import { CannotCheckError } from "../page/wire/errors.js";
import { describeThrown, UsageError } from "./outcomes.js";

export type Factory<Subject> = () => Subject | Promise<Subject>;

/** Wraps a factory so that its mistakes are reported as its own, not as broken laws. */
export function guardFactory<Subject>(factory: Factory<Subject>): Factory<Subject> {
  if (typeof factory !== "function")
    throw new UsageError(
      `The factory must be a function, such as () => new Counter(), but it is ${describeValue(factory)}.`,
    );
  const made = new WeakSet<object>();
  const accept = (subject: Subject): Subject => {
    if (subject == null) throw new UsageError(`The factory returned ${String(subject)}. Is a return missing?`);
    if (typeof subject !== "object") return subject;
    if (made.has(subject))
      throw new UsageError(
        "The factory returned the same instance twice. It must build a new one on each call, as each request does.",
      );
    made.add(subject);
    return subject;
  };
  return () => {
    const subject = blamingCaller("The factory", factory);
    return subject instanceof Promise ? subject.then(accept) : accept(subject);
  };
}

export function describeValue(value: unknown): string {
  if (value == null) return String(value);
  if (Array.isArray(value))
    return `a list${value.length > 0 ? ` that holds ${[...new Set(value.map(describeValue))].join(" and ")}` : ""}`;
  return typeof value === "object" ? `an instance of ${value.constructor?.name ?? "Object"}` : `a ${typeof value}`;
}

/** Runs a function from the options, whose mistakes are not the subject's. */
export function blamingCaller<T>(what: string, work: () => T): T {
  const blame = (cause: unknown): never => {
    if (cause instanceof UsageError || cause instanceof CannotCheckError) throw cause;
    throw new UsageError(`${what} threw ${describeThrown(cause)}`, { cause });
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(blame) as T) : result;
  } catch (error) {
    return blame(error);
  }
}
