import { ending } from "../../engine/generate/situations.js";
import { crashViolation } from "../../engine/violation.js";
import { orCrash } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { Crash } from "../../engine/visit/visit.js";
import { assumeOnPage, law } from "../support/old-shape.js";

export const partialEqualsFull = law({
  says: "a partial postback is well formed and leaves the page that a full postback gives",
  needs: "a partial postback",
  situations: ending,
  // Only a full postback closes what script has opened. What script loses is for widgets-survive.
  inBrowser: undefined,
  cases: (sequences) => sequences.filter(({ onPage, sent, crashed }) => onPage && (sent === "partial" || crashed)),

  async checkCase(run, { setup, steps }) {
    const last = steps.at(-1);
    assume(last?.do === "click" || last?.do === "enter");
    assumeOnPage(steps);
    const inFull = [...steps.slice(0, -1), { ...last, full: true as const }];
    const full = await orCrash(run.play(setup, inFull));
    if (full instanceof Crash) {
      // On a page without panels, a crash has kept the law from nothing.
      assume(full.visit.frames.at(-1)?.screen.partial);
      throw full;
    }
    const visit = await run.play(setup, steps.slice(0, -1));
    run.assumeSameStart(full, visit);
    try {
      assume((await visit.take(last)).sent === "partial");
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      const cause =
        error.error.kind === "malformed"
          ? "the step works as a full postback. Something writes straight to the response, or updates a panel that the browser does not have."
          : "the step works as a full postback, and fails only as a partial one.";
      return crashViolation(error, cause);
    }
    const changes = await run.steadyChanges(full.view, visit.view, async () => (await run.play(setup, inFull)).view);
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      detail: "After a full postback (-) and after the partial one (+):",
      cause: "the step changed something outside its panel, or in a conditional panel that was not told to update.",
    };
  },
});
