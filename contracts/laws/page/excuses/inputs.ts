// Inputs that may be meant to lose their value.
import { attempt, type Case, isPlainHtml, Subject, textOfValue } from "../../kit.js";
import { fieldFor, type LostInput, otherInputs } from "../entering.js";

export function plainHtmlInput(found: LostInput, { host }: Subject): LostInput {
  const { entry, isPutBack } = found;
  if (!entry || isPutBack || host.has.builtPage || !isPlainHtml(entry.field, entry.screen.document)) return found;
  const cause =
    'the input is plain HTML, so nothing puts its posted value back. If it should be kept, give it runat="server".';
  return { ...found, cause, isAdvice: true };
}

/**
 * A pager's "go to" box. A numbered action puts its number in the box, and is then no longer on offer, as a button for
 * a ready-made amount would be.
 */
export async function pageNumberBox(found: LostInput, subject: Subject, { setup, steps }: Case): Promise<LostInput> {
  const { entry, isPutBack, isAdvice } = found;
  if (!entry || isPutBack || isAdvice) return found;
  const visit = await attempt(() => subject.play(setup, steps.slice(0, -1)));
  const numbered = visit?.view.actions.find((action) => /^\d+$/.test(action.label) && subject.permits(action));
  if (!visit || !numbered || !(await attempt(() => visit.use(numbered)))) return found;
  const box = fieldFor(visit, entry.step);
  const isStillOffered = visit.view.actions.some(({ label }) => label === numbered.label);
  if (!box || textOfValue(box, box.initial) !== numbered.label || isStillOffered) return found;
  const cause = "the box shows the current page, so a number that is typed lasts only until the next postback.";
  return { ...found, cause, isAdvice: true };
}

/** An input that fills in others, or chooses which record they show, is meant to overwrite them. */
export function fillsInOtherInputs(found: LostInput): LostInput | undefined {
  return !found.entry && otherInputs(found.visit).some(({ fate }) => fate === "altered") ? undefined : found;
}
