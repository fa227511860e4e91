import { interleave, onPage } from "../../engine/cases/cases.js";
import { ending } from "../../engine/generate/situations.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { type EnterStep, resolveTarget, targetOf } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { isForScriptAlone } from "../../page/actions/ways-to-post.js";
import { collapseSpace } from "../../page/dom/dom.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue, valueOf } from "../../page/dom/screen.js";
import { describeField, type View } from "../../page/dom/view.js";
import { isMadeByScript, isPlainHtml, servesScript } from "../../page/forms/plain-inputs.js";
import { looksFormatted, namedSamples, sampleText } from "../../page/forms/typing.js";
import { law, playAndSend } from "../support/old-shape.js";
import { ACROSS, inputsThenPostback, keptAcrossPostback } from "./input-kept-across.js";
import { SHOWS_PAGE_NUMBER, showsPageNumber } from "./page-number-box.js";

export const inputKept = law({
  says: "what was typed, cleared, chosen, ticked or unticked is still so after a postback",
  needs: "an input",
  rerun: "with view state",
  situations: ending,
  cases: async (sequences, run) =>
    interleave([
      [onPage(sequences).filter(({ steps }) => steps.at(-1)?.do === "enter"), 3],
      [await inputsThenPostback(sequences, run), 1],
    ]),

  async checkCase(run, { setup, steps, variant }) {
    if (variant === ACROSS) return keptAcrossPostback(run, { setup, steps });
    const step = steps.at(-1);
    assume(step?.do === "enter");
    // Another input in the same postback may rightly reset this one, as a country does its towns.
    const visit = await playAndSend(run, setup, steps.slice(0, -1));
    const field = resolveTarget(visit.view, step.on);
    assume(field?.kind === "field");
    const original = valueOf(visit.last.screen, field);
    assume(mustKeep(field, original, step.value));
    const { document } = visit.last.screen;
    const isOnServer = !run.host.has.builtPage;
    assume(!(isOnServer && servesScript(field, document, visit.view)), "the inputs are there for the page's script");
    assume(!isMadeByScript(field, visit.last.screen) && !isForScriptAlone(field, run.host.has.builtPage));
    const lost = await enterAndLook(visit, step, original);
    if (lost && isOnServer && isPlainHtml(field, document)) return { ...lost, cause: PLAIN_HTML, isAdvice: true };
    if (lost && (await showsPageNumber(run, setup, steps.slice(0, -1), step.on)))
      return { ...lost, cause: SHOWS_PAGE_NUMBER, isAdvice: true };
    if (lost) return { ...lost, cause: await causeOfLoss(run, lost, step, field, original) };
    const again = resolveTarget(visit.view, step.on);
    if (again?.kind !== "field" || !canPutBack(again, original)) return undefined;
    const back: EnterStep = { do: "enter", on: targetOf(visit.view, again), value: original };
    const stuck = await enterAndLook(visit, back, again.initial);
    return stuck && { ...stuck, cause: causeOfOneWayLoss(original) };
  },
});

/** Passwords come back empty, and a box for a number or a date may refuse anything but a value close to its own. */
function mustKeep(field: Field, original: FieldValue, entered: FieldValue): boolean {
  if (field.role === "password box" || sameFieldValue(original, entered)) return false;
  if (typeof original !== "string") return true;
  return (
    entered === sampleText(field, original) || (!looksFormatted(original) && (entered === "" || !namedSamples(field)))
  );
}

export function canPutBack(field: Field, original: FieldValue): boolean {
  if (field.disabled || field.readOnly || sameFieldValue(field.initial, original)) return false;
  if (typeof original !== "object") return true;
  return (
    (field.multiple || original.length === 1) && original.every((index) => field.choices[index]?.disabled === false)
  );
}

async function enterAndLook(visit: Visit, step: EnterStep, before: FieldValue): Promise<Violation | undefined> {
  const { item: entered, sent } = await visit.take(step);
  await visit.sendInput();
  const field = resolveTarget(visit.view, step.on);
  // The page may rightly move on, or offer other options, in answer to the input.
  if (field?.kind !== "field" || entered?.kind !== "field" || field.name !== entered.name) return undefined;
  if (field.choices.length < entered.choices.length || !isLost(before, step.value, valueOf(visit.last.screen, field)))
    return undefined;
  if (sent !== "nothing" && field.initial === "" && tookText(visit.view, String(step.value))) return undefined;
  if (showsSameOptions(entered, step.value, field)) return undefined;
  return {
    visit,
    detail: [`- ${describeField(entered, step.value)}`, `+ ${describeField(field, valueOf(visit.last.screen, field))}`],
    at: [field.node],
  };
}

/** An option may have moved in a list that grew. And of two that are alike in all, no one can tell which is chosen. */
function showsSameOptions(entered: Field, value: FieldValue, after: Field): boolean {
  const { initial, choices } = after;
  if (typeof value !== "object" || typeof initial !== "object") return false;
  const parts = choices.length > entered.choices.length ? (["label"] as const) : (["label", "value"] as const);
  return parts.every(
    (part) => value.map((at) => entered.choices[at]?.[part]).join() === initial.map((at) => choices[at]?.[part]).join(),
  );
}

/**
 * A box that posts by itself may be emptied on purpose, as a scanner's is, once its text shows elsewhere on the page.
 */
function tookText({ lines }: View, text: string): boolean {
  return text.trim() !== "" && lines.some((line) => line.kind === "text" && line.text.includes(collapseSpace(text)));
}

/** A page may tidy text, by trimming or reformatting it. It is lost when it is gone or has reverted. */
function isLost(before: FieldValue, entered: FieldValue, found: FieldValue): boolean {
  if (sameFieldValue(entered, found)) return false;
  if (typeof entered !== "string" || typeof found !== "string") return true;
  const tidy = (text: string): string => text.replace(/\s+/g, "").toLowerCase();
  return tidy(entered) !== tidy(found) && (entered === "" || found === "" || found === before);
}

const NOTHING_POSTED =
  "a browser posts nothing for an unticked box or an empty selection, so the control must register for the postback to learn of it.";
const PLAIN_HTML =
  'the input is plain HTML, so nothing puts its posted value back. If it should be kept, give it runat="server".';
const OVERWRITTEN =
  "the input is bound, set or rebuilt on every request, after the posted value was loaded; or it is created too late to receive it.";

/** For an input that keeps other values. */
function causeOfOneWayLoss(value: FieldValue): string | undefined {
  if (value === false || (typeof value === "object" && value.length === 0)) return NOTHING_POSTED;
  return value === "" ? "an empty value is taken for no value." : undefined;
}

/** An empty value may be lost for being empty, or as any other would be. */
async function causeOfLoss(
  run: Subject,
  { visit: { setup, steps } }: Violation,
  step: EnterStep,
  field: Field,
  original: FieldValue,
): Promise<string | undefined> {
  const ofEmptiness = causeOfOneWayLoss(step.value);
  if (ofEmptiness === undefined) return OVERWRITTEN;
  if (typeof original !== "string")
    return `${NOTHING_POSTED} Or it is set again on every request, or created too late.`;
  const other = { ...step, value: sampleText(field, original) };
  return attempt(async () => {
    const trial = await run.play(setup, steps.slice(0, steps.lastIndexOf(step)));
    return (await enterAndLook(trial, other, original)) ? OVERWRITTEN : ofEmptiness;
  });
}
