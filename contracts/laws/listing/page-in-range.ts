import { attempt } from "../../engine/visit/attempt.js";
import type { RowVisit } from "../../engine/visit/row-visit.js";
import { countLines } from "../../page/changes/changes.js";
import { isSameOffer } from "../../page/forms/editors.js";
import { valuesIn } from "../../page/rows/row-names.js";
import { knowsRecords, type StepVerdict, type Transition } from "../support/each-step.js";
import { listingStepLaw } from "./step-law.js";

const NOT_CLAMPED = "the page index is not brought back into range when the control binds to fewer records.";

export const pageInRange = listingStepLaw({
  says: "the page index stays in range, so no page is empty while there are records",
  needs: "a page whose records have gone",
  scenarios: [["last-page", "clear-page"]],

  afterStep(transition) {
    const { frames, now } = transition;
    if (!frames.some(({ verb }) => verb === "page") || !haveRowsGone(transition)) return undefined;
    if (now.page.shown.length > 0) return "held";
    return knowsRecords(transition) ? emptyDespiteRecords(transition) : emptyDespiteFreshTab(transition);
  },
});

function haveRowsGone(transition: Transition<RowVisit>): boolean {
  const { visit, before, now } = transition;
  const { verb, writes, records, page } = now;
  if (!knowsRecords(transition))
    return verb === "delete" && before.page.shown.length === 1 && page.signature !== before.page.signature;
  const hasShrunk = records.length > 0 && records.length < visit.opening.records.length;
  return hasShrunk && (writes.some(({ kind }) => kind === "delete") || verb === "page" || verb === "sort");
}

function emptyDespiteRecords({ visit, now: { page, records } }: Transition): StepVerdict {
  // An open form may take the place of the rows, and what was typed may be a filter.
  if (page.offering("cancel").length > 0 || page.view.fields.some(({ initial }) => visit.typed.has(String(initial))))
    return undefined;
  return {
    detail: `The page shows no record, though there ${records.length === 1 ? "is 1" : `are ${records.length}`}.`,
    cause: NOT_CLAMPED,
    confirm: async () => (await visit.freshPage()).shown.length > 0,
  };
}

/** It is advice where a pager or a new link may still lead to the rows. */
function emptyDespiteFreshTab({ visit, before, now }: Transition<RowVisit>): StepVerdict {
  const { page, view } = now;
  const mentionsRow = (id: string): boolean => valuesIn(id).every((value) => countLines(view, value) > 0);
  // The rows may be there in markup of another kind, or a question about the row may stand in their place.
  if ([...visit.start.page.shown, ...before.page.shown].some(mentionsRow)) return undefined;
  const hasNewLink = view.lines.some(({ kind, text }) => kind === "link" && countLines(before.view, text) === 0);
  const hasPager = page.offering("page").length > 0 || page.pageList !== undefined;
  return {
    detail: hasPager
      ? "The page shows no row, though a fresh tab lists some."
      : "The page shows no row and no pager, though a fresh tab lists rows.",
    cause: NOT_CLAMPED,
    isAdvice: hasPager || hasNewLink,
    confirm: async () => (await visit.freshPage()).shown.length > 0 && (hasPager || !(await leadsBack(visit))),
  };
}

/** Whether the delete has brought an action that shows the rows again, as a question's "No" or a notice's "Back" does. */
async function leadsBack(visit: RowVisit): Promise<boolean> {
  const { run, previous, last } = visit;
  const brought = last.view.actions.filter((action) => !previous.view.actions.some((old) => isSameOffer(old, action)));
  const harmless = brought.filter(
    (action) => run.permits(action) && /^(?:navigates|cancels)$/.test(run.intents.of(action)),
  );
  const way = harmless.at(-1);
  const after = way && (await visit.aside(() => attempt(() => visit.use(way))));
  return after !== undefined && after.page.shown.length > 0;
}
