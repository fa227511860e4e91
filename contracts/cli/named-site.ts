// The site that a command names, with the options, the name and the suite of each of its pages.
import type { compareSuite } from "../compare/suite.js";
import { UsageError } from "../define/outcomes.js";
import { Accounts } from "../hosts/http/account.js";
import { Connection } from "../hosts/http/connection.js";
import { checkedUrl } from "../hosts/http/settings.js";
import type { SignIn } from "../hosts/http/sign-in-options.js";
import { REDACTED } from "../page/wire/secrets.js";
import { shellWord } from "../report/shell.js";
import { addressOf, pathOf } from "../site/addresses.js";
import { counterparts } from "../site/counterpart.js";
import type { CrawlScope } from "../site/crawl.js";
import { PageFiles } from "../site/files.js";
import type { CheckSettings } from "../site/page-job.js";
import type { PageOptions } from "../suite/options.js";
import { pageSuite } from "../suite/page-suite.js";
import type { Suite } from "../suite/suite.js";
import type { Place } from "./places.js";
import { runnerFor } from "./replay-command.js";
import type { CheckRequest } from "./request.js";

/** A hosted page is compiled when it is first asked for. */
const HOSTED_TIMEOUT_SECONDS = 60;

export class NamedSite implements CrawlScope {
  readonly crawls: boolean;
  readonly starts: readonly string[];
  readonly files: PageFiles | undefined;
  readonly accounts: Accounts = new Accounts();
  readonly #request: CheckRequest;
  readonly #places: readonly Place[];
  /** In a comparison. */
  readonly #counterpartOf: ((address: string) => string | undefined) | undefined;
  readonly #compare: typeof compareSuite | undefined;

  /** `compare` is given for a comparison, so that a check need not load it. */
  constructor(request: CheckRequest, places: readonly Place[], compare?: typeof compareSuite) {
    const { command, settings, options } = request;
    const paths = settings.paths ?? [];
    const [first, second] = places as [Place, Place | undefined];
    for (const { url } of places) checkedUrl(url, options);
    this.#request = request;
    this.#places = places;
    this.#compare = compare;
    this.crawls = settings.crawl === true || (places.some(({ isFolder }) => isFolder) && paths.length === 0);
    if (options.replay !== undefined && this.crawls)
      throw new UsageError("--replay is for one page. Give its address, or for a folder its path with --page.");
    const given = (command === "compare" ? [first] : places).map(({ url }) => url);
    const starts = paths.length > 0 ? paths.map((path) => pageAt(path, first)) : given;
    this.starts = [...new Set(this.crawls ? starts.map((url) => addressOf(url, url) ?? url) : starts)];
    this.files =
      first.served && paths.length === 0 ? new PageFiles(first.target, first.url, first.served.pages) : undefined;
    this.#counterpartOf = command === "compare" && second ? counterparts(first.url, second.url) : undefined;
  }

  optionsOf(address: string): PageOptions {
    return this.#optionsAt(address, address, (loginPage) => loginPage);
  }

  isHosted(address: string): boolean {
    return this.#placeOf(address).isFolder;
  }

  redact(address: string, text: string): string {
    return new Connection(address, this.optionsOf(address), this).redact(text);
  }

  /** What the page's outcome is called. */
  nameOf(address: string): string {
    return this.#counterpartOf ? (this.suiteFor(address).name ?? "") : this.redact(address, address);
  }

  whyOutside(address: string): string | undefined {
    const hasNone = this.#counterpartOf !== undefined && this.#counterpartOf(address) === undefined;
    return hasNone ? "it is outside the folders that are compared" : undefined;
  }

  suiteFor(address: string, { changes, watch, jobs }: CheckSettings = {}): Suite<unknown> {
    const options = { ...this.optionsOf(address), ...changes };
    const other = this.#counterpartOf && (this.#counterpartOf(address) ?? this.#places[1]?.url);
    const toSecond = (loginPage: string): string => this.#counterpartOf?.(loginPage) ?? loginPage;
    const words = this.#wordsFor(other === undefined ? [address] : [address, other], address);
    const { signIn } = this.#withLoginPages(this.#request.options, address, (loginPage) => loginPage);
    const loginPage = typeof signIn === "object" ? pathOf(signIn.path) : undefined;
    const valuesMet = this.#request.configuration?.valuesMet;
    const runner = { ...runnerFor(this.#request, words, loginPage), watch, jobs, valuesMet, inRun: this };
    const suite =
      other === undefined || !this.#compare
        ? pageSuite(address, { ...options, name: this.redact(address, address) }, runner)
        : this.#compare(address, other, options, this.#optionsAt(address, other, toSecond), runner);
    return suite as Suite<unknown>;
  }

  /** The options of the page at `address`, for use at `server`, which in a comparison may be the second site. */
  #optionsAt(address: string, server: string, move: (loginPage: string) => string): PageOptions {
    const options = this.#withLoginPages(this.#request.optionsFor(address), address, move);
    return { ...options, timeout: options.timeout ?? (this.isHosted(server) ? HOSTED_TIMEOUT_SECONDS : undefined) };
  }

  /** A relative path starts from the address that was given, and not from each page that is found. */
  #withLoginPages(options: PageOptions, address: string, move: (loginPage: string) => string): PageOptions {
    const base = this.#placeOf(address).url;
    const resolved = (signIn: SignIn | undefined): SignIn | undefined =>
      typeof signIn === "object" && URL.canParse(signIn?.path, base) && signIn.path
        ? { ...signIn, path: move(new URL(signIn.path, base).href) }
        : signIn;
    const visitors = options.visitors?.map((one) => (one.signIn ? { ...one, signIn: resolved(one.signIn) } : one));
    return { ...options, signIn: resolved(options.signIn), visitors };
  }

  #placeOf(address: string): Place {
    const { origin } = new URL(address);
    return this.#places.find(({ url }) => new URL(url).origin === origin) ?? (this.#places[0] as Place);
  }

  /** How a command names the page. A shell variable stands in for an address that holds a secret. */
  #wordsFor(urls: readonly string[], address: string): string[] {
    const wordFor = (text: string, variable: string): string =>
      this.redact(address, text) === text ? shellWord(text) : `"$${variable}"`;
    const numbered = (at: number): string => `PAGE_URL${urls.length > 1 ? `_${at + 1}` : ""}`;
    if (!this.#places.some(({ isFolder }) => isFolder)) return urls.map((url, at) => wordFor(url, numbered(at)));
    const targets = this.#places.map(({ target, isFolder }, at) =>
      isFolder ? shellWord(target) : wordFor(target, numbered(at)),
    );
    const path = this.redact(address, pathOf(address));
    return [...targets, `--page ${path.includes(REDACTED) ? '"$PAGE_PATH"' : shellWord(path)}`];
  }
}

function pageAt(path: string, { url }: Place): string {
  const address = addressOf(path.replaceAll("\\", "/").replace(/^~/, ""), url);
  if (address === undefined || new URL(address).origin !== new URL(url).origin)
    throw new UsageError("--page takes a path in the site, such as /Admin/Users.aspx.");
  return address;
}
