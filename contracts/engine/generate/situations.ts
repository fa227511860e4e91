// What a case would show a law that its earlier cases have not. Each function here names the situations in a case, for
// a kind of law. A case is passed over once the law has judged all of them.
import { type Case, longest } from "../cases/cases.js";
import { type Effects, effectsIn } from "./effects.js";
import type { Run } from "../visit/run.js";
import { staysOnPage, type Step } from "../visit/steps.js";

export type Situations = (steps: readonly Step[], effects: Effects) => readonly string[];

export const OPENING = "the opening page";
/** The first case of a situation may miss the law's precondition by its data alone. */
const TRIES_WITHOUT_VERDICT = 2;
/** A flag or a count that the page does not show may take this many clicks to matter. */
const IN_A_ROW = 3;
/** From here on, a sequence may have built up state that its last two steps do not tell. */
const LONG_MIXTURE = { steps: 5, moves: 3 };

/** The situations that one law has been tried in. */
export class Judged {
  readonly #situations: Situations;
  readonly #effects: Effects;
  readonly #triesLeft = new Map<string, number>();
  #hasHeld = false;

  constructor(situations: Situations, effects: Effects) {
    this.#situations = situations;
    this.#effects = effects;
  }

  /**
   * The situations come in the order of the cases, each in the shortest case that has it. `add` each before the next.
   */
  *stillToTry(given: Iterable<Case>): Generator<Case> {
    const cases = new Map([...given].map((one) => [one, this.#situationsIn(one)]));
    const untried = new Set([...cases.keys()].toSorted((a, b) => a.steps.length - b.steps.length));
    const shortestWith = (situation: string): Case | undefined =>
      [...untried].find((one) => cases.get(one)?.includes(situation));
    for (const [one, situations] of cases) {
      // A step that crashed has no effect to be known by.
      if ("crashed" in one && one.crashed === true && untried.delete(one)) yield one;
      for (const situation of situations) {
        const shortest = this.#triesLeft.get(situation) === 0 ? undefined : shortestWith(situation);
        if (shortest && untried.delete(shortest)) yield shortest;
      }
    }
    // A law that no case has exercised yet is not given up while there are cases.
    for (const one of untried) if (!this.#hasHeld) yield one;
  }

  add(given: Case, hasHeld: boolean): void {
    this.#hasHeld ||= hasHeld;
    for (const situation of new Set(this.#situationsIn(given))) {
      const left = this.#triesLeft.get(situation) ?? TRIES_WITHOUT_VERDICT;
      this.#triesLeft.set(situation, hasHeld ? 0 : Math.max(0, left - 1));
    }
  }

  #situationsIn({ steps, variant = "" }: Case): string[] {
    const situations = steps.length === 0 ? [OPENING] : this.#situations(steps, this.#effects);
    return situations.map((situation) => `${variant}: ${situation}`);
  }
}

/** The longest sequences see most for their requests, except where `Judged` picks the shortest that shows something. */
export function longestUnlessSifted<T extends Case>(cases: readonly T[], run: Run): readonly T[] {
  return run.once(effectsIn) ? cases : longest(cases);
}

/** A step whose effect is not known is like no other. */
export function nameOf(steps: readonly Step[], effects: Effects): string {
  return steps.map((step) => effects.of(step)?.key ?? JSON.stringify(step)).join(" > ");
}

export const withoutIdles = (steps: readonly Step[]): Step[] => steps.filter((step) => step.do !== "idle");

/** For a law whose cases cost many requests. */
export const lastStep: Situations = (steps, effects) => [nameOf(withoutIdles(steps).slice(-1), effects) || OPENING];

/**
 * For a law that judges where a case ends: the last step with the one on the page that led to it. Every row and option
 * counts as a first step, where trying it costs least.
 */
export const ending: Situations = (given, effects) => {
  const isVoid = (step: Step): boolean => step.do === "idle" && effects.of(step)?.isLoop === true;
  if (given.slice(-1).every(isVoid)) return lastStep(given, effects).map((last) => `idling after ${last}`);
  const steps = given.filter((step) => !isVoid(step));
  if (steps.length === 1) return [JSON.stringify(steps)];
  // The same request again is the same case, until the server may have counted it often enough to act.
  const [earlier, last] = steps.slice(-2).map((step) => effects.of(step));
  if (earlier?.isLoop && earlier.key === last?.key) return repetition(steps, effects);
  // Input that has not been sent does nothing to the next box.
  if (last?.isUnsent) {
    const sending = steps.findLast((step) => !effects.of(step)?.isUnsent);
    return [nameOf([...(sending ? [sending] : []), ...steps.slice(-1)], effects)];
  }
  const leading = Math.max(0, steps.slice(0, -1).findLastIndex(staysOnPage));
  return [nameOf(steps.slice(leading), effects), ...repetition(steps, effects), ...mixture(steps, effects)];
};

/** As `ending`, for a law whose cases are cheap: what a second step does with each row or option counts too. */
export const endingOfEachPick: Situations = (steps, effects) => {
  const [first, second] = steps.map((step) => (step.do === "idle" ? undefined : effects.of(step)));
  const actsOnPick = steps.length === 2 && first && second && !second.isUnsent && first.move !== second.move;
  return [...ending(steps, effects), ...(actsOnPick ? [`${JSON.stringify(steps[0])} > ${second.key}`] : [])];
};

/** As `ending`, for a sequence and a step more. A walk that left the page costs many requests, so only its set of moves counts. */
export const oneStepFurther: Situations = (steps, effects) => {
  const hasLeftPage = steps.some((step) => !staysOnPage(step) && effects.of(step));
  if (!hasLeftPage) return ending(steps, effects);
  return mixture(steps, effects).map((moves) => `${moves}, then ${nameOf(steps.slice(-1), effects)}`);
};

const repetition: Situations = (steps, effects) => {
  const moves = steps.slice(-IN_A_ROW).map((step) => step.do === "click" && effects.of(step)?.move);
  const isRepeated = moves.length === IN_A_ROW && moves.every((move) => move && move === moves[0]);
  return isRepeated ? [`${moves[0]} again and again`] : [];
};

const mixture: Situations = (given, effects) => {
  const steps = withoutIdles(given).filter(staysOnPage);
  const moves = new Set(steps.flatMap((step) => effects.of(step)?.move ?? []));
  const isLong = steps.length >= LONG_MIXTURE.steps && moves.size >= LONG_MIXTURE.moves;
  return isLong ? [`a mixture of ${[...moves].sort().join(" and ")}`] : [];
};
