import { Control } from "../../../controls/core/control.js";
import type { StateManager } from "../../../controls/core/state-bag.js";
import type { Path } from "../operations.js";
import { accessorsOf, tryRead } from "./properties.js";

export function isStateManager(value: unknown): value is StateManager {
  const manager = value as Partial<StateManager> | null | undefined;
  return (
    !(value instanceof Control) &&
    typeof manager?.trackViewState === "function" &&
    typeof manager.saveViewState === "function"
  );
}

const MAX_PART_DEPTH = 3;
const NOT_PARTS = new Set(["controlState", "viewState", "parent"]);

export function partAt(root: object, path: Path): StateManager | undefined {
  const part = path.reduce<unknown>(memberAt, root);
  return isStateManager(part) ? part : undefined;
}

/** The styles, items, fields and other complex properties under an object. */
export function discoverParts(root: object): Path[] {
  const paths: Path[] = [];
  addParts(root, [], new Set([root]), paths);
  return paths;
}

function addParts(holder: object, path: Path, seen: Set<object>, paths: Path[]): void {
  if (path.length >= MAX_PART_DEPTH) return;
  const names = [...Object.keys(holder), ...accessorsOf(holder).keys()].filter((name) => !NOT_PARTS.has(name));
  for (const step of Symbol.iterator in holder ? [0, ...names] : names) {
    const part = memberAt(holder, step);
    if (!isStateManager(part) || seen.has(part)) continue;
    seen.add(part);
    const partPath = [...path, step];
    paths.push(partPath);
    addParts(part, partPath, seen, paths);
  }
}

function memberAt(holder: unknown, step: string | number): unknown {
  return typeof step === "string"
    ? tryRead(holder as object, step)
    : [...((holder as Iterable<unknown> | undefined) ?? [])][step];
}
