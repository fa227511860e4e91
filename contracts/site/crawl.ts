// Finds a site's pages: from the given addresses, by links, by the folder's files, and by where postbacks lead.
import type { InRun } from "../hosts/http/connection.js";
import type { CrawlReport, Omission } from "../report/crawl.js";
import type { PageOptions } from "../suite/options.js";
import { fileOf, hasParameters, isUnderRecord, kindOf, pageOf, pathOf, spellingOf } from "./addresses.js";
import { whyLeftAlone } from "./caution.js";
import type { PageFiles } from "./files.js";
import { inPool, unlessStopped } from "./jobs.js";
import { type Link, plainLink } from "./links.js";
import { type Opening, openOnce } from "./opening.js";
import { Variants } from "./variants.js";

/** What a crawl needs to know of its site. */
export interface CrawlScope extends InRun {
  readonly starts: readonly string[];
  readonly files: PageFiles | undefined;
  optionsOf(address: string): PageOptions;
  /** Removes from a text what must not reach the report of the page at this address. */
  redact(address: string, text: string): string;
  /** For an address on one of the starts' origins. */
  whyOutside(address: string): string | undefined;
}

export interface Limits {
  readonly maxPages: number;
  readonly jobs: number;
  isStopped(): boolean;
  readonly stop: AbortSignal;
}

export interface FoundPage {
  readonly url: string;
  /** Set if it is known already that the page cannot be checked. */
  readonly obstacle?: string;
}

export interface Lead extends Link {
  /** "guess" is the root of a folder, which may have no default page. */
  readonly by: "name" | "guess" | "link" | "redirect" | "postback" | "file";
  /** The address that led here. */
  readonly from?: string;
}

/** Behind rewritten addresses, any number may turn out to be one page. */
const MAX_OPENINGS_PER_PAGE = 10;
const MAX_LEFT_ALONE = 1000;

export class Crawl {
  readonly #site: CrawlScope;
  readonly #limits: Limits;
  readonly #origins: ReadonlySet<string>;
  readonly #variants = new Variants();
  /** Spellings. */
  readonly #admitted = new Set<string>();
  readonly #refused = new Set<string>();
  readonly #linked = new Set<string>();
  /** Files that are checked, and those of them to which another page gave parameters. */
  readonly #covered = new Set<string>();
  readonly #givenParameters = new Set<string>();
  /** Files that may need parameters. They wait until every link and postback has had its chance to give some. */
  readonly #waiting: { readonly url: string; readonly crash: string | undefined }[] = [];
  readonly #notChecked = new Map<string, Omission>();
  readonly #leftAlone = new Map<string, Omission>();
  #pages = 0;
  #openings = 0;
  #beyondLimit = 0;

  constructor(site: CrawlScope, limits: Limits) {
    this.#site = site;
    this.#limits = limits;
    this.#origins = new Set(site.starts.map((start) => new URL(start).origin));
  }

  get pages(): number {
    return this.#pages;
  }

  /** What can be found without posting anything, and so is the same for every shard. */
  async byLinksAndFiles(): Promise<FoundPage[]> {
    const { starts, files } = this.#site;
    const linked = await this.follow(
      starts.map((url) => ({ ...plainLink(url), by: files?.has(url) === false ? "guess" : "name" })),
    );
    const unlinked = files?.addresses.filter((url) => !this.#covered.has(fileOf(url))) ?? [];
    return [...linked, ...(await this.follow(unlinked.map((url) => ({ ...plainLink(url), by: "file" }))))];
  }

  /** Breadth first, and in the same order for any number of jobs. */
  async follow(first: readonly Lead[]): Promise<FoundPage[]> {
    const found: FoundPage[] = [];
    const queue = this.#admit(first);
    while (queue.length > 0 && this.#room > 0 && !this.#limits.isStopped()) {
      const batch = queue.splice(0, Math.min(this.#room, 4 * this.#limits.jobs));
      const openings = await unlessStopped(this.#limits.stop, this.#open(batch));
      if (!openings) break;
      for (const [at, lead] of batch.entries()) {
        const opening = openings[at] as Opening;
        this.#openings += 1;
        found.push(...this.#take(lead, opening));
        queue.push(...this.#admit(leadsFrom(lead, opening)));
      }
    }
    if (this.#room <= 0) this.#beyondLimit += queue.length;
    return found;
  }

  /** The files that were kept waiting, and to which nothing has given parameters. */
  remainingFiles(): FoundPage[] {
    return this.#waiting.splice(0).flatMap(({ url, crash }) => {
      if (this.#linked.has(spellingOf(url))) return { url };
      if (this.#givenParameters.has(fileOf(url))) return [];
      if (crash === undefined || !this.#site.files?.readsParameters(url)) return { url };
      const advice = "Check it with some, by --page.";
      return {
        url,
        obstacle: `The page reads parameters that no link gives, and crashes without them. ${advice}\n${crash}`,
      };
    });
  }

  report(): CrawlReport {
    const limit = this.#beyondLimit > 0 && { pages: this.#limits.maxPages, waiting: this.#beyondLimit };
    return {
      notChecked: [...this.#notChecked.values()],
      leftAlone: [...this.#leftAlone.values()],
      ...(limit && { limit }),
    };
  }

  #nameOf(address: string): string {
    return this.#site.redact(address, address);
  }

  #pathOf(address: string): string {
    return this.#site.redact(address, pathOf(address));
  }

  get #room(): number {
    const { maxPages } = this.#limits;
    return Math.min(maxPages - this.#pages, maxPages * MAX_OPENINGS_PER_PAGE - this.#openings);
  }

  /** What goes wrong beside other jobs is tried again alone. A server may stumble while it compiles several pages at once. */
  async #open(batch: readonly Lead[]): Promise<Opening[]> {
    const open = ({ url }: Lead): Promise<Opening> => openOnce(url, this.#site.optionsOf(url), this.#site);
    const openings = await inPool(batch, this.#limits.jobs, open);
    if (this.#limits.jobs === 1 || batch.length === 1) return openings;
    for (const [at, { is }] of openings.entries())
      if ((is === "crash" || is === "barred") && !this.#limits.isStopped())
        openings[at] = await open(batch[at] as Lead);
    return openings;
  }

  /** All are judged before any is admitted, since an icon may lead where a link that says "Delete" does. */
  #admit(given: readonly Lead[]): Lead[] {
    const leads = given.map((lead) => ({ ...lead, url: this.#site.files?.respelt(lead.url) ?? lead.url }));
    for (const lead of leads) if (!isStart(lead)) this.#judge(lead);
    return leads.filter((lead) => {
      const spelling = spellingOf(lead.url);
      if (this.#refused.has(spelling) || !this.#origins.has(new URL(lead.url).origin)) return false;
      if (lead.by === "link" && isFromElsewhere(lead) && !hasParameters(lead.url)) this.#linked.add(spelling);
      if (this.#admitted.has(spelling)) return false;
      // Their values are often what the kit typed.
      if (lead.by === "postback" && !this.#variants.isNewKind(lead.url)) return false;
      if (!this.#variants.admitsOpening(lead.url) && !isStart(lead) && lead.by !== "file") return false;
      this.#admitted.add(spelling);
      return true;
    });
  }

  #judge(lead: Lead): void {
    const { url } = lead;
    const { origin } = new URL(url);
    const isForeign = !this.#origins.has(origin);
    // In a comparison, the second site's postbacks are seen too.
    if (lead.by === "postback" && (isForeign || this.#site.whyOutside(url)))
      return void this.#refused.add(spellingOf(url));
    if (isForeign) return this.#leave(origin, () => origin, "it is another site");
    if (this.#admitted.has(spellingOf(url)) || this.#refused.has(spellingOf(url))) return;
    const reason = this.#site.whyOutside(url) ?? whyLeftAlone(lead, this.#site.optionsOf(url));
    if (reason === undefined) return;
    this.#refused.add(spellingOf(url));
    this.#leave(`${kindOf(url)} ${reason}`, () => this.#nameOf(url), reason);
  }

  #leave(key: string, name: () => string, reason: string): void {
    if (!this.#leftAlone.has(key) && this.#leftAlone.size < MAX_LEFT_ALONE)
      this.#leftAlone.set(key, { page: name(), reason });
  }

  #take(lead: Lead, opening: Opening): FoundPage[] {
    const { url, by, from } = lead;
    // The page that redirects may have left in the session what this one needs.
    if (by === "redirect" && from !== undefined && (opening.is === "crash" || opening.is === "redirect")) {
      this.#notChecked.delete(kindOf(from));
      return this.#accept({ ...lead, url: from }, url, "redirected");
    }
    switch (opening.is) {
      case "form":
        return this.#takeForm(lead, opening);
      case "crash":
        return this.#accept(lead, url, "crash", opening.message);
      case "barred":
        return by === "guess" ? [] : this.#accept(lead, url, "barred");
      case "missing":
        if (by === "name") return this.#accept(lead, url, "missing");
        return by === "guess" ? [] : this.#passOver(lead, "it was not found");
      case "redirect":
        return this.#passOver(lead, `it redirects to ${this.#pathOf(opening.to)}`);
      case "nothing to check":
        return this.#passOver(lead, opening.reason);
    }
  }

  #takeForm(lead: Lead, { action, signature, filling, wording }: Extract<Opening, { is: "form" }>): FoundPage[] {
    const { url, by } = lead;
    const real = pageOf(action) === pageOf(url) ? url : action;
    // A postback often comes back to its own page, with a message or a filter in the address.
    if (!this.#variants.isNewForm(real, signature) && by === "postback") return [];
    // A parameter that changes nothing, such as "?refresh=1", makes no other page.
    if (
      !this.#variants.isNewForm(real, `${signature} ${filling} ${wording}`) &&
      this.#covered.has(fileOf(real)) &&
      by !== "name"
    )
      return [];
    if (real !== url) return this.#accept(lead, real, `${signature} ${filling}`);
    // A rewritten address may be its form's action too. Then only the form tells that one page serves many titles.
    const isRewritten = this.#site.files ? !this.#site.files.has(url) : isUnderRecord(url);
    const like = isRewritten && by !== "name" ? this.#variants.earlierLike(url, signature) : undefined;
    if (like === undefined) return this.#accept(lead, url, `${signature} ${filling}`);
    this.#notChecked.set(pageOf(url), {
      page: this.#nameOf(url),
      reason: `it has the same form as ${this.#pathOf(like)}`,
    });
    return [];
  }

  /** `real` is the address of the page that answers. */
  #accept(lead: Lead, real: string, signature: string, crash?: string): FoundPage[] {
    const { url, by } = lead;
    const isOwnFile = real === url && this.#site.files?.has(url) && !this.#covered.has(fileOf(url));
    if (!this.#variants.admitsCheck(real, signature) && by !== "name" && !isOwnFile) return [];
    this.#pages += 1;
    if (by === "file" && (crash !== undefined || this.#site.files?.readsParameters(url))) {
      this.#waiting.push({ url, crash: crash && this.#site.redact(url, crash) });
      return [];
    }
    this.#covered.add(fileOf(real));
    if (hasParameters(real) && isFromElsewhere(lead)) this.#givenParameters.add(fileOf(real));
    if (by !== "postback" || crash === undefined || hasParameters(url)) return [{ url }];
    const obstacle = "Only a postback leads to the page, and it crashes when it is opened by its address.";
    return [{ url, obstacle: `${obstacle}\n${this.#site.redact(url, crash)}` }];
  }

  #passOver({ url, by }: Lead, reason: string): [] {
    if (this.#notChecked.has(kindOf(url))) return [];
    const mayNeedParameters = by === "file" && this.#site.files?.readsParameters(url);
    this.#pages += 1;
    this.#notChecked.set(kindOf(url), {
      page: this.#nameOf(url),
      reason: mayNeedParameters ? `${reason}, without the parameters that it reads` : reason,
    });
    return [];
  }
}

function isStart({ by }: Lead): boolean {
  return by === "name" || by === "guess";
}

/** A pager's links to its own page do not show that the page needs parameters. */
function isFromElsewhere({ url, from }: Lead): boolean {
  return from === undefined || pageOf(from) !== pageOf(url);
}

function leadsFrom({ url: from }: Lead, opening: Opening): Lead[] {
  const links = opening.links.map((link): Lead => ({ ...link, by: "link", from }));
  if (opening.is !== "redirect") return links;
  return [{ ...plainLink(opening.to), by: opening.hasForm ? "redirect" : "link", from }, ...links];
}
