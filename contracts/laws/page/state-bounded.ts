import { onPage } from "../../engine/cases/cases.js";
import { effectsIn } from "../../engine/generate/effects.js";
import { lastStep, longestUnlessSifted } from "../../engine/generate/situations.js";
import { Frame } from "../../engine/visit/frame.js";
import type { Visit } from "../../engine/visit/visit.js";
import { linesOf } from "../../page/changes/changes.js";
import { hiddenFields, sizeOfState } from "../../page/dom/screen.js";
import { law } from "../support/old-shape.js";

/**
 * Idle postbacks before each measurement. State may settle over the first few, grow in steps, or fill a bounded
 * history, so it must grow in every stretch to break the law. Encrypted state grows by blocks of 16 bytes, so no later
 * stretch is shorter than that.
 */
const STRETCHES = [1, 17, 30, 60, 20];
/** A counter gains a digit now and then, and a timestamp's encoding varies. */
const SLACK = 4;

export const stateBounded = law({
  says: "idle postbacks do not keep growing the state",
  needs: "a page to post back",
  situations: lastStep,
  cases: (sequences, run) => [
    ...onPage(sequences)
      .filter(({ steps }) => steps.length <= 1)
      .slice(0, 3),
    ...longestUnlessSifted(onPage(sequences), run),
  ],

  async check(visit) {
    const start = visit.last;
    const sizes: number[] = [];
    // This one may carry input, and gives the state that the next sends.
    await visit.take({ do: "idle" });
    for (const times of STRETCHES) {
      await visit.take({ do: "idle", times });
      if (sizes.length === 0 && hasSettled(visit)) return undefined;
      if (sizeOfState(visit.last.screen) <= (sizes.at(-1) ?? -Infinity) + SLACK) {
        visit.run.once(patience).isSpent = visit.run.once(effectsIn) !== undefined;
        return undefined;
      }
      sizes.push(sizeOfState(visit.last.screen));
    }
    const growing = linesOf(visit.run.changes(visit.previous.view, visit.view));
    const step = { do: "idle", times: STRETCHES.reduce((sum, times) => sum + times, 1) } as const;
    return {
      visit: visit.upTo(start, new Frame({ ...visit.last, step })),
      detail: `The state grew from ${sizes.join(" to ")} characters.`,
      at: growing.map(({ node }) => node),
      cause:
        "something is appended to view state, control state or a hidden field on every request, not only on the first.",
    };
  },
});

const patience = (): { isSpent: boolean } => ({ isSpent: false });

/**
 * Whether idle postbacks gave back the very state that they sent, so that more would be the same request again. The
 * server may count those, so a run goes on with them once all the same.
 */
function hasSettled({ run, previous, last }: Visit): boolean {
  const [sent, received] = [previous, last].map(({ screen }) => JSON.stringify([...hiddenFields(screen)]));
  return sent === received && run.once(patience).isSpent;
}
