import { interleave, onPage } from "../../engine/cases/cases.js";
import { ending } from "../../engine/generate/situations.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { resolveTarget } from "../../engine/visit/steps.js";
import type { Change } from "../../page/changes/changes.js";
import { valueOf } from "../../page/dom/screen.js";
import { law, playAndSend } from "../support/old-shape.js";
import { BUTTONS, buttonsSettle, pairsOfButtons } from "./button-cycles.js";
import { canPutBack } from "./input-kept.js";

const lengthOf = (lines: Change["added"]): number => lines.reduce((sum, { text }) => sum + text.length, 0);
const grows = ({ removed, added }: Change): boolean => lengthOf(added) > lengthOf(removed);

export const cyclesSettle = law({
  says: "changing an input and changing it back, or using two buttons in turn, gives the same page the second time as the first",
  needs: "an input that can be changed back, or two buttons to use in turn",
  rerun: "with view state",
  situations: ending,
  cases: (sequences, run) =>
    interleave([
      [onPage(sequences).filter(({ steps }) => steps.at(-1)?.do === "enter"), 1],
      [pairsOfButtons(sequences, run), 1],
    ]),

  async checkCase(run, { setup, steps, variant }) {
    if (variant === BUTTONS) return buttonsSettle(run, { setup, steps });
    const change = steps.at(-1);
    assume(change?.do === "enter");
    const visit = await playAndSend(run, setup, steps.slice(0, -1));
    const field = resolveTarget(visit.view, change.on);
    assume(field?.kind === "field");
    const original = valueOf(visit.last.screen, field);
    const cycle = async (): Promise<void> => {
      await visit.take(change);
      await visit.sendInput();
      const changed = resolveTarget(visit.view, change.on);
      assume(
        changed?.kind === "field" && canPutBack({ ...changed, initial: valueOf(visit.last.screen, changed) }, original),
      );
      await visit.take({ ...change, value: original });
      await visit.sendInput();
    };
    await cycle();
    const [first, onceRound] = [visit.last, visit.steps];
    await cycle();
    const changes = await run.steadyChanges(
      first.view,
      visit.view,
      async () => (await run.play(setup, onceRound)).view,
    );
    if (changes.length === 0) return undefined;
    return {
      visit,
      changes,
      expected: first,
      detail: "After the first cycle (-) and after the second (+):",
      cause: changes.every(grows)
        ? "the change handler adds to something that it should replace, such as a list that appends its bound items."
        : undefined,
    };
  },
});
