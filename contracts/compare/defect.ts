// What tells one difference between two servers from another. Baselines hold these marks and signatures.
import type { Symptom } from "../engine/violation.js";
import type { LogEntry } from "../engine/visit/logged-visit.js";
import { dropNumbers } from "../page/identity/families.js";
import { nameOfItem, nameOfPlace, partHolding } from "../page/identity/places.js";
import type { Mismatch } from "./mismatches.js";

/** `log` is the first server's, up to the entry that differs. */
export function marksOf({ nodes = [] }: Mismatch, log: readonly LogEntry[]): string[] {
  if (nodes.length > 0) return nodes.map((node) => nameOfPlace(partHolding(node, [])));
  const acted = log.findLast(({ item }) => item)?.item;
  return [`how ${acted ? nameOfItem(acted) : log.length > 1 ? "a postback" : "opening"} ends`];
}

export function identityOf(mismatches: readonly Mismatch[], log: readonly LogEntry[]): Required<Symptom>["identity"] {
  const marks = [...new Set(mismatches.flatMap((one) => marksOf(one, log)))].sort();
  const steps = log.flatMap(({ item }) => (item ? nameOfItem(item) : []));
  const words = mismatches.flatMap(({ first, second }) => [...first, ...second]).map(dropNumbers);
  return { marks, likeness: [...marks, ...steps, ...words] };
}
