import type { Case, Sequence } from "../../engine/cases/cases.js";
import { postingInputs, visitsToInputs } from "../../engine/generate/form-survey.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { IDLE } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { isWrite } from "../../page/actions/intent.js";
import { type Change, countLines, withoutLines } from "../../page/changes/changes.js";
import { gained, tallyOf } from "../../page/changes/tally.js";
import type { View } from "../../page/dom/view.js";
import { assumeOnPage, law } from "../support/old-shape.js";
import { FORM_WEIGHT } from "./form-law.js";

export const inputsCommute = law({
  says: "the same inputs give the same page, in whichever order they were made",
  needs: "two inputs that post back by themselves, and do not change each other",
  weight: FORM_WEIGHT,
  cases: pairsOfInputs,

  async checkCase(run, { setup, steps }) {
    const [start, [first, second]] = [steps.slice(0, -2), steps.slice(-2)];
    assume(first?.do === "enter" && second?.do === "enter" && first.on.name !== second.on.name);
    assumeOnPage(start);
    // The idle postback takes notices away.
    const endings = await run.compareEndings(setup, [...start, second, first, IDLE], [...steps, IDLE]);
    const { visit, plain: swapped } = endings;
    // In a cascade one input resets the other, so the two orders do not end with the same inputs.
    assume(inputsOf(visit.view) === inputsOf(swapped.view) && !visit.frames.some(({ intent }) => isWrite(intent)));
    const changes = withoutLines(endings.changes, ({ kind }) => kind === "look");
    if (changes.length === 0 || isHistory(visit.view, swapped.view)) return undefined;
    if (changes.every((change) => tellsLastInput(change, visit, swapped))) return undefined;
    return {
      visit,
      changes,
      detail: "With the two inputs made in the other order (-) and in this one (+):",
      cause: "one input's change event is not raised, or its handler does not take the other input into account.",
      isAdvice: true,
    };
  },
});

const MAX_INPUTS = 4;

async function pairsOfInputs(sequences: readonly Sequence[], run: Subject): Promise<Case[]> {
  return (await visitsToInputs(sequences, run)).flatMap((visit) => {
    const inputs = postingInputs(visit).slice(0, MAX_INPUTS);
    return inputs.flatMap((first, at) =>
      inputs.slice(at + 1).map((second) => ({ setup: visit.setup, steps: [...visit.steps, first, second] })),
    );
  });
}

const inputsOf = ({ lines }: View): string => lines.flatMap(({ kind, text }) => (kind === "field" ? text : [])).join();

/** The same words in another order, as in a list of what was chosen. */
function isHistory(left: View, right: View): boolean {
  const [one, other] = [tallyOf(left), tallyOf(right)];
  return gained(one, other).length + gained(other, one).length === 0;
}

/** A line such as "You changed the size" reads in each order as it does after that order's last input alone. */
function tellsLastInput({ removed, added }: Change, visit: Visit, swapped: Visit): boolean {
  const isFromFirstInput = (text: string, { frames }: Visit): boolean =>
    frames.slice(-3, -2).some(({ view }) => countLines(view, text) > 0);
  return (
    removed.length <= 1 &&
    added.length <= 1 &&
    removed.every(({ text }) => isFromFirstInput(text, visit)) &&
    added.every(({ text }) => isFromFirstInput(text, swapped))
  );
}
