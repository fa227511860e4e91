// Words the error for a name that does not exist, with a guess at the one that was meant.
import { diffChars } from "diff";

export function unknownName(complaint: string, name: string, known: readonly string[]): string {
  return `${complaint} "${name}". ${alternativesTo(name, known)}`;
}

export function alternativesTo(name: string, known: readonly string[]): string {
  const meant = nearestName(name, known);
  const guess = meant === undefined ? "" : `Did you mean "${meant}"? `;
  return `${guess}The known ones are: ${[...new Set(known)].join(", ") || "none"}.`;
}

/** The known name that differs from this one in the fewest characters, if they are few enough to be a typing error. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const simplified = (text: string): string => text.toLowerCase().replace(/[-_]|s$/g, "");
  const distanceTo = (other: string): number => {
    const changes = diffChars(simplified(other), simplified(name));
    return changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  };
  const [nearest] = known.toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return nearest !== undefined && distanceTo(nearest) <= Math.max(2, name.length / 3) ? nearest : undefined;
}
