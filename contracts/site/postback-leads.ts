import type { PageDocument } from "../page/dom/read-document.js";
import type { Screen } from "../page/dom/screen.js";
import { addressOf, kindOf } from "./addresses.js";
import type { Lead } from "./crawl.js";
import { type Link, linksIn, plainLink } from "./links.js";
import { withoutNumbers } from "../page/identity/families.js";

const MAX_LEADS = 200;

/** Gathers, while one page is checked, the pages that its postbacks lead to and the links that they bring. */
export class PostbackLeads {
  readonly #from: string;
  readonly #read = new WeakSet<PageDocument>();
  readonly #seen = new Set<string>();
  readonly #leads = new Map<string, Lead>();
  #hasOpened = false;

  constructor(from: string) {
    this.#from = from;
  }

  get leads(): Lead[] {
    return [...this.#leads.values()];
  }

  note({ url, document }: Screen): void {
    this.#add(addressOf(url, url));
    if (this.#read.has(document)) return;
    this.#read.add(document);
    for (const link of linksIn(document, url)) {
      // The crawl has had the links of the opening.
      if (this.#hasOpened) this.#add(link.url, link);
      else this.#seen.add(link.url);
    }
    this.#hasOpened = true;
  }

  #add(url: string | undefined, link: Link | undefined = undefined): void {
    if (url === undefined || this.#seen.has(url) || this.#leads.size >= MAX_LEADS) return;
    const key = `${kindOf(url)} ${withoutNumbers(link?.label ?? "")}`;
    if (this.#leads.has(key)) return;
    this.#seen.add(url);
    // A piece of a text keeps the whole text in memory.
    this.#leads.set(key, structuredClone({ ...(link ?? plainLink(url)), by: "postback", from: this.#from }));
  }
}
