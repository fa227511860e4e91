// What tells one difference between two servers from another.
import { signatureOf } from "../engine/judge/marks.js";
import { nameOfItem, nameOfPlace, partHolding } from "../page/identity/places.js";
import type { Defect } from "../report/report.js";
import type { Mismatch } from "./mismatches.js";
import type { Sight } from "./trail.js";

export function marksOf({ nodes = [] }: Mismatch, sights: readonly Sight[]): string[] {
  if (nodes.length > 0) return nodes.map((node) => nameOfPlace(partHolding(node, [])));
  const acted = sights.findLast(({ item }) => item)?.item;
  return [`how ${acted ? nameOfItem(acted) : sights.length > 1 ? "a postback" : "opening"} ends`];
}

export function defectOf(
  { sights, mismatches }: { readonly sights: readonly Sight[]; readonly mismatches: readonly Mismatch[] },
  redact: (text: string) => string = (text) => text,
): Defect {
  const marks = [...new Set(mismatches.flatMap((one) => marksOf(one, sights)))].sort();
  const steps = sights.flatMap(({ item }) => (item ? nameOfItem(item) : []));
  const words = mismatches
    .flatMap(({ first, second }) => [...first, ...second])
    .map((line) => line.replace(/\d+/g, ""));
  return { marks: marks.map(redact), signature: signatureOf([...marks, ...steps, ...words].map(redact)) };
}
