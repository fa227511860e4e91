import { assume, changed, ending, IDLE, onPage, property, Subject, Visit, withoutIdles } from "../kit.js";
import { steadyChangesFrom } from "../support/pages.js";
import { automaticIdChanges, type OtherOutcome } from "./causes/outcomes.js";
import { everyPostbackRedirects } from "./excuses/redirects.js";

export const firstClick = property({
  says: "idle postbacks between the steps of a sequence do not change its outcome",
  about: "an action that posts back",
  overlaps: ["partial-equals-full", "idle-postback"],
  cases: (sequences) =>
    onPage(sequences).filter(
      ({ sent, steps }) => sent !== "nothing" && steps.length > 0 && steps.at(-1)?.do !== "idle",
    ),
  search: {
    weight: 2,
    situations: (steps, effects) => ending(withoutIdles(steps), effects),
    browser: "where script leads",
  },

  async check(subject, given) {
    const plain = await subject.playOnPage(given);
    assume(given.steps.length > 0 && plain.last.sent !== "nothing");
    // A postback that carries input is not idle: it raises change events, and empties password boxes.
    const gaps = [...given.steps.keys()].filter((at) => plain.frames[at]?.screen.unsent.length === 0);
    // A full postback also refreshes what partial ones leave alone, so such runs are compared after one more.
    if (plain.frames.some(({ sent }) => sent === "partial")) await plain.postBack();

    const everywhere = await withIdles(subject, plain, gaps);
    if (!everywhere || gaps.length === 1) return everywhere;
    for (const gap of gaps.toReversed()) {
      const once = await withIdles(subject, plain, [gap]);
      if (once) return once;
    }
    return everywhere;
  },
  excuses: [everyPostbackRedirects],
  causes: [automaticIdChanges],
});

/** How the outcome differs with an idle postback before each of these steps. */
async function withIdles(subject: Subject, plain: Visit, gaps: readonly number[]): Promise<OtherOutcome | undefined> {
  const { setup, steps } = plain;
  const padded = steps.flatMap((step, at) => (gaps.includes(at) ? [IDLE, step] : [step]));
  const visit = await subject.play(setup, padded);
  subject.assumeSameStart(plain, visit);
  const changes = await steadyChangesFrom(subject, plain, visit.view);
  const detail = "Without the idle postback (-) and with it (+):";
  return changed({ visit, plain, changes, expected: plain.last, blames: "step", detail });
}
