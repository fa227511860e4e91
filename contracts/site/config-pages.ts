// Which overrides of the configuration are for a page.
import type { Law } from "../define/contract.js";
import type { PageOptions } from "../suite/options.js";
import type { Config, PageConfig } from "./config.js";

const DEFAULT_DOCUMENT = "default.aspx";

/** The laws of the site, and those of any of its pages. */
export function lawsIn(config: Config): NonNullable<PageConfig["laws"]> {
  const levels = [config, ...Object.values(config.pages ?? {})];
  return Object.fromEntries(levels.flatMap(({ laws }) => Object.entries(laws ?? {})));
}

export class PageOverrides {
  readonly #all: readonly (readonly [pattern: string, overrides: PageConfig])[];
  readonly #laws: Readonly<Record<string, Law<string>>>;
  readonly #matched = new Set<string>();

  constructor(config: Config) {
    this.#all = Object.entries(config.pages ?? {});
    this.#laws = lawsIn(config);
  }

  get matched(): (readonly [pattern: string, overrides: PageConfig])[] {
    return this.#all.filter(([pattern]) => this.#matched.has(pattern));
  }

  get unmatched(): string[] {
    return this.#all.map(([pattern]) => pattern).filter((pattern) => !this.#matched.has(pattern));
  }

  for(address: string): PageConfig[] {
    const matching = this.#all.filter(([pattern]) => matchesPage(pattern, address));
    for (const [pattern] of matching) this.#matched.add(pattern);
    return matching.map(([, overrides]) => overrides);
  }

  /** The options may name a law that only other pages have. That is no mistake, and asks nothing of this page. */
  withLawsNamed(options: PageOptions): PageOptions {
    const { laws = {}, only = [], mustExercise, waivers = {} } = options;
    const isElsewhere = (id: string): boolean => Object.hasOwn(this.#laws, id) && !Object.hasOwn(laws, id);
    const standIns = only
      .filter(isElsewhere)
      .map((id): [string, Law<string>] => [
        id,
        { says: this.#laws[id]?.says ?? id, check: (_, { notExercised }) => notExercised("it is for other pages") },
      ]);
    return {
      ...options,
      laws: { ...laws, ...Object.fromEntries(standIns) },
      mustExercise: mustExercise?.filter((id) => !isElsewhere(id)),
      waivers: Object.fromEntries(Object.entries(waivers).filter(([id]) => !isElsewhere(id))),
    };
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A pattern is compared with the query too only if it has one. IIS ignores case, and serves a folder's default page. */
export function matchesPage(pattern: string, address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { pathname, search } = new URL(address);
  const wanted = decoded(pattern.replaceAll("\\", "/").replace(/^~?\/?/, "/")).toLowerCase();
  const path = decoded(pathname).toLowerCase();
  const folder = path.endsWith(`/${DEFAULT_DOCUMENT}`) ? path.slice(0, -DEFAULT_DOCUMENT.length) : path;
  const spellings = folder.endsWith("/") ? [folder, folder + DEFAULT_DOCUMENT] : [path];
  const query = wanted.includes("?") ? decoded(search).toLowerCase() : "";
  const literals = wanted.split(/\*+/).map((text) => text.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const whole = new RegExp(`^${literals.join(".*")}$`, "s");
  return spellings.some((spelling) => whole.test(spelling + query));
}
