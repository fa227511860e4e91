import { interleave, longest, onPage } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import { OTHER_REGION } from "../../hosts/control-host.js";
import { isWrite } from "../../page/actions/intent.js";
import { type View, viewOf } from "../../page/dom/view.js";
import { controlLaw } from "../support/controls.js";
import { assumeOnPage } from "../support/old-shape.js";

/** In a Repeater, the two instances have the same id too. */
const PAIRINGS = ["second-of-two", "repeated", "first-of-two"] as const;

export const instancesIndependent = controlLaw({
  says: "two instances on a page are independent",
  needs: "an action",
  follows: ["users-isolated"],

  cases(sequences) {
    const acting = onPage(sequences).filter(({ steps }) => steps.length > 0);
    const chosen = interleave([
      [acting, 1],
      [longest(acting), 1],
    ]);
    return chosen.map(({ setup, steps }, at) => ({
      setup: { ...setup, hosting: PAIRINGS[at % PAIRINGS.length] },
      steps,
    }));
  },

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    assume(steps.length > 0);
    const otherWhenIdle = async (): Promise<View> => viewOf((await run.play(setup, [IDLE])).last.screen, OTHER_REGION);
    const expected = await otherWhenIdle();
    const visit = await run.play(setup, steps);
    // The kit gives each instance data of its own. Data that the factory gives them, they may share.
    assume(
      setup.data !== undefined ||
        !visit.frames.some(({ intent }) => intent === "stores" || (isWrite(intent) && run.host.description.takesData)),
    );
    await visit.sendInput();
    if (visit.last.sent === "partial" || run.changes(expected, viewOf(visit.last.screen, OTHER_REGION)).length === 0)
      await visit.postBack();
    const changes = await run.steadyChanges(expected, viewOf(visit.last.screen, OTHER_REGION), otherWhenIdle);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      detail: "The other instance changed:",
      cause:
        "the instances share a session key, a static field or a field name. Build such keys and names from uniqueID.",
    };
  },
});
