import { DocumentCache } from "../client/document-cache.js";
import { CannotCheckError, LeftOriginError, ServerError } from "../client/errors.js";
import { type HttpSettings, HttpTransport } from "../client/http-transport.js";
import { Tab } from "../client/tab.js";
import { checkedUrl, type ConnectionOptions, httpSettings, type Identity } from "./http-settings.js";
import type { Setup } from "./setup.js";
import type { Site, Subject } from "./subject.js";

export interface SiteOptions extends ConnectionOptions {
  /** Allows actions that look like writes. Sign-out is never allowed. */
  readonly writes?: boolean;
  /** How each visitor signs in, on top of `headers` and `cookies`. With two or more, `users-isolated` can be checked on a signed-in page. */
  readonly visitors?: readonly Identity[];
}

/** A page on a server, by its address. */
export class HttpSubject implements Subject {
  readonly inProcess = false;
  readonly allowsWrites: boolean;
  readonly identities: number;
  url: string;
  readonly #visitors: readonly HttpSettings[];

  constructor(address: string, options: SiteOptions) {
    const url = checkedUrl(address, options);
    this.url = url.href;
    this.allowsWrites = options.writes === true;
    const visitors = options.visitors?.length ? options.visitors : [{}];
    this.#visitors = visitors.map(({ headers, cookies }) =>
      httpSettings(url, options, { headers: { ...options.headers, ...headers }, cookies: { ...options.cookies, ...cookies } }));
    this.identities = this.#visitors.some(({ headers }) => Object.keys(headers).length > 0) ? visitors.length : 0;
  }

  async setups(): Promise<Setup[]> {
    const tab = new Tab(this.start().newVisitor(), new DocumentCache());
    try {
      await tab.open(this.url);
    } catch (error) {
      if (error instanceof LeftOriginError) throw new CannotCheckError(error.message);
      if (!(error instanceof ServerError)) throw error;
      if (error.status === 500) return [{}];
      throw new CannotCheckError(`The server answered with ${error.message}`);
    }
    if (!tab.screen.document.form) throw new CannotCheckError("The page has no form, so there is nothing to post back.");
    this.url = tab.screen.url;
    return [{}];
  }

  start(): Site {
    let visitors = 0;
    return { region: "", newVisitor: () => new HttpTransport(this.#visitors[visitors++ % this.#visitors.length] as HttpSettings) };
  }

  redact(text: string): string { return text; }
}
