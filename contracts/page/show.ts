import { inspect } from "node:util";

/** A value on one line, for a report. */
export function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, depth: 3 });
}
