import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import { formCases } from "../../engine/generate/form-survey.js";
import { FormVisit, freshView } from "../../engine/visit/form-visit.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { resolveTarget, type Step } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { Visit } from "../../engine/visit/visit.js";
import { deletes, isWrite } from "../../page/actions/intent.js";
import { type Change, linesOf, placesOf, withoutPlaces } from "../../page/changes/changes.js";
import { looksLikeTime } from "../../page/changes/noise.js";
import { gained, isNumberKey, tallyOf } from "../../page/changes/tally.js";
import type { View } from "../../page/dom/view.js";
import { onlyLooks } from "../../page/forms/page-forms.js";
import { assumeOnPage, law } from "../support/old-shape.js";
import { FORM_WEIGHT, needsWrites } from "./form-law.js";

export const refreshIsSafe = law({
  says: "reloading the page after a write does not write again",
  needs: "a write that a fresh tab shows",
  weight: FORM_WEIGHT,
  obstacle: needsWrites,
  cases: async (sequences, run) => [
    ...(await formCases(sequences, run, (form) => (onlyLooks(form) ? [] : [FORM]))),
    ...singleClicks(sequences),
  ],

  async checkCase(run, given) {
    const { visit, navigation, before, putBack } = await (given.variant === FORM ? sendForm : click)(run, given);
    // A control cannot know where to redirect to, so a write through its data source is its page's to guard.
    assume(visit.last.writes.length === 0);
    const look = (): Promise<View> => freshView(visit, navigation);
    const once = await look();
    assume(run.changes(before, once).length > 0);
    await visit.take({ do: "refresh" });
    const twice = await look();
    const suspected = run.changes(once, twice);
    // What changes with each look, such as a count of visits, is no write.
    const changes = suspected.length > 0 ? withoutPlaces(suspected, placesOf(run.changes(twice, await look()))) : [];
    await putBack?.();
    if (changes.length === 0) return undefined;
    if (!addsAgain(before, once, twice) && !countsAgain(run.changes(before, once), changes)) return undefined;
    return {
      visit,
      changes,
      detail: "A fresh tab after the write (-) and after the reload (+):",
      cause: "the write answers with a page, so a reload posts it again. Redirect after it, or accept each form once.",
      isAdvice: true,
      blames: "step",
    };
  },
});

const FORM = "form";
const MAX_CLICKS = 3;

/** A visit that has just written. */
interface Written {
  readonly visit: Visit;
  /** The steps to the page that would show it, and that page before the write. */
  readonly navigation: readonly Step[];
  readonly before: View;
  readonly putBack?: (() => Promise<void>) | undefined;
}

async function sendForm(run: Subject, given: Case): Promise<Written> {
  const at = await FormVisit.of(run, given);
  const entries = await at.fill();
  await at.send();
  const heldRecord = entries.some(([{ initial }]) => typeof initial === "string" && initial !== "");
  const putBack = heldRecord ? () => at.putBack(entries) : undefined;
  return { visit: at.visit, navigation: at.navigation, before: at.reading.view, putBack };
}

/** Writes that need no input, such as "Add to cart". */
function singleClicks(sequences: readonly Sequence[]): Case[] {
  const byLabel = new Map<string, Case>();
  for (const { setup, steps, intent } of onPage(sequences)) {
    const [step] = steps;
    if (steps.length === 1 && step?.do === "click" && intent === "submits")
      byLabel.set(step.on.label, { setup, steps });
  }
  return [...byLabel.values()].slice(0, MAX_CLICKS);
}

async function click(run: Subject, { setup, steps }: Case): Promise<Written> {
  assumeOnPage(steps);
  const [navigation, step] = [steps.slice(0, -1), steps.at(-1)];
  assume(step?.do === "click");
  const visit = await run.play(setup, navigation);
  const [before, action] = [visit.view, resolveTarget(visit.view, step.on)];
  // Each try at a delete would cost the site two rows.
  assume(action && isWrite(run.intents.of(action)) && !deletes(action));
  await visit.take(step);
  return { visit, navigation, before };
}

/** The words that the write brought have come once more. */
function addsAgain(before: View, once: View, twice: View): boolean {
  const again = gained(tallyOf(once), tallyOf(twice));
  return gained(tallyOf(before), tallyOf(once)).some((key) => !isNumberKey(key) && again.includes(key));
}

/** A write that only moves a number, as a vote does, has moved it again. Beside other changes, it is a revision. */
function countsAgain(first: readonly Change[], second: readonly Change[]): boolean {
  const wording = (lines: Change["added"]): string => lines.map(({ text }) => text.replace(/\d+/g, "")).join();
  const movesNumber = ({ removed, added }: Change): boolean => wording(removed) === wording(added);
  const counted = placesOf(first);
  return (
    [...first, ...second].every(movesNumber) &&
    linesOf(first).every(({ kind, text }) => kind !== "field" && !looksLikeTime(text)) &&
    [...placesOf(second)].some((place) => counted.has(place))
  );
}
