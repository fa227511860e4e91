// Compares what a listing holds before and after a sort.
import {
  assume,
  isBack,
  isWrite,
  pageNumberOf,
  type Pages,
  type RowID,
  RowVisit,
  sameFieldValue,
  type Step,
  stepFor,
  turnPages,
} from "../kit.js";

const MAX_NAMED = 4;
const MAX_COLUMNS = 6;

/** Each of `taken` removes one equal item. */
export function minus<T>(items: readonly T[], taken: readonly T[]): T[] {
  const left = [...items];
  for (const item of taken) if (left.includes(item)) left.splice(left.indexOf(item), 1);
  return left;
}

export function listRows(visit: RowVisit, ids: readonly RowID[]): string {
  const more = ids.length > MAX_NAMED ? ` and ${ids.length - MAX_NAMED} more` : "";
  return visit.names(ids.slice(0, MAX_NAMED)) + more;
}

/** A click on each of the first few sort headers. */
export function sortsOn({ run, last }: RowVisit): Step[] {
  const harmless = last.page
    .offering("sort")
    .filter(({ action }) => run.permits(action) && !isWrite(run.intents.of(action)));
  return harmless.slice(0, MAX_COLUMNS).map(({ action }) => stepFor(last, { item: action }));
}

/** The visit's steps from where the listing first shows. */
export const stepsOnListing = ({ steps, entrance }: RowVisit): Step[] => steps.slice(entrance.length);

/** Those steps and then a sort by the last column, if there is one to sort by. */
export function lastSortAfter(visit: RowVisit): Step[][] {
  const sort = sortsOn(visit).at(-1);
  return sort ? [[...stepsOnListing(visit), sort]] : [];
}

/** The visit's steps, without the sorts that they end in. */
export function stepsBeforeSorting({ frames, steps }: RowVisit): Step[] {
  const unsorted = frames.findLastIndex(({ verb }) => verb !== "sort");
  return steps.slice(0, unsorted);
}

/** A page that shows its filter as cleared does not claim to apply it. */
export function keepsInputs({ frames, view }: RowVisit): boolean {
  return frames.every(({ step, item, verb }) => {
    const now = step?.do === "enter" && verb !== "page" && view.fields.find(({ name }) => name === item?.name);
    return !now || sameFieldValue(now.initial, step.value);
  });
}

/** A lone link in a header may as well be a filter. */
export function surelySorted({ last, previous }: RowVisit): boolean {
  return last.command?.isNamed === true || previous.page.offering("sort").length > 1;
}

/** What the sort did to the rows besides ordering them, in lines for a report. */
export async function changeOfRows(
  visit: RowVisit,
  steps: readonly Step[],
  plain: Pages,
  sorted: Pages,
): Promise<string[]> {
  if (!plain.isComplete || !sorted.isComplete || !startAlike(plain, sorted)) return [];
  const [before, after] = [plain.rows.flat(), sorted.rows.flat()];
  const [lost, gained] = [minus(before, sorted.everything), minus(after, plain.everything)];
  const repeated = [...repeatedIn(sorted, gained, plain), ...repeatedIn(plain, lost, sorted)];
  // A "top five" shows another five after a sort.
  const isCapped = before.length === after.length || plain.everything.length === sorted.everything.length;
  if (lost.length + gained.length === 0 || (isCapped && repeated.length === 0)) return [];

  const again = await turnPages(await visit.again(steps));
  assume(String(again.rows) === String(plain.rows), "the listing's rows change by themselves");
  const lines: [string, RowID[]][] = [
    ["On more than one page", repeated],
    ["Listed only before the sort", lost.filter((id) => !repeated.includes(id))],
    ["Listed only after the sort", gained.filter((id) => !repeated.includes(id))],
  ];
  return lines.flatMap(([what, ids]) => (ids.length > 0 ? `${what}: ${listRows(visit, ids)}.` : []));
}

/** A page that remembers where the visitor was need not open on its first page. */
function startAlike(...walks: Pages[]): boolean {
  const waysBack = walks.map(({ pages: [first] }) => {
    const links = first?.offering("page").filter((link) => isBack(link) || pageNumberOf(link) === 1);
    return Boolean(links?.length) || Number(first?.pageList?.initial) > 0;
  });
  const cameRound = ({ deadEnd }: Pages): boolean => deadEnd !== undefined && pageNumberOf(deadEnd) !== undefined;
  return new Set(waysBack).size === 1 && new Set(walks.map(cameRound)).size === 1;
}

/** Equal rows are as many in any order. These are on several pages, and fewer in the other order. */
function repeatedIn({ rows }: Pages, surplus: readonly RowID[], other: Pages): RowID[] {
  return [...new Set(surplus)].filter(
    (id) => other.reached.has(id) && rows.filter((page) => page.includes(id)).length > 1,
  );
}
