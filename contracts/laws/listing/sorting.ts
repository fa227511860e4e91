import { filtered } from "../../engine/generate/listing-survey.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { ListingVisit } from "../../engine/visit/listing-visit.js";
import { stepFor } from "../../engine/visit/steps.js";
import { Subject } from "../../engine/visit/subject.js";
import type { ListingPage } from "../../page/rows/listing-page.js";
import { listingLaw } from "./listing-law.js";
import { changeOfRows, keepsInputs, sortsOn, stepsBeforeSorting, surelySorted } from "./same-rows.js";
import { disorderIn, inOrderOfAnyColumn, outOfOrder, quote } from "./sorted-columns.js";
import { recordsInOrder, sortedRecords } from "./sorting-records.js";

const TWICE = "twice";
/** Enough to see a sort that is done page by page. The law about pages goes through them all. */
const PAGES_TO_READ = 3;

export const sortingOrders = listingLaw({
  says: "sorting shows the same records, in the order of the column",
  needs: "a column to sort by, and records that can be recognised",

  async cases(visit) {
    const sorts = sortsOn(visit);
    const filters = sorts.length > 0 ? await filtered(visit) : [];
    return [
      ...sorts.flatMap((sort) => [{ steps: [sort] }, { steps: [sort], variant: TWICE }]),
      ...filters.flatMap((one) =>
        sortsOn(one)
          .slice(-1)
          .map((sort) => ({ steps: [...one.steps.slice(visit.entrance.length), sort] })),
      ),
    ];
  },

  async check(visit, variant) {
    const { previous: unsorted, last: sorted } = visit;
    assume(sorted.command?.verb === "sort" && keepsInputs(visit));
    const [isSort, steps] = [surelySorted(visit), stepsBeforeSorting(visit)];
    const column = unsorted.page.columnOf(sorted.command.action);
    if (variant === TWICE) await sortAgain(visit);
    const hasNotMoved = [sorted, visit.last].every(({ page }) => page.signature === unsorted.page.signature);
    const hasNoEffect = hasNotMoved && (sorted.command.isNamed || saysTheSame(unsorted.page, visit.last.page));

    const plain = await (await visit.again(steps)).allRows({ limit: PAGES_TO_READ });
    const after = await visit.allRows({ limit: PAGES_TO_READ });
    const isReported = after.pages.length > 1 && (visit.run as Subject).standingOf("pages-hold-each-once") === "broken";
    const detail = isSort && !isReported ? await changeOfRows(visit, steps, plain, after) : [];
    if (detail.length > 0)
      return { detail, cause: "the sort binds to another query, without the filter, or drops ties or nulls." };
    if (column === undefined) {
      assume(!hasNotMoved);
      return inOrderOfAnyColumn(sorted.command.action.label, after, plain);
    }

    const wrong = disorderIn(column, after, plain);
    if (!wrong) return undefined;
    assume(isSort && !isReported);
    const heading = unsorted.page.listing?.columns[column]?.heading ?? "";
    if (!hasNotMoved) {
      // A further click may switch the sort off.
      return variant === TWICE && String(after.rows) === String(plain.rows) ? undefined : outOfOrder(heading, wrong);
    }
    // The first click may ask for the order that the rows are in already.
    assume(variant === TWICE && hasNoEffect);
    return {
      detail: `The rows stay as they were, and "${heading}" reads ${quote(wrong.cells)}.`,
      cause: "the sort expression does not reach the query, or the control is not bound again.",
    };
  },

  withRecords: { cases: (_, run) => sortedRecords(run), checkCase: recordsInOrder },
});

/** The label may have gained an arrow, so the header is found by its place. */
async function sortAgain(visit: ListingVisit): Promise<void> {
  const { previous, last } = visit;
  const header = last.page.offering("sort")[previous.page.offering("sort").findIndex((one) => one === last.command)];
  assume(header && previous.page.offering("sort").length === last.page.offering("sort").length);
  await visit.take(stepFor(last, { item: header.action }));
}

function saysTheSame(left: ListingPage, right: ListingPage): boolean {
  const wordsOn = ({ view }: ListingPage): string =>
    view.lines
      .flatMap(({ kind, text }) => (kind === "text" || kind === "field" ? (text.match(/[\p{L}\p{N}]+/gu) ?? []) : []))
      .join();
  return wordsOn(left) === wordsOn(right);
}
