import { printable } from "./failure-text.js";
import { countOf } from "./outcome.js";

export interface Omission {
  readonly page: string;
  readonly reason: string;
}

/** What a crawl met besides the pages that it had checked. None of it is a pass, and none changes the exit code. */
export interface CrawlReport {
  /** Addresses that were opened, and have nothing to check. */
  readonly notChecked: readonly Omission[];
  /** Addresses that were not opened. */
  readonly leftAlone: readonly Omission[];
  /** Set if the crawl ended at its limit: that, and how many addresses were still waiting. */
  readonly limit?: { readonly pages: number; readonly waiting: number };
}

const MAX_NAMES = 12;
const MAX_LINE_LENGTH = 1200;

export function describeLimit({ pages, waiting }: NonNullable<CrawlReport["limit"]>): string {
  return `The crawl ended at its limit of ${countOf(pages, "page")}, with ${waiting} more waiting. Raise it with --max-pages.`;
}

/** A line for each reason. */
export function describeCrawl({ notChecked, leftAlone, limit }: CrawlReport): string[] {
  const ending = limit ? [describeLimit(limit)] : [];
  return [...byReason("Not checked", notChecked), ...byReason("Not followed", leftAlone), ...ending];
}

/** Every shard follows the same links, so their reports mostly repeat each other. */
export function joinedCrawls(crawls: readonly CrawlReport[]): CrawlReport | undefined {
  const joined = (key: "notChecked" | "leftAlone"): Omission[] => [
    ...new Map(crawls.flatMap((crawl) => crawl[key]).map((one) => [`${one.page} ${one.reason}`, one])).values(),
  ];
  const limit = crawls.find((crawl) => crawl.limit)?.limit;
  if (crawls.length === 0) return undefined;
  return { notChecked: joined("notChecked"), leftAlone: joined("leftAlone"), ...(limit && { limit }) };
}

function byReason(title: string, omissions: readonly Omission[]): string[] {
  return [...new Set(omissions.map(({ reason }) => reason))].map((reason) => {
    const pages = omissions.filter((one) => one.reason === reason).map(({ page }) => printable(page, 100));
    const more = pages.length > MAX_NAMES ? ` and ${pages.length - MAX_NAMES} more` : "";
    return printable(`${title} (${reason}): ${pages.slice(0, MAX_NAMES).join(", ")}${more}`, MAX_LINE_LENGTH);
  });
}
