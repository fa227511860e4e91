import { simplerSetups } from "../../hosts/setup.js";
import type { Case } from "../cases/cases.js";
import { SEPARATORS } from "../generate/moves.js";
import type { Step } from "../visit/steps.js";
import { AWKWARD_TYPING } from "../../page/forms/typing.js";

const AWKWARD = new Set<unknown>([SEPARATORS, ...AWKWARD_TYPING]);

/**
 * Finds a smaller case that still fails. It removes the steps that were taken, not the random numbers that chose them:
 * a step names its target, so it keeps its meaning when those before it go, and explored and saved cases shrink alike.
 */
export async function shrink<Found>(
  start: Case,
  found: Found,
  fails: (candidate: Case) => Promise<Found | undefined>,
  remains: () => boolean,
): Promise<[Case, Found]> {
  for (const candidate of smaller(start)) {
    if (!remains()) break;
    const result = await fails(candidate);
    if (result !== undefined) return shrink(candidate, result, fails, remains);
  }
  return [start, found];
}

function* smaller(from: Case): Generator<Case> {
  const { steps } = from;
  const keeping = (kept: Step[]): Case => ({ ...from, steps: kept });
  for (let length = 0; length < steps.length; length++) yield keeping(steps.slice(0, length));
  for (let size = steps.length - 1; size >= 1; size = size > 3 ? size >> 1 : size - 1) {
    for (let at = 0; at + size < steps.length; at += size > 3 ? size : 1) yield keeping(steps.toSpliced(at, size));
  }
  for (const setup of simplerSetups(from.setup)) yield { ...from, setup };
  for (const [at, step] of steps.entries()) {
    // Awkward text stays in a failure only if it matters.
    if (step.do === "enter" && AWKWARD.has(step.value)) yield keeping(steps.with(at, { ...step, value: "Mango" }));
    if (step.do === "click" && step.skipsValidation) {
      const { skipsValidation: _, ...validated } = step;
      yield keeping(steps.with(at, validated));
    }
    if (!("full" in step)) continue;
    const { full: _, ...asOffered } = step;
    yield keeping(steps.with(at, asOffered));
  }
}
