import {
  assume,
  type ControlSubject,
  filtered,
  isInside,
  isNext,
  pageNumberOf,
  type Pages,
  playScenario,
  property,
  pursue,
  recordSetups,
  type RowID,
  RowVisit,
  type Scenario,
  type Setup,
  stepToFirstPage,
  type Symptom,
  turnPages,
  withCount,
  withTies,
} from "../kit.js";
import { contrast } from "../support/examples.js";
import { LOSES_STATE } from "../support/pages.js";
import { type Continuation, EVERY_CASE, type ListingCase, listingCases, onRows } from "./cases.js";
import { type Missing, recordIsFilteredOut, showsOnlySoMany } from "./excuses.js";
import {
  changeOfRows,
  keepsInputs,
  lastSortAfter,
  listRows,
  sortsOn,
  stepsBeforeSorting,
  stepsOnListing,
  surelySorted,
} from "./same-rows.js";

/** How the pages are turned: all of them, by one kind of link, or to the second and back to the first. */
type Way = "numbers" | "next" | "there and back";

const NOT_BOUND = "the pager's click does not bind the control again.";

export const pagesHoldEachOnce = property({
  says: "the pages together hold each record once",
  about: "a pager, and records that can be recognised",
  overlaps: LOSES_STATE,
  crashes: "new",
  search: EVERY_CASE,
  ...listingCases({ fromRecords: onEdgesAndTies, fromHtml: sortedAndFiltered }),

  check: onRows<Way>(async (visit, [way]) => {
    if (way === "there and back") return firstPageStays(visit);
    if (!visit.knowsRecords && visit.last.verb === "sort") return sameRowsAsUnsorted(visit);
    assume(!visit.knowsRecords || isUnfiltered(visit));
    const turned = await turnPages(visit, { by: way });
    assume(turned.pages.length > 1 || (isStuck(visit, turned) && turned.isComplete));
    return onSeveralPages(visit, turned) ?? onNoPage(visit, turned);
  }),
  excuses: [recordIsFilteredOut, showsOnlySoMany],
});

/** Records that leave one row for the last page, records that fill it, and records that tie when they are sorted. */
async function onEdgesAndTies(subject: ControlSubject): Promise<ListingCase<Way>[]> {
  const { paged } = await recordSetups(subject);
  const wanted: [Setup | undefined, Scenario][] = [
    [paged, []],
    [withCount(paged, (paged.data?.records.length ?? 0) - 1), []],
    [paged, ["sort"]],
    [await withTies(subject, paged), ["sort"]],
  ];
  const cases: ListingCase<Way>[] = [];
  for (const [setup, goals] of wanted) {
    const visit = setup && (await playScenario(subject, setup, goals, subject.seed));
    const links = visit?.last.page.offering("page") ?? [];
    if (!visit || links.length === 0 || visit.steps.length < goals.length) continue;
    const ways: Way[] = links.some(isNext) && links.length > 1 ? ["numbers", "next"] : ["numbers"];
    cases.push(...ways.map((way) => ({ setup, steps: visit.steps, variant: way, scenario: [way] })));
  }
  return cases;
}

async function sortedAndFiltered(visit: RowVisit): Promise<Continuation<Way>[]> {
  if (!visit.start.page.hasPager) return [];
  const { isComplete } = await turnPages(await visit.again(visit.entrance));
  const sorts = sortsOn(visit).map((sort) => [sort]);
  const filters = await filtered(visit);
  const scenario: Way[] = ["there and back"];
  return [
    {},
    ...[...sorts.slice(-2), ...filters.map(stepsOnListing)].map((steps) => ({ steps, scenario })),
    ...[...(isComplete ? sorts : []), ...filters.flatMap(lastSortAfter)].map((steps) => ({ steps })),
  ];
}

/** What only its label calls a sort may be a filter, if it leaves fewer rows. */
function isUnfiltered({ frames, last, opening }: RowVisit): boolean {
  const isSortedByName = frames.slice(1).every(({ command }) => command?.verb === "sort" && command.isNamed);
  return isSortedByName || last.page.shown.length === opening.page.shown.length;
}

/** Whether the pager leaves the first page as it is. A link that only its label calls "Next" may be a wizard's. */
function isStuck({ knowsRecords }: RowVisit, { pages, deadEnd }: Pages): boolean {
  return pages.length === 1 && deadEnd !== undefined && (deadEnd.isNamed || (knowsRecords && isNext(deadEnd)));
}

function onSeveralPages(visit: RowVisit, turned: Pages): Symptom | undefined {
  const twice = visit.knowsRecords ? repeatedIn(turned.rows) : repeatedAtEdges(turned);
  if (twice.length === 0) return undefined;
  return {
    detail: [`On more than one page: ${visit.names(twice)}.`, ...describeLastPages(visit, turned)],
    cause: "a page starts or ends one record out, or the order is not the same from page to page.",
  };
}

function onNoPage(visit: RowVisit, turned: Pages): Missing | undefined {
  const stuck = isStuck(visit, turned);
  if (!visit.knowsRecords) return stuck ? secondPageIsFirst(visit, turned) : undefined;
  const missing = visit.idsIn(visit.last).filter((id) => !turned.reached.has(id));
  if (!turned.isComplete || missing.length === 0) return undefined;
  return {
    missing,
    reached: stuck ? undefined : turned.reached.size,
    detail: [`On no page: ${visit.names(missing)}.`, ...describeLastPages(visit, turned)],
    cause: stuck ? NOT_BOUND : "the page count is rounded down, or a page starts or ends one record out.",
  };
}

/** Without the records, only the listing's own link to a second page shows that there are more rows. */
function secondPageIsFirst(visit: RowVisit, { deadEnd, rows: [first = []] }: Pages): Symptom | undefined {
  const table = visit.previous.page.listing?.container;
  if (!deadEnd || pageNumberOf(deadEnd) !== 2 || !table || !isInside(deadEnd.action.node, table)) return undefined;
  return { detail: `Page 2 shows the rows of page 1: ${listRows(visit, first)}.`, cause: NOT_BOUND };
}

function describeLastPages(visit: RowVisit, { pages, rows }: Pages): string[] {
  const lines = pages.map(({ shown }, at) => {
    const ids = rows[at]?.length ? rows[at] : shown;
    return `Page ${at + 1}: ${visit.knowsRecords ? visit.names(ids) : listRows(visit, ids)}`;
  });
  return lines.slice(-4);
}

/** Without the records, the unsorted pages tell what the sorted ones should hold. */
async function sameRowsAsUnsorted(visit: RowVisit): Promise<Symptom | undefined> {
  assume(surelySorted(visit) && keepsInputs(visit));
  const unsorted = stepsBeforeSorting(visit);
  const plain = await turnPages(await visit.again(unsorted));
  const sorted = await turnPages(visit);
  assume(plain.isComplete && sorted.isComplete && plain.pages.length + sorted.pages.length > 2);
  const detail = await changeOfRows(visit, unsorted, plain, sorted);
  const isFiltered = unsorted.length > visit.entrance.length;
  const cause = `rows that tie come in another order for each page, or the ${isFiltered ? "filter or the " : ""}sort is not applied to every binding.`;
  return detail.length > 0 ? { detail, cause } : undefined;
}

/** A record may be pinned to every page, and a window may slide by one record. */
function repeatedIn(rows: readonly RowID[][]): RowID[] {
  const [first = [], second = []] = rows;
  if (first.length > 2 && String(first.slice(1)) === String(second.slice(0, first.length - 1))) return [];
  const pagesWith = (id: RowID): number => rows.filter((ids) => ids.includes(id)).length;
  return [...new Set(rows.flat())].filter((id) => pagesWith(id) > 1 && pagesWith(id) < rows.length);
}

/** Rows that look equal may be different records, but hardly at the end and the start of each page and nowhere else. */
function repeatedAtEdges({ rows, isComplete }: Pages): RowID[] {
  const shared = rows
    .slice(1)
    .flatMap(([first], at) => (first !== undefined && first === rows[at]?.at(-1) ? first : []));
  const isOnEachEdge = shared.length > 1 && shared.length === rows.length - 1 && (rows[0]?.length ?? 0) > 2;
  const repeats = rows.flat().length - new Set(rows.flat()).size;
  return isOnEachEdge && repeats === shared.length && isComplete ? shared : [];
}

/** A sort or a filter that paging forgets leaves another first page to come back to. */
async function firstPageStays(visit: RowVisit): Promise<Symptom | undefined> {
  const { steps, last: first } = visit;
  assume(first.verb !== "page" && steps.length > visit.entrance.length);
  if (await returnsToSameRows(visit)) return undefined;
  assume(keepsInputs(visit) && (await returnsToSameRows(await visit.again(visit.entrance))));
  assume(
    (await visit.again(steps)).last.page.signature === first.page.signature,
    "the listing's rows change by themselves",
  );
  return {
    detail: contrast(
      `Page 1: ${listRows(visit, first.page.shown)}`,
      `Page 1: ${listRows(visit, visit.last.page.shown)}`,
    ),
    cause: `the ${first.verb === "sort" ? "sort" : "filter"} is not applied again when the page is turned. Keep it in view state, and use it for every binding.`,
  };
}

async function returnsToSameRows(visit: RowVisit): Promise<boolean> {
  const { shown } = visit.last.page;
  const length = visit.frames.length;
  await pursue(visit, "next-page", 0);
  const back = visit.frames.length > length && stepToFirstPage(visit);
  assume(back);
  return String((await visit.take(back)).page.shown) === String(shown);
}
