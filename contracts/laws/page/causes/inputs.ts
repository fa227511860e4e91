// Why an input lost its value.
import { sampleText, Subject, valueOf, type Wording } from "../../kit.js";
import { enterAndLook, type LostInput } from "../entering.js";

export function nothingIsPosted({ entry, isPutBack }: LostInput): Wording | undefined {
  const value = entry?.step.value;
  if (value !== false && !(typeof value === "object" && value.length === 0)) return undefined;
  const cause =
    "a browser posts nothing for an unticked box or an empty selection, so the control must register for the postback to learn of it.";
  return isPutBack ? cause : `${cause} Or it is set again on every request, or created too late.`;
}

/** The evidence is that the same box keeps other text. */
export async function emptyTakenForNone(found: LostInput, subject: Subject): Promise<Wording | undefined> {
  const { visit, entry, isPutBack } = found;
  if (entry?.step.value !== "") return undefined;
  if (!isPutBack) {
    const original = String(valueOf(entry.screen, entry.field));
    const trial = await subject.play(visit.setup, visit.steps.slice(0, visit.steps.lastIndexOf(entry.step)));
    if (await enterAndLook(trial, { ...entry.step, value: sampleText(entry.field, original) }, original))
      return undefined;
  }
  return "an empty value is taken for no value.";
}

/** An input that has just kept another value is not overwritten. */
export function inputOverwritten({ isPutBack }: LostInput): Wording | undefined {
  if (isPutBack) return undefined;
  return "the input is bound, set or rebuilt on every request, after the posted value was loaded; or it is created too late to receive it.";
}
