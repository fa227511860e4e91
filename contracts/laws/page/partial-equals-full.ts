import { assume, changed, Crash, crashViolation, ending, orCrash, property } from "../kit.js";
import { steadyChangesFrom } from "../support/pages.js";
import { crashesOnlyAsPartial, malformedReply, type PartialViolation } from "./causes/outcomes.js";

export const partialEqualsFull = property({
  says: "a partial postback is well formed and leaves the page that a full postback gives",
  about: "a partial postback",
  cases: (sequences) => sequences.filter(({ onPage, sent, crashed }) => onPage && (sent === "partial" || crashed)),
  // No browser searches it, since only a full postback closes what script has opened. That is for widgets-survive.
  search: { situations: ending },

  async check(subject, { setup, steps }): Promise<PartialViolation | undefined> {
    const last = steps.at(-1);
    assume(last?.do === "click" || last?.do === "enter");
    const full = await orCrash(subject.playOnPage({ setup, steps: steps.with(-1, { ...last, full: true }) }));
    if (full instanceof Crash) {
      // On a page without panels, a crash has kept the law from nothing.
      assume(full.visit.frames.at(-1)?.screen.partial);
      throw full;
    }
    const visit = await subject.play(setup, steps.slice(0, -1));
    subject.assumeSameStart(full, visit);
    const reply = await orCrash(visit.take(last));
    if (reply instanceof Crash) return { ...crashViolation(reply), cause: undefined, crash: reply };
    assume(reply.sent === "partial");
    return changed({
      visit,
      changes: await steadyChangesFrom(subject, full, reply.view),
      detail: "After a full postback (-) and after the partial one (+):",
      cause: "the step changed something outside its panel, or in a conditional panel that was not told to update.",
    });
  },
  causes: [malformedReply, crashesOnlyAsPartial],
});
