import { attempt } from "../../engine/visit/attempt.js";
import { resolveTarget, type Step, type Target, targetOf } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Setup } from "../../hosts/setup.js";
import type { Field } from "../../page/dom/model.js";

export const SHOWS_PAGE_NUMBER =
  "the box shows the current page, so a number that is typed lasts only until the next postback.";

const isNumber = (text: string): boolean => /^\d+$/.test(text);

const shownBy = ({ initial, choices }: Field): string =>
  typeof initial === "object" ? initial.map((at) => choices[at]?.label).join() : String(initial);

/**
 * Whether the field is a pager's "go to" box, on the page that the steps lead to. A numbered action puts its number in
 * the box, and is then no longer on offer, as a button for a ready-made amount would be.
 */
export async function showsPageNumber(
  run: Subject,
  setup: Setup,
  steps: readonly Step[],
  box: Target,
): Promise<boolean> {
  const isShown = await attempt(async () => {
    const visit = await run.play(setup, steps);
    const numbered = visit.view.actions.find((action) => isNumber(action.label) && run.permits(action));
    if (!numbered) return false;
    await visit.take({ do: "click", on: targetOf(visit.view, numbered) });
    const field = resolveTarget(visit.view, box);
    const isStillOffered = visit.view.actions.some(({ label }) => label === numbered.label);
    return field?.kind === "field" && shownBy(field) === numbered.label && !isStillOffered;
  });
  return isShown === true;
}
