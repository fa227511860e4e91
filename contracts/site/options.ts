import type { Shard } from "../report/whole-run.js";

/** What holds for a run as a whole. Everything else is an option of each page. */
export interface SiteCheckOptions {
  /** Follows links, and the pages that postbacks lead to. A folder is always crawled, unless `paths` are given. */
  readonly crawl?: boolean;
  /** A crawl ends when it has found this many pages. Default: 500. */
  readonly maxPages?: number;
  /** How many pages are checked side by side. Default: 1. */
  readonly jobs?: number;
  readonly shard?: Shard;
  /** The pages of a folder to check, such as "/Orders.aspx?id=7". Default: all. */
  readonly paths?: readonly string[];
}

export const DEFAULT_MAX_PAGES = 500;
