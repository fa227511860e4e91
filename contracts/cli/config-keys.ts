// How the keys of a configuration file answer to the flags and the commands.
import type { Config } from "../site/config.js";
import { HOSTED_CONTROL_OPTIONS, PAGE_OPTIONS } from "../suites.js";
import type { OPTIONS } from "./arguments.js";

/** A new flag does not compile until it has a key. */
export const KEYS_BY_FLAG = {
  seed: "seed",
  time: "seconds",
  ignore: "ignore",
  avoid: "avoid",
  cases: "cases",
  "no-cases": "cases",
  replay: "replay",
  only: "only",
  "must-exercise": "mustExercise",
  waive: "waivers",
  capability: "capabilities",
  header: "headers",
  cookie: "cookies",
  visitor: "visitors",
  timeout: "timeout",
  "sign-in": "signIn",
  user: "signIn",
  crawl: "crawl",
  "max-pages": "maxPages",
  page: "paths",
  jobs: "jobs",
  shard: "shard",
  strict: "strict",
  reference: "references",
  "web-config": "webConfig",
  writes: "writes",
  "is-write": "isWrite",
  "not-write": "notWrite",
  reset: "reset",
  "allow-remote": "allowRemote",
  browser: "browser",
  "browser-path": "browserPath",
  "allow-origin": "allowOrigins",
  baseline: "baseline",
  "update-baseline": "updateBaseline",
  json: "json",
  junit: "junit",
  html: "html",
} as const satisfies Record<Exclude<keyof typeof OPTIONS, "config" | "help" | "version">, keyof Config>;

export const KEYS_OF_PAGES: readonly string[] = Object.keys(PAGE_OPTIONS);
export const KEYS_OF_CONTROLS: readonly string[] = KEYS_OF_PAGES.filter((key) => key in HOSTED_CONTROL_OPTIONS);
/** A comparison has no laws to choose from. */
export const KEYS_OF_LAWS: readonly string[] = ["laws", "only", "mustExercise", "waivers", "capabilities", "strict"];
