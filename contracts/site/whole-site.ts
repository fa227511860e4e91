// Decides which pages a run checks, and in what order.
import type { CrawlReport } from "../report/crawl.js";
import type { Outcome } from "../report/outcome.js";
import { kindOf } from "./addresses.js";
import { Crawl, type FoundPage, type Lead, type CrawlScope } from "./crawl.js";
import { runJobs } from "./jobs.js";
import { DEFAULT_MAX_PAGES, type SiteCheckOptions } from "./options.js";
import { type Checked, type Checks, PageJob } from "./page-job.js";
import { ownership } from "./shard.js";

export interface SiteListener {
  /** Takes the outcomes in the order in which the pages were found. */
  add(outcome: Outcome): void;
  /** These are about to be checked. */
  expect(addresses: readonly string[]): void;
  /** The crawl begins. Returns what is to be called when it ends. */
  finding(count: () => number): () => void;
  /** Whether to start nothing more. */
  isStopped(): boolean;
  /** Says not even to wait for what has been started. */
  readonly stop: AbortSignal;
}

export interface SiteResult {
  /** In all shards. */
  readonly pagesFound: number;
  readonly crawl: CrawlReport | undefined;
}

export async function checkSite(
  site: CrawlScope,
  checks: Checks,
  { crawl: crawls = false, maxPages = DEFAULT_MAX_PAGES, jobs = 1, shard }: SiteCheckOptions,
  listener: SiteListener,
): Promise<SiteResult> {
  const isStopped = (): boolean => listener.isStopped();
  const isOwn = ownership(shard, site.files?.addresses ?? site.starts);
  const own = (pages: readonly FoundPage[]): FoundPage[] => pages.filter(({ url }) => isOwn(url));

  /** Gives where the pages' postbacks led. */
  const check = async (pages: readonly FoundPage[]): Promise<Lead[]> => {
    const leads = new Map<string, Lead>();
    const deliver = ({ outcome, leads: more }: Checked): void => {
      listener.add(outcome);
      for (const lead of more) {
        const key = `${kindOf(lead.url)} ${lead.label}`;
        if (!leads.has(key)) leads.set(key, lead);
      }
    };
    listener.expect(pages.map(({ url }) => url));
    await runJobs(pages, (page) => new PageJob(page, site, checks, crawls), {
      jobs,
      isStopped,
      stop: listener.stop,
      deliver,
    });
    return [...leads.values()];
  };

  if (!crawls) {
    await check(own(site.starts.map((url) => ({ url }))));
    return { pagesFound: site.starts.length, crawl: undefined };
  }
  const crawl = new Crawl(site, { maxPages, jobs, isStopped, stop: listener.stop });
  // No other shard need come upon what a postback leads to, so that is checked where it is found.
  const checkOnwards = async (first: readonly FoundPage[]): Promise<void> => {
    for (let pages = first; pages.length > 0;) pages = await crawl.follow(await check(pages));
  };
  const found = await crawl.byLinksAndFiles().finally(listener.finding(() => crawl.pages));
  await checkOnwards(own(found));
  const files = crawl.remainingFiles();
  await checkOnwards(own(files));
  return { pagesFound: found.length + files.length, crawl: crawl.report() };
}
