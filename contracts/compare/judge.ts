import { shrink } from "../engine/judge/shrink.js";
import { IDLE, type Step } from "../engine/visit/steps.js";
import { changesBetween, linesOf, placesOf } from "../page/changes/changes.js";
import { placeOf } from "../page/dom/dom.js";
import type { Line, View } from "../page/dom/view.js";
import { marksOf } from "./defect.js";
import { type Mismatch, mismatchesBetween } from "./mismatches.js";
import { type Sight, stepsOf, type Trail, type TrailingRun } from "./trail.js";

type Pair<T> = readonly [first: T, second: T];

export interface Difference {
  readonly trails: Pair<Trail>;
  /** The first server's, up to the one that differs. */
  readonly sights: readonly Sight[];
  readonly mismatches: readonly Mismatch[];
}

/** Whether a difference is a known one. The sights are the first server's, up to the one that differs. */
export type IsExpected = (mismatches: readonly Mismatch[], sights: readonly Sight[]) => boolean;

const REPLAYS = 3;
const NOISE_REPEATS = { onSuspicion: 4, beforeVerdict: 12 };
/** Two servers' clocks may disagree for good, so the pause outlasts the tick of one that shows seconds. */
const PAUSE_MILLISECONDS = 1100;
const MAX_SHRINK_REQUESTS = { inTime: 1500, overdue: 200 };
const LOOKS: readonly Step[] = [IDLE, { do: "new-tab" }];
const NOTHING: View = { lines: [], signature: "\0", actions: [], fields: [] };

/**
 * Decides whether two servers really differ on a sequence. Whatever it does to one, it then does to the other, so their
 * data stays in step.
 */
export class Judge {
  readonly #runs: Pair<TrailingRun>;
  readonly #isExpected: IsExpected;
  /** The marks of the differences that have been found. They are passed over, and the sequence goes on. */
  readonly passedOver = new Set<string>();

  constructor(runs: Pair<TrailingRun>, isExpected: IsExpected = () => false) {
    this.#runs = runs;
    this.#isExpected = isExpected;
  }

  /** One after the other, each after its own reset, since the servers may share a database. */
  async play(steps: readonly Step[]): Promise<Pair<Trail>> {
    const first = await this.#runs[0].follow(steps);
    return [first, await this.#runs[1].mirror(first)];
  }

  async learnNoise(trails: Pair<Trail>, repeats = NOISE_REPEATS.onSuspicion, pause = 0): Promise<void> {
    for (const [side, { visit, sights }] of trails.entries()) {
      const run = this.#runs[side] as TrailingRun;
      const standing = sights.at(-1)?.view ? visit : (await run.follow([])).visit;
      if (standing) await run.learnNoise(standing, repeats, pause);
    }
  }

  /** The shortest difference that these trails lead to, if it comes back on every replay once the noise is known. */
  async verdict(trails: Pair<Trail>): Promise<Difference | undefined> {
    const suspected = await this.#confirm(trails, 1);
    if (!suspected) return undefined;
    await this.learnNoise(suspected.trails);
    const confirmed = await this.#confirm(suspected.trails, REPLAYS);
    if (!confirmed) return undefined;
    const shortest = await this.#shorten(confirmed);
    await this.learnNoise(shortest.trails, NOISE_REPEATS.beforeVerdict, PAUSE_MILLISECONDS);
    return this.#confirm(shortest.trails, REPLAYS);
  }

  async #shorten(found: Difference): Promise<Difference> {
    const { budget } = this.#runs[0];
    const before = budget.requests;
    const remains = (): boolean =>
      budget.requests - before < MAX_SHRINK_REQUESTS[budget.isOverdue ? "overdue" : "inTime"];
    const differs = async ({ steps }: { steps: readonly Step[] }): Promise<Difference | undefined> =>
      this.#confirm(await this.play(steps), 1);
    const [, shrunk] = await shrink({ setup: {}, steps: stepsOf(found.sights) }, found, differs, remains);
    // Shrinking only removes steps, but one that merely looks can often stand in for several.
    const steps = stepsOf(shrunk.sights);
    const shortcuts = steps
      .slice(0, -1)
      .flatMap((step, at) => [steps.slice(0, at), ...(steps.length > 2 ? [[step]] : [])]);
    for (const start of shortcuts.sort((a, b) => a.length - b.length)) {
      for (const look of LOOKS) {
        const shorter = remains() && (await differs({ steps: [...start, look] }));
        if (shorter) return shorter;
      }
    }
    return shrunk;
  }

  async #confirm(trails: Pair<Trail>, replays: number): Promise<Difference | undefined> {
    const earlier: Pair<Trail>[] = [];
    let difference = this.#firstDifference(trails, earlier);
    while (difference && earlier.length < replays) {
      earlier.push(difference.trails);
      difference = this.#firstDifference(await this.play(stepsOf(trails[0].sights)), earlier);
    }
    return difference;
  }

  #firstDifference(trails: Pair<Trail>, earlier: readonly Pair<Trail>[]): Difference | undefined {
    for (const [at, first] of trails[0].sights.entries()) {
      const second = trails[1].sights[at];
      if (!second) break;
      const noisy = (side: 0 | 1, view: View): Line[] =>
        this.#noisyLines(
          side,
          view,
          earlier.flatMap((pair) => pair[side].sights[at]?.view ?? []),
        );
      const found =
        first.view && second.view
          ? mismatchesBetween(
              first.view,
              second.view,
              () => new Set([...noisy(0, first.view as View), ...noisy(1, second.view as View)]),
            )
          : differentEndings(first, second);
      const sights = trails[0].sights.slice(0, at + 1);
      const isNew = (one: Mismatch): boolean => !marksOf(one, sights).every((mark) => this.passedOver.has(mark));
      const mismatches = this.passedOver.size > 0 ? found.filter(isNew) : found;
      // After a known difference the servers have parted ways, and the rest of the sequence says nothing.
      if (mismatches.length > 0) return this.#isExpected(found, sights) ? undefined : { trails, sights, mismatches };
    }
    return undefined;
  }

  /**
   * What a server is known to vary, and what it showed otherwise when it was given these steps before, such as an order
   * number.
   */
  #noisyLines(side: 0 | 1, view: View, earlier: readonly View[]): Line[] {
    const quiet = new Set(linesOf(this.#runs[side].changes(view, NOTHING)));
    const unsteady = placesOf(earlier.flatMap((other) => changesBetween(other, view)));
    return view.lines.filter((line) => !quiet.has(line) || unsteady.has(placeOf(line.node)));
  }
}

/** Two crashes are alike whatever they say, since the words are the platform's. */
function differentEndings({ ending: first }: Sight, { ending: second }: Sight): Mismatch[] {
  if (first && second && (first.crashed ? second.crashed : first.text === second.text)) return [];
  return [{ first: [first?.text ?? "the page comes back"], second: [second?.text ?? "the page comes back"] }];
}
