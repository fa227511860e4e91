import fc, { type Arbitrary } from "fast-check";
import { type Deviation, DEVIATIONS } from "../../hosts/setup.js";
import { STEP_KINDS, type StepKind } from "../visit/steps.js";
import { ATTRIBUTE_PROBE, MARKUP_PROBE } from "../../page/forms/text-probes.js";
import { AWKWARD_TYPING } from "../../page/forms/typing.js";

/** Numbers that pick a step from whatever a page offers when its turn comes, so that no step is wasted. */
export interface StepChoice {
  readonly kind: number;
  readonly group: number;
  readonly member: number;
  readonly variant: number;
}

export interface SequencePlan {
  /** Kinds of step that are switched off, so that the others come up in long runs. */
  readonly without: readonly StepKind[];
  readonly choices: readonly StepChoice[];
}

const pick = fc.noBias(fc.nat(9999));

/** Generators for your own properties and laws. */
export const arbitraries = {
  /** Text that trips careless code: markup, quotes, separators, non-ASCII, padding. */
  text: (): Arbitrary<string> =>
    fc.oneof(
      fc.constantFrom(MARKUP_PROBE, ATTRIBUTE_PROBE, ...AWKWARD_TYPING),
      fc.string({ unit: "grapheme", maxLength: 12 }),
    ),

  /** Any value that view state can hold. */
  stateValue: (): Arbitrary<unknown> =>
    fc.anything({ withDate: true, withBigInt: true, withMap: true, withSet: true, maxDepth: 3 }),

  /** Plans for postback sequences. */
  sequence: (maxLength = 14): Arbitrary<SequencePlan> =>
    fc.record({
      without: fc.subarray([...STEP_KINDS], { maxLength: (STEP_KINDS.length / 2) | 0 }),
      choices: fc.noBias(
        fc.array(fc.record({ kind: pick, group: pick, member: pick, variant: pick }), {
          minLength: Math.min(4, maxLength),
          maxLength,
          size: "max",
        }),
      ),
    }),

  /** Lifecycle orderings: at most one deviation from each group. */
  ordering: (): Arbitrary<Deviation[]> =>
    fc
      .tuple(
        ...Object.values(DEVIATIONS).map((group) =>
          fc.option(fc.constantFrom(...(Object.keys(group) as Deviation[])), { freq: 2 }),
        ),
      )
      .map((picked) => picked.filter((deviation) => deviation !== null)),
};

/** An endless, repeatable supply of values. */
export function* supply<T>(arbitrary: Arbitrary<T>, seed: number): Generator<T, never> {
  for (let batch = 0; ; batch++)
    yield* fc.sample(fc.noBias(arbitrary), { seed: (Math.imul(seed, 2654435761) + batch) | 0, numRuns: 16 });
}
