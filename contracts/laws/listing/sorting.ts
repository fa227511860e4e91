import { assume, filtered, property, RowPage, RowVisit, type Symptom, turnPages } from "../kit.js";
import { type Continuation, EVERY_CASE, listingCases, LOSES_STATE, onRows } from "./cases.js";
import { changeOfRows, keepsInputs, lastSortAfter, sortsOn, stepsBeforeSorting, surelySorted } from "./same-rows.js";
import { disorderIn, inOrderOfAnyColumn, outOfOrder, quote } from "./sorted-columns.js";
import { sameRecordsInOrder, sortsOfRecords } from "./sorting-records.js";

/** Enough to see a sort that is done page by page. The law about pages goes through them all. */
const PAGES_TO_READ = { limit: 3 };

export const sortingOrders = property({
  says: "sorting shows the same records, in the order of the column",
  about: "a column to sort by, and records that can be recognised",
  overlaps: [...LOSES_STATE, "pages-hold-each-once"],
  crashes: "new",
  search: EVERY_CASE,
  ...listingCases({ fromRecords: sortsOfRecords, fromHtml: sortsOfListing }),
  check: onRows<"twice">((visit, scenario) =>
    visit.knowsRecords ? sameRecordsInOrder(visit) : sameRowsInOrder(visit, scenario.includes("twice")),
  ),
});

async function sortsOfListing(visit: RowVisit): Promise<Continuation<"twice">[]> {
  const sorts = sortsOn(visit).map((sort) => ({ steps: [sort] }));
  const filters = sorts.length > 0 ? await filtered(visit) : [];
  return [
    ...sorts.flatMap((once) => [once, { ...once, scenario: ["twice"] as const }]),
    ...filters.flatMap(lastSortAfter).map((steps) => ({ steps })),
  ];
}

/** Judges by the text of the column. The visit ends with a click on its header. */
async function sameRowsInOrder(visit: RowVisit, isTwice: boolean): Promise<Symptom | undefined> {
  const { previous: unsorted, last: sorted } = visit;
  assume(sorted.command?.verb === "sort" && keepsInputs(visit));
  const [isSort, steps] = [surelySorted(visit), stepsBeforeSorting(visit)];
  const column = unsorted.page.columnOf(sorted.command.action);
  if (isTwice) await sortAgain(visit);
  const hasMoved = [sorted, visit.last].some(({ page }) => page.signature !== unsorted.page.signature);
  const hasNoEffect = !hasMoved && (sorted.command.isNamed || saysTheSame(unsorted.page, visit.last.page));

  const plain = await turnPages(await visit.again(steps), PAGES_TO_READ);
  const after = await turnPages(visit, PAGES_TO_READ);
  const detail = isSort ? await changeOfRows(visit, steps, plain, after) : [];
  if (detail.length > 0)
    return { detail, cause: "the sort binds to another query, without the filter, or drops ties or nulls." };
  if (column === undefined) {
    assume(hasMoved);
    return inOrderOfAnyColumn(sorted.command.action.label, after, plain);
  }

  const wrong = disorderIn(column, after, plain);
  if (!wrong) return undefined;
  assume(isSort);
  const heading = unsorted.page.listing?.columns[column]?.heading ?? "";
  // A further click may switch the sort off.
  if (hasMoved) return isTwice && String(after.rows) === String(plain.rows) ? undefined : outOfOrder(heading, wrong);
  // The first click may ask for the order that the rows are in already.
  assume(isTwice && hasNoEffect);
  return {
    detail: `The rows stay as they were, and "${heading}" reads ${quote(wrong.cells)}.`,
    cause: "the sort expression does not reach the query, or the control is not bound again.",
  };
}

/** The label may have gained an arrow, so the header is found by its place. */
async function sortAgain(visit: RowVisit): Promise<void> {
  const { previous, last } = visit;
  const header = last.page.offering("sort")[previous.page.offering("sort").findIndex((one) => one === last.command)];
  assume(header && previous.page.offering("sort").length === last.page.offering("sort").length);
  await visit.use(header.action);
}

function saysTheSame(left: RowPage, right: RowPage): boolean {
  const wordsOn = ({ view }: RowPage): string =>
    view.lines
      .flatMap(({ kind, text }) => (kind === "text" || kind === "field" ? (text.match(/[\p{L}\p{N}]+/gu) ?? []) : []))
      .join();
  return wordsOn(left) === wordsOn(right);
}
