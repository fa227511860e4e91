import {
  assume,
  type Case,
  changed,
  deletes,
  formCases,
  FormVisit,
  freshView,
  isSearch,
  isWrite,
  onPage,
  placesOf,
  property,
  resolveTarget,
  type Sequence,
  type Step,
  Subject,
  type View,
  Visit,
  withoutPlaces,
} from "../kit.js";
import { FORM_SEARCH, LOSES_STATE, writesAllowed } from "../support/pages.js";
import { onlyRevisionMoves, type WrittenTwice } from "./excuses/posts.js";

/** The case ends with the click that sends a form, which is filled in first. */
const FORM = "form";
const MAX_CLICKS = 3;

export const refreshIsSafe = property({
  says: "reloading the page after a write does not write again",
  about: "a write that a fresh tab shows",
  needs: [writesAllowed],
  overlaps: [...LOSES_STATE, "users-isolated", "tabs-isolated"],
  // A form that reads as a search is the least likely to write, so it comes last.
  cases: async (sequences, subject) => [
    ...(await formCases(sequences, subject, (form) => (isSearch(form) ? [] : [{ variant: FORM }]))),
    ...singleClicks(sequences),
    ...(await formCases(sequences, subject, (form) => (isSearch(form) ? [{ variant: FORM }] : []))),
  ],
  search: FORM_SEARCH,

  async check(subject, given): Promise<WrittenTwice | undefined> {
    const { visit, navigation, before, putBack } = await (given.variant === FORM ? sendForm : click)(subject, given);
    // A control cannot know where to redirect to, so a write through its data source is its page's to guard.
    assume(visit.last.writes.length === 0);
    const look = (): Promise<View> => freshView(visit, navigation);
    const once = await look();
    assume(subject.changes(before, once).length > 0);
    await visit.take({ do: "refresh" });
    const twice = await look();
    const suspected = subject.changes(once, twice);
    // What changes with each look, such as a count of visits, is no write.
    const anyway = suspected.length > 0 ? subject.changes(twice, await look()) : [];
    await putBack?.();
    return changed({
      visit,
      views: [before, once, twice],
      changes: withoutPlaces(suspected, placesOf(anyway)),
      detail: "A fresh tab after the write (-) and after the reload (+):",
      cause: "the write answers with a page, so a reload posts it again. Redirect after it, or accept each form once.",
      isAdvice: true,
      blames: "step",
    });
  },
  excuses: [onlyRevisionMoves],
});

/** A visit that has just written. */
interface Written {
  readonly visit: Visit;
  /** The steps to the page that would show it, and that page before the write. */
  readonly navigation: readonly Step[];
  readonly before: View;
  readonly putBack?: (() => Promise<void>) | undefined;
}

async function sendForm(subject: Subject, given: Case): Promise<Written> {
  const at = await FormVisit.of(subject, given);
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

async function click(subject: Subject, { setup, steps }: Case): Promise<Written> {
  const [navigation, step] = [steps.slice(0, -1), steps.at(-1)];
  assume(step?.do === "click");
  const visit = await subject.playOnPage({ setup, steps: navigation });
  const [before, action] = [visit.view, resolveTarget(visit.view, step.on)];
  // Each try at a delete would cost the site two rows.
  assume(action && isWrite(subject.intents.of(action)) && !deletes(action));
  await visit.take(step);
  return { visit, navigation, before };
}
