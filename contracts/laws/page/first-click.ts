import { onPage } from "../../engine/cases/cases.js";
import { ending, withoutIdles } from "../../engine/generate/situations.js";
import type { Violation } from "../../engine/violation.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE, type Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { assumeOnPage, law } from "../support/old-shape.js";

export const firstClick = law({
  says: "idle postbacks between the steps of a sequence do not change its outcome",
  needs: "an action that posts back",
  weight: 2,
  rerun: "with view state",
  situations: (steps, effects) => ending(withoutIdles(steps), effects),
  cases: (sequences) =>
    onPage(sequences).filter(
      ({ sent, steps }) => sent !== "nothing" && steps.length > 0 && steps.at(-1)?.do !== "idle",
    ),

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const plain = await run.play(setup, steps);
    assume(steps.length > 0 && plain.last.sent !== "nothing");
    // A postback that carries input is not idle: it raises change events, and empties password boxes.
    const gaps = [...steps.keys()].filter((at) => plain.frames[at]?.screen.unsent.length === 0);
    // A full postback also refreshes what partial ones leave alone, so such runs are compared after one more.
    const closing = plain.frames.some(({ sent }) => sent === "partial") ? [IDLE] : [];
    await plain.play(closing);

    const everywhere = await withIdles(run, plain, steps, gaps, closing);
    if (!everywhere || gaps.length === 1) return everywhere;
    for (const gap of gaps.toReversed()) {
      const once = await withIdles(run, plain, steps, [gap], closing);
      if (once) return once;
    }
    return everywhere;
  },
});

async function withIdles(
  run: Subject,
  plain: Visit,
  steps: readonly Step[],
  gaps: readonly number[],
  closing: readonly Step[],
): Promise<Violation | undefined> {
  const visit = await run.play(plain.setup, [
    ...steps.flatMap((step, at) => (gaps.includes(at) ? [IDLE, step] : [step])),
    ...closing,
  ]);
  run.assumeSameStart(plain, visit);
  const changes = await run.steadyChanges(
    plain.view,
    visit.view,
    async () => (await run.play(plain.setup, plain.steps)).view,
  );
  if (changes.length === 0) return undefined;
  return {
    visit,
    changes,
    expected: plain.last,
    blames: "step",
    detail: "Without the idle postback (-) and with it (+):",
    cause: causeOf(plain, visit),
  };
}

/** A click is lost when the name that it was offered under is not the one that the next request builds. */
function causeOf(plain: Visit, withIdle: Visit): string | undefined {
  const [without = [], withIt = []] = [plain, withIdle].map(({ frames }) => frames.flatMap(({ item }) => item ?? []));
  const isRenamed = without.some(({ name }, at) => name !== withIt[at]?.name);
  return isRenamed
    ? "a control that is built twice in one request gets another automatic id than on the next, which then cannot find it. Give it an id."
    : undefined;
}
