// The flags that are about a whole site.
import { UsageError } from "../define/outcomes.js";
import type { Shape } from "../define/shapes.js";
import type { SiteOptions } from "../hosts/http/http-host.js";
import { PASSWORD_VARIABLE } from "../hosts/http/sign-in-options.js";
import { type Shard, SITE_CHECK_OPTIONS, type SiteCheckOptions } from "../site/options.js";

interface SiteFlags {
  readonly crawl?: boolean;
  readonly "max-pages"?: string;
  readonly jobs?: string;
  readonly shard?: string;
  readonly page?: readonly string[];
  readonly "sign-in"?: string;
  readonly user?: readonly string[];
  readonly visitor?: readonly string[];
}

export function siteOptionsIn(flags: SiteFlags): SiteCheckOptions {
  return {
    crawl: flags.crawl,
    maxPages: numberIn("max-pages", flags["max-pages"], SITE_CHECK_OPTIONS.maxPages),
    jobs: numberIn("jobs", flags.jobs, SITE_CHECK_OPTIONS.jobs),
    shard: flags.shard === undefined ? undefined : shardIn(flags.shard),
    paths: flags.page,
  };
}

/** Each further `--user` is a further visitor, whose password is in a variable with their number. */
export function signInOf(flags: SiteFlags): Pick<SiteOptions, "signIn" | "visitors"> {
  const { "sign-in": path, user: users = [] } = flags;
  if (path === undefined && users.length === 0) return {};
  if (path === undefined) throw new UsageError("--user needs --sign-in, with the path of the login page.");
  const [first, ...others] = users;
  if (first === undefined) throw new UsageError("--sign-in needs --user, with the name to sign in as.");
  const signIn = { path, user: first };
  if (others.length === 0) return { signIn };
  if (flags.visitor) throw new UsageError("Each --user is a visitor, so more than one cannot go with --visitor.");
  const further = others.map((user, at) => {
    const variable = `${PASSWORD_VARIABLE}_${at + 2}`;
    const password = process.env[variable];
    if (!password) throw new UsageError(`Put the password of ${user} in the environment variable ${variable}.`);
    return { signIn: { path, user, password } };
  });
  return { signIn, visitors: [{}, ...further] };
}

function numberIn(flag: string, text: string | undefined, { wanted, fits }: Shape): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && fits(Number(text))) return Number(text);
  throw new UsageError(`--${flag} must be ${wanted}, but it is "${text}".`);
}

function shardIn(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (SITE_CHECK_OPTIONS.shard.fits(shard)) return shard;
  throw new UsageError(`--shard takes a part and the number of parts, from 1/3 to 3/3 say, but it is "${text}".`);
}
