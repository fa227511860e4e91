// The files in this folder were written by a release, and are never written again. If a test of them fails, the change
// has broken somebody's project. A release's list of exports has only those that it added.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";

export const stored = (name) => resolve(import.meta.dirname, name);
/** A stored JSON file by its name, or any other by its full path. */
export const read = (name) => JSON.parse(readFileSync(stored(name), "utf8"));

export const PACKAGE = read("../../../package.json");
export const [first, second] = ["surface-1.json", "2/surface.json"].map(read);

export const wordsOf = (text) => text.split(" ").filter(Boolean);
export const missingFrom = (now, then) => then.filter((name) => !now.includes(name));

/** Matches any value of the same shape, whose verdicts are the same too. */
export function shapeOf(value) {
  if (Array.isArray(value)) return typeof value[0] === "object" ? value.map(shapeOf) : expect.any(Array);
  if (typeof value !== "object") return expect.any(value.constructor);
  const isVerdict = (key) => /^(?:version|ok|law|status)$/.test(key);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, isVerdict(key) ? inner : shapeOf(inner)]),
  );
}
