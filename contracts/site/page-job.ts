// The check of one page, in a run in which others may be checked at the same time.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Intents, isNamedBy } from "../engine/visit/intents.js";
import { isWrite } from "../page/actions/intent.js";
import { waysToPost } from "../page/actions/ways-to-post.js";
import type { Screen } from "../page/dom/screen.js";
import { viewOf } from "../page/dom/view.js";
import { CannotCheckError } from "../page/wire/errors.js";
import { failuresIn } from "../report/defect.js";
import type { Outcome } from "../report/outcome.js";
import type { Failure } from "../report/report.js";
import type { Runner } from "../suite/built-in-laws.js";
import type { PageOptions } from "../suite/options.js";
import type { CrawlScope, FoundPage, Lead } from "./crawl.js";
import type { Job } from "./jobs.js";
import { PostbackLeads } from "./postback-leads.js";

export interface Checked {
  readonly outcome: Outcome;
  readonly leads: readonly Lead[];
}

export interface CheckSettings extends Pick<Runner, "watch" | "jobs"> {
  /** These go on top of the page's options. */
  readonly changes?: PageOptions;
}

/** How the command line checks a page. */
export interface Checks {
  /** A `trial` is no part of the report. */
  check(address: string, settings: CheckSettings, purpose: "report" | "trial"): Promise<Outcome>;
}

export class PageJob implements Job<Checked> {
  readonly #page: FoundPage;
  readonly #site: CrawlScope;
  readonly #checks: Checks;
  readonly #crawls: boolean;

  constructor(page: FoundPage, site: CrawlScope, checks: Checks, crawls: boolean) {
    this.#page = page;
    this.#site = site;
    this.#checks = checks;
    this.#crawls = crawls;
  }

  /** It gives up as soon as it is offered a write that it may take, and so before it has taken any. */
  async besideOthers(jobs: number): Promise<Checked | undefined> {
    const options = this.#site.optionsOf(this.#page.url);
    if (options.reset) return undefined;
    let mayWrite = false;
    const checked = await this.#check(jobs, (screen) => {
      mayWrite ||= options.writes === true && offersWrite(screen, options);
      if (mayWrite) throw new CannotCheckError("The page may write, so it must be checked alone.");
    });
    return mayWrite ? undefined : checked;
  }

  /** Another job's load can slow the server or stop it, and its write can cause a failure: not every write looks like one. */
  isInDoubt({ outcome }: Checked): boolean {
    return failuresOf(outcome).length > 0 || outcome.errorKind === "too-slow" || outcome.errorKind === "cut-short";
  }

  async alone(doubted?: Checked): Promise<Checked> {
    return doubted && (await this.#isConfirmed(doubted.outcome)) ? doubted : this.#check();
  }

  async #check(jobs?: number, guard?: (screen: Screen) => void): Promise<Checked> {
    const { url, obstacle } = this.#page;
    if (obstacle !== undefined) return { outcome: this.#unchecked(obstacle), leads: [] };
    const found = new PostbackLeads(url);
    const watch = (screen: Screen): void => {
      guard?.(screen);
      if (this.#crawls) found.note(screen);
    };
    const outcome = await this.#checks.check(url, { watch, jobs }, "report");
    return { outcome, leads: found.leads };
  }

  #unchecked(error: string): Outcome {
    const { url } = this.#page;
    const seed = this.#site.optionsOf(url).seed ?? 1;
    return { subject: this.#site.redact(url, url), ok: false, seed, postbacks: 0, results: [], unreached: [], error };
  }

  /** To replay the failures costs far less than to check the page again. */
  async #isConfirmed(outcome: Outcome): Promise<boolean> {
    if (outcome.error !== undefined) return false;
    for (const failure of failuresOf(outcome))
      if (failure.savedCase === undefined || !(await this.#failsAgain(failure.savedCase))) return false;
    return true;
  }

  async #failsAgain(savedCase: string): Promise<boolean> {
    const folder = mkdtempSync(join(tmpdir(), "control-contracts-"));
    try {
      const replay = join(folder, "case.json");
      writeFileSync(replay, savedCase);
      const changes = { replay, cases: false, mustExercise: undefined } as const;
      return failuresOf(await this.#checks.check(this.#page.url, { changes }, "trial")).length > 0;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

function failuresOf({ results }: Outcome): Failure[] {
  return results.flatMap(failuresIn);
}

function offersWrite(screen: Screen, options: PageOptions): boolean {
  const intents = new Intents(options, true);
  return waysToPost(viewOf(screen)).some((item) => {
    // What closes an editor may have any name.
    const mayWrite = isWrite(intents.of(item)) || intents.of(item) === "edits";
    const postsElsewhere = (item.kind === "action" ? item.url : item.postBack?.url) !== undefined;
    return (mayWrite || postsElsewhere) && !isNamedBy(options.avoid, item);
  });
}
