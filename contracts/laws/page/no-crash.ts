import { longest } from "../../fuzz/corpus.js";
import { Crash } from "../../fuzz/run.js";
import type { SequenceLaw } from "../../fuzz/sequence-law.js";
import { IDLE } from "../../fuzz/steps.js";
import { crashViolation } from "../../fuzz/violation.js";

export const noCrash: SequenceLaw = {
  says: "no action that the page offers ends in a server error",
  needs: "a page",
  rerun: "always",

  /** Every sequence has been run once already, so those that crashed come first. The others are taken one postback further. */
  cases(sequences) {
    const whole = longest(sequences.filter(({ crashed }) => !crashed));
    const further = whole.flatMap(({ setup, steps }) => [[IDLE], [{ do: "expire-session" as const }, ...steps.slice(-1)], [{ do: "refresh" as const }]].map((more) => ({ setup, steps: [...steps, ...more] })));
    const afterExpiry = sequences.filter(({ steps, onPage }) => onPage && steps.length <= 2).slice(0, 8)
      .map(({ setup, steps }) => ({ setup, steps: [...steps.slice(0, -1), { do: "expire-session" as const }, steps.at(-1) ?? IDLE] }));
    return [...sequences.filter(({ crashed }) => crashed), ...afterExpiry, ...further];
  },

  async check(probe, { setup, steps }) {
    try {
      await probe.play(setup, steps);
      return undefined;
    } catch (error) {
      if (error instanceof Crash) return crashViolation(error);
      throw error;
    }
  },
};
