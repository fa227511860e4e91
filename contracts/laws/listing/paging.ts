import { pursue } from "../../engine/generate/goals.js";
import { filtered } from "../../engine/generate/listing-survey.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { ListingVisit } from "../../engine/visit/listing-visit.js";
import { type Pages, stepToFirstPage } from "../../engine/visit/paging.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import type { RowVisit } from "../../engine/visit/row-visit.js";
import type { Step } from "../../engine/visit/steps.js";
import { isInside } from "../../page/dom/dom.js";
import { isNext, pageNumberOf } from "../../page/rows/commands.js";
import type { RowID } from "../../page/rows/row-page.js";
import type { Verdict } from "../support/old-shape.js";
import { listingLaw } from "./listing-law.js";
import { missingRecords, pagedRecords } from "./paging-records.js";
import { changeOfRows, keepsInputs, listRows, sortsOn, stepsBeforeSorting, surelySorted } from "./same-rows.js";

const THERE_AND_BACK = "there and back";
const NOT_BOUND = "the pager's click does not bind the control again.";
const OUT_OF_STEP = "a page starts or ends one record out, or the order is not the same from page to page.";

export const pagesHoldEachOnce = listingLaw({
  says: "the pages together hold each record once",
  needs: "a pager, and records that can be recognised",

  async cases(visit) {
    const { page } = visit.start;
    if (page.offering("page").length === 0 && !page.pageList) return [];
    const { isComplete } = await (await visit.again(visit.entrance)).allRows();
    const sorts = sortsOn(visit).map((sort) => [sort]);
    const filters = await filtered(visit);
    const stepsOf = ({ steps }: ListingVisit): Step[] => steps.slice(visit.entrance.length);
    const filteredAndSorted = filters.flatMap((one) =>
      sortsOn(one)
        .slice(-1)
        .map((sort) => [...stepsOf(one), sort]),
    );
    return [
      {},
      ...[...sorts.slice(-2), ...filters.map(stepsOf)].map((steps) => ({ steps, variant: THERE_AND_BACK })),
      ...[...(isComplete ? sorts : []), ...filteredAndSorted].map((steps) => ({ steps })),
    ];
  },

  async check(visit, variant) {
    if (variant === THERE_AND_BACK) return firstPageStays(visit);
    const unsorted = stepsBeforeSorting(visit);
    if (unsorted.length === visit.steps.length) return eachOnce(visit, await visit.allRows());

    assume(surelySorted(visit) && keepsInputs(visit));
    const plain = await (await visit.again(unsorted)).allRows();
    const sorted = await visit.allRows();
    assume(plain.isComplete && sorted.isComplete && plain.pages.length + sorted.pages.length > 2);
    const detail = await changeOfRows(visit, unsorted, plain, sorted);
    const isFiltered = unsorted.length > visit.entrance.length;
    const cause = `rows that tie come in another order for each page, or the ${isFiltered ? "filter or the " : ""}sort is not applied to every binding.`;
    return detail.length > 0 ? { detail, cause } : undefined;
  },

  withRecords: {
    cases: (_, run) => pagedRecords(run),
    async checkCase(run, { setup, steps, variant }) {
      const visit = await RecordVisit.of(run, setup, steps);
      const sortedByName = visit.frames.slice(1).every(({ command }) => command?.verb === "sort" && command.isNamed);
      assume(sortedByName || visit.last.page.shown.length === visit.opening.page.shown.length);
      const verdict = await eachOnce(visit, await visit.allRows({ by: variant }));
      return verdict && { visit, ...verdict };
    },
  },
});

async function eachOnce(visit: RowVisit, walked: Pages): Promise<Verdict> {
  const { pages, rows, deadEnd, isComplete } = walked;
  const isKnown = visit instanceof RecordVisit;
  // A link that only its label calls "Next" may be a wizard's.
  const isStuck = pages.length === 1 && deadEnd !== undefined && (deadEnd.isNamed || (isKnown && isNext(deadEnd)));
  assume(pages.length > 1 || (isStuck && isComplete));
  const contents = pages
    .map(
      ({ shown }, at) =>
        `Page ${at + 1}: ${isKnown ? visit.names(rows[at]?.length ? (rows[at] ?? []) : shown) : listRows(visit, shown)}`,
    )
    .slice(-4);

  const twice = isKnown ? repeatedIn(rows) : overlapsIn(walked);
  if (twice.length > 0)
    return { detail: [`On more than one page: ${visit.names(twice)}.`, ...contents], cause: OUT_OF_STEP };
  if (!isKnown) {
    const table = visit instanceof ListingVisit ? visit.previous.page.listing?.container : undefined;
    const isOwn = isStuck && pageNumberOf(deadEnd) === 2 && table && isInside(deadEnd.action.node, table);
    return isOwn
      ? { detail: `Page 2 shows the rows of page 1: ${listRows(visit, rows[0] ?? [])}.`, cause: NOT_BOUND }
      : undefined;
  }
  const missing = await missingRecords(visit, walked, isStuck);
  if (missing.length === 0) return undefined;
  const cause = isStuck ? NOT_BOUND : "the page count is rounded down, or a page starts or ends one record out.";
  return { detail: [`On no page: ${visit.names(missing)}.`, ...contents], cause };
}

/** A record may be pinned to every page, and a window may slide by one record. */
function repeatedIn(rows: readonly RowID[][]): RowID[] {
  const [first = [], second = []] = rows;
  if (first.length > 2 && String(first.slice(1)) === String(second.slice(0, first.length - 1))) return [];
  const pagesWith = (id: RowID): number => rows.filter((ids) => ids.includes(id)).length;
  return [...new Set(rows.flat())].filter((id) => pagesWith(id) > 1 && pagesWith(id) < rows.length);
}

/** Rows that look equal may be different records, but hardly at the end and the start of each page and nowhere else. */
function overlapsIn({ rows, isComplete }: Pages): RowID[] {
  const shared = rows
    .slice(1)
    .flatMap(([first], at) => (first !== undefined && first === rows[at]?.at(-1) ? first : []));
  const isOnEachEdge = shared.length > 1 && shared.length === rows.length - 1 && (rows[0]?.length ?? 0) > 2;
  const repeats = rows.flat().length - new Set(rows.flat()).size;
  return isOnEachEdge && repeats === shared.length && isComplete ? shared : [];
}

/** A sort or a filter that paging forgets leaves another first page to come back to. */
async function firstPageStays(visit: ListingVisit): Promise<Verdict> {
  const { steps, last: first } = visit;
  assume(first.verb !== "page" && steps.length > visit.entrance.length);
  if (await returnsToSameRows(visit)) return undefined;
  assume(keepsInputs(visit) && (await returnsToSameRows(await visit.again(visit.entrance))));
  assume(
    (await visit.again(steps)).last.page.signature === first.page.signature,
    "the listing's rows change by themselves",
  );
  return {
    detail: [`- Page 1: ${listRows(visit, first.page.shown)}`, `+ Page 1: ${listRows(visit, visit.last.page.shown)}`],
    cause: `the ${first.verb === "sort" ? "sort" : "filter"} is not applied again when the page is turned. Keep it in view state, and use it for every binding.`,
  };
}

async function returnsToSameRows(visit: ListingVisit): Promise<boolean> {
  const { shown } = visit.last.page;
  const length = visit.frames.length;
  await pursue(visit, "next-page", 0);
  const back = visit.frames.length > length && stepToFirstPage(visit);
  assume(back);
  return String((await visit.take(back)).page.shown) === String(shown);
}
