// Turns a listing's pages: by their numbers, by Next, or in a drop-down.
import { type Command, isBack, isEllipsis, isLast, isNext, pageNumberOf } from "../../page/rows/commands.js";
import { recordsListedOn } from "../../page/rows/record-page.js";
import type { RowID, RowPage } from "../../page/rows/row-page.js";
import type { RowVisit } from "./row-visit.js";
import { type Step, stepFor } from "./steps.js";

/** Of a listing whose records are not known. */
export const MAX_PAGES = 12;

export interface Turning {
  /** Which links to prefer, where the pager has both. Default: "numbers". */
  readonly by?: "numbers" | "next" | undefined;
  readonly limit?: number | undefined;
}

export interface Pages {
  readonly pages: readonly RowPage[];
  /** The rows of each. */
  readonly rows: readonly RowID[][];
  /** Whether the pager offered nothing further. */
  readonly isComplete: boolean;
  /** The link that led to no new page, if one ended the walk. */
  readonly deadEnd: Command | undefined;
  /** Every row that any page mentions. */
  readonly reached: ReadonlySet<RowID>;
  /** The rows, and what was set aside as a footer or a heading. */
  readonly everything: readonly RowID[];
}

/** Turns the pages, from the one that the visit is on. */
export async function turnPages(
  visit: RowVisit,
  { by, limit = Math.max(MAX_PAGES, visit.last.records.length + 1) }: Turning = {},
): Promise<Pages> {
  const pages = [visit.last.page];
  const end = (isComplete: boolean, deadEnd?: Command): Pages => ({
    pages,
    rows: visit.knowsRecords ? recordsListedOn(pages) : pages.map(({ shown }) => [...shown]),
    isComplete,
    deadEnd,
    reached: new Set(pages.flatMap(({ shown }) => shown)),
    everything: pages.flatMap(({ shown, setAside }) => [...shown, ...setAside]),
  });
  for (;;) {
    const links = visit.last.page.offering("page");
    const ways = [numbered(links, pages.length + 1), links.find(isNext)];
    const link = (by === "next" ? ways.toReversed() : ways).find((way) => way && visit.run.permits(way.action));
    const step = link ? click(visit, link) : stepInPageList(visit, "next");
    if (!step) return end(!leadFurther(links, pages.length));
    if (pages.length >= limit) return end(false);
    const { page, writes } = await visit.take(step);
    if (writes.length > 0) return end(false);
    // Equal rows can fill one page after another.
    if (pages.some(({ signature }) => signature === page.signature))
      return end(new Set(page.shown).size === page.shown.length, link);
    pages.push(page);
  }
}

const click = ({ last }: RowVisit, { action }: Command): Step => stepFor(last, { item: action });
const linksOn = ({ run, last }: RowVisit): Command[] =>
  last.page.offering("page").filter(({ action }) => run.permits(action));

function leadFurther(links: readonly Command[], current: number): boolean {
  return links.slice(-1).some(isEllipsis) || links.some((link) => isNext(link) || (pageNumberOf(link) ?? 0) > current);
}

/** Numbers with gaps between them, such as 2, 5 and 10, may choose a page size. */
function numbered(links: readonly Command[], wanted: number): Command | undefined {
  const link = links.find((one) => pageNumberOf(one) === wanted);
  const higher = links.flatMap((one) => pageNumberOf(one) ?? []).filter((number) => number > wanted);
  const skipsToLast = higher.length === 1 && wanted > 2;
  return link?.isNamed || higher.length === 0 || higher.includes(wanted + 1) || skipsToLast ? link : undefined;
}

/** Nothing, if there is no list of pages or it shows that page already. */
export function stepInPageList({ run, last }: RowVisit, to: "first" | "next" | "last"): Step | undefined {
  const list = last.page.pageList;
  if (!list || !run.permits(list)) return undefined;
  const current = Number(list.initial);
  const index = { first: 0, next: current + 1, last: list.choices.length - 1 }[to];
  return index !== current && list.choices[index] ? stepFor(last, { item: list, value: [index] }) : undefined;
}

/** From the second page. */
export function stepToFirstPage(visit: RowVisit): Step | undefined {
  const links = linksOn(visit);
  const link = links.find((one) => pageNumberOf(one) === 1) ?? links.find(isBack);
  return link ? click(visit, link) : stepInPageList(visit, "first");
}

export function stepToFarthestPage(visit: RowVisit, current: number): Step | undefined {
  const links = linksOn(visit);
  const ahead = links.filter((link) => (pageNumberOf(link) ?? 0) > current && link.isNamed);
  const link = links.find(isLast) ?? ahead.at(-1);
  return link ? click(visit, link) : stepInPageList(visit, "last");
}
