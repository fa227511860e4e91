import {
  assume,
  type Case,
  changed,
  IDLE,
  isWrite,
  postingInputs,
  property,
  type Sequence,
  staysOnPage,
  Subject,
  type View,
  visitsToInputs,
  withoutLines,
} from "../kit.js";
import { FORM_SEARCH, LOSES_STATE } from "../support/pages.js";
import { listOfChoices, type OtherOrder, tellsLastInput } from "./excuses/orders.js";

const MAX_INPUTS = 4;

export const inputsCommute = property({
  says: "the same inputs give the same page, in whichever order they were made",
  about: "two inputs that post back by themselves, and do not change each other",
  overlaps: [...LOSES_STATE, "input-kept", "cycles-settle"],
  cases: pairsOfInputs,
  search: FORM_SEARCH,

  async check(subject, { setup, steps }): Promise<OtherOrder | undefined> {
    const [start, [first, second]] = [steps.slice(0, -2), steps.slice(-2)];
    assume(first?.do === "enter" && second?.do === "enter" && first.on.name !== second.on.name);
    assume(start.every(staysOnPage));
    // The idle postback takes notices away.
    const endings = await subject.compareEndings(setup, [...start, second, first, IDLE], [...steps, IDLE]);
    const { visit, plain: swapped } = endings;
    // In a cascade one input resets the other, so the two orders do not end with the same inputs.
    assume(inputsOf(visit.view) === inputsOf(swapped.view) && !visit.frames.some(({ intent }) => isWrite(intent)));
    return changed({
      visit,
      swapped,
      changes: withoutLines(endings.changes, ({ kind }) => kind === "look"),
      detail: "With the two inputs made in the other order (-) and in this one (+):",
      cause: "one input's change event is not raised, or its handler does not take the other input into account.",
      isAdvice: true,
    });
  },
  excuses: [listOfChoices, tellsLastInput],
});

async function pairsOfInputs(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  return (await visitsToInputs(sequences, subject)).flatMap((visit) => {
    const inputs = postingInputs(visit).slice(0, MAX_INPUTS);
    return inputs.flatMap((first, at) =>
      inputs.slice(at + 1).map((second) => ({ setup: visit.setup, steps: [...visit.steps, first, second] })),
    );
  });
}

const inputsOf = ({ lines }: View): string => lines.flatMap(({ kind, text }) => (kind === "field" ? text : [])).join();
