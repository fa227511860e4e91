// What the parts of the benchmark have in common.
import { fileURLToPath } from "node:url";

/** What one part found: figures for `--json`, and the same as lines of text. */
export interface Findings {
  readonly figures: object;
  readonly lines: readonly string[];
}

/** A figure is the median of this many rounds, after one to warm up. */
export const ROUNDS = 3;
export const SECONDS_PER_ROUND = 2;

export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
export const rounded = (value: number): number => Number(value.toPrecision(3));

export function progress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${text}\n`);
}

/**
 * The median of what each contender measures. They take turns, after a round to warm up, so that a busy moment on the
 * machine does not fall on one of them.
 */
export async function mediansInTurn<Name extends string>(
  contenders: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => Promise<number>>(contenders).map(([name, measure]) => ({
    name,
    measure,
    values: [] as number[],
  }));
  for (let round = 0; round <= ROUNDS; round++) {
    progress(round === 0 ? "Warming up" : `Round ${round} of ${ROUNDS}`);
    for (const { measure, values } of entries) values.push(await measure());
  }
  return Object.fromEntries(
    entries.map(({ name, values }) => [name, rounded(values.slice(1).sort((a, b) => a - b)[ROUNDS >> 1] ?? 0)]),
  ) as Record<Name, number>;
}
