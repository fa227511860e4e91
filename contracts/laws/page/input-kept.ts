import {
  assume,
  type Case,
  ending,
  type EnterStep,
  type Field,
  type FieldValue,
  interleave,
  isForScriptAlone,
  isMadeByScript,
  isPlainHtml,
  isRowCommand,
  isWrite,
  looksFormatted,
  namedSamples,
  newValues,
  onPage,
  openFields,
  postingInputs,
  property,
  sameFieldValue,
  sampleText,
  type Sequence,
  servesScript,
  stepFor,
  Subject,
  targetOf,
  valueOf,
  visitsToInputs,
} from "../kit.js";
import { describeInputs, LOSES_STATE, playUpToLast } from "../support/pages.js";
import { emptyTakenForNone, inputOverwritten, nothingIsPosted } from "./causes/inputs.js";
import { canPutBack, enterAndLook, fieldFor, type LostInput, otherInputs } from "./entering.js";
import { fillsInOtherInputs, pageNumberBox, plainHtmlInput } from "./excuses/inputs.js";

/** The case fills in the inputs, and then changes another that posts back by itself. */
const ACROSS = "across";
const MAX_POSTING = 4;

export const inputKept = property({
  says: "what was typed, cleared, chosen, ticked or unticked is still so after a postback",
  about: "an input",
  overlaps: LOSES_STATE,
  cases: async (sequences, subject) =>
    interleave<Case>([
      [onPage(sequences).filter(({ steps }) => steps.at(-1)?.do === "enter"), 3],
      [await inputsThenPostback(sequences, subject), 1],
    ]),
  search: { situations: ending, browser: "where script leads" },

  check: (subject, given) => (given.variant === ACROSS ? keptAcrossPostback : keptBothWays)(subject, given),
  excuses: [plainHtmlInput, pageNumberBox, fillsInOtherInputs],
  causes: [nothingIsPosted, emptyTakenForNone, inputOverwritten],
});

/** The last step's value is kept, and so is the field's own value when that is put back. */
async function keptBothWays(subject: Subject, given: Case): Promise<LostInput | undefined> {
  const step = given.steps.at(-1);
  assume(step?.do === "enter");
  // Another input in the same postback may rightly reset this one, as a country does its towns.
  const visit = await playUpToLast(subject, given);
  const { screen, view } = visit.last;
  const { builtPage } = subject.host.has;
  const field = fieldFor(visit, step);
  assume(field);
  const original = valueOf(screen, field);
  assume(mustKeep(field, original, step.value));
  assume(builtPage || !servesScript(field, screen.document, view), "the inputs are there for the page's script");
  assume(!isMadeByScript(field, screen) && !isForScriptAlone(field, builtPage));

  const lost = await enterAndLook(visit, step, original);
  const again = fieldFor(visit, step);
  if (lost || !again || !canPutBack(again, original)) return lost;
  const back: EnterStep = { do: "enter", on: targetOf(visit.view, again), value: original };
  const stuck = await enterAndLook(visit, back, again.initial);
  return stuck && { ...stuck, isPutBack: true };
}

/** Passwords come back empty, and a box for a number or a date may refuse anything but a value close to its own. */
function mustKeep(field: Field, original: FieldValue, entered: FieldValue): boolean {
  if (field.role === "password box" || sameFieldValue(original, entered)) return false;
  if (typeof original !== "string" || entered === sampleText(field, original)) return true;
  return !looksFormatted(original) && (entered === "" || !namedSamples(field));
}

async function inputsThenPostback(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  return (await visitsToInputs(sequences, subject)).flatMap((visit) => {
    const { setup, steps, last } = visit;
    // A row's inputs go with their row, when a filter or a page size binds the rows again.
    const plain = openFields(subject, last).filter(
      (field) => !field.postBack && !isRowCommand(field, last.view) && !isPlainHtml(field, last.screen.document),
    );
    const entries = newValues(last.screen, plain, "").map(([item, value]) => stepFor(last, { item, value }));
    const posting = entries.length > 0 ? postingInputs(visit).slice(0, MAX_POSTING) : [];
    return posting.map((change) => ({ setup, steps: [...steps, ...entries, change], variant: ACROSS }));
  });
}

async function keptAcrossPostback(subject: Subject, given: Case): Promise<LostInput | undefined> {
  const visit = await subject.playOnPage(given);
  const { previous, last } = visit;
  const unsent = previous.screen.unsent.filter((field) => previous.screen.entered.has(field));
  assume(last.step?.do === "enter" && last.sent !== "nothing" && !isWrite(last.intent) && unsent.length > 0);
  const lost = otherInputs(visit).filter(({ fate, field }) => fate === "lost" && unsent.includes(field));
  if (lost.length === 0) return undefined;
  const cause = "the other input's change handler clears this one, or binds it again.";
  return { visit, ...describeInputs(lost), cause, isAdvice: true };
}
