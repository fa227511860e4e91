import { countLines, property, type RowID, valuesIn } from "../kit.js";
import { actionLeadsBackToRows, freshTabIsEmptyToo, pagerOrLinkRemains } from "./excuses.js";
import { eachRowStep, type RowStep } from "./steps.js";

export const pageInRange = property({
  says: "the page index stays in range, so no page is empty while there are records",
  about: "a page whose records have gone",
  crashes: "new",
  ...eachRowStep({
    scenarios: [["last-page", "clear-page"]],
    afterStep(step) {
      if (!step.frames.some(({ verb }) => verb === "page") || !haveRowsGone(step)) return undefined;
      if (step.now.page.shown.length > 0) return "held";
      if (standsInForRows(step)) return undefined;
      const cause = "the page index is not brought back into range when the control binds to fewer records.";
      return { detail: describeEmptyPage(step), cause };
    },
  }),
  excuses: [freshTabIsEmptyToo, actionLeadsBackToRows, pagerOrLinkRemains],
});

function haveRowsGone({ visit, before, now: { verb, writes, records, page } }: RowStep): boolean {
  if (!visit.knowsRecords)
    return verb === "delete" && before.page.shown.length === 1 && page.signature !== before.page.signature;
  const hasShrunk = records.length > 0 && records.length < visit.opening.records.length;
  return hasShrunk && (writes.some(({ kind }) => kind === "delete") || verb === "page" || verb === "sort");
}

/** Whether the page shows something else in place of its rows, and so is not simply empty. */
function standsInForRows({ visit, before, now: { page, view } }: RowStep): boolean {
  // An open form may take the place of the rows, and what was typed may be a filter.
  if (visit.knowsRecords)
    return (
      page.offering("cancel").length > 0 || page.view.fields.some(({ initial }) => visit.typed.has(String(initial)))
    );
  // The rows may be there in markup of another kind, or a question about the row may stand in their place.
  const isMentioned = (id: RowID): boolean => valuesIn(id).every((value) => countLines(view, value) > 0);
  return [...visit.start.page.shown, ...before.page.shown].some(isMentioned);
}

function describeEmptyPage({ visit, now: { page, records } }: RowStep): string {
  if (visit.knowsRecords)
    return `The page shows no record, though there ${records.length === 1 ? "is 1" : `are ${records.length}`}.`;
  return page.hasPager
    ? "The page shows no row, though a fresh tab lists some."
    : "The page shows no row and no pager, though a fresh tab lists rows.";
}
