import { listOf, NUMBER, OBJECT, type Shape, type Shapes, SWITCH, TEXT } from "../define/shapes.js";

/** One part of a site, for one of several machines. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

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
export const MAX_JOBS = 64;
/** A timer overflows beyond about this many seconds. */
export const MAX_SECONDS = 2_000_000;

function wholeNumber(most?: number): Shape {
  return {
    wanted: most === undefined ? "a whole number above 0" : `a whole number from 1 to ${most}`,
    fits: (value) => NUMBER.fits(value) && Number.isSafeInteger(value) && isBetween(value as number, 1, most),
  };
}

function isBetween(value: number, least: number, most = Infinity): boolean {
  return value >= least && value <= most;
}

const SHARD: Shape = {
  wanted: "an object with a count, and an index from 1 to that count",
  fits(value) {
    if (!OBJECT.fits(value)) return false;
    const { index, count } = value as Shard;
    return wholeNumber().fits(count) && wholeNumber(count).fits(index);
  },
};

export const SITE_CHECK_OPTIONS = {
  crawl: SWITCH,
  maxPages: wholeNumber(),
  jobs: wholeNumber(MAX_JOBS),
  shard: SHARD,
  paths: listOf("paths", TEXT),
} as const satisfies Shapes;
