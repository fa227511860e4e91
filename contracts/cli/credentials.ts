// Reads the flags that say who the visitors are. No message here quotes a header or a cookie, which may be a secret.
import { UsageError } from "../define/outcomes.js";
import type { SiteOptions } from "../hosts/http/http-host.js";
import { PASSWORD_VARIABLE } from "../hosts/http/sign-in-options.js";
import type { Credential, FlagValues } from "./arguments.js";

const FORMS = {
  header: { pattern: /^\s*([\w!#$%&'*+.^`|~-]+)\s*:(.*)$/s, example: '"Name: value"' },
  cookie: { pattern: /^\s*([^\s=;]+)\s*=(.*)$/s, example: '"name=value"' },
};
const SENDABLE = /^[\t\x20-\x7e\xa0-\xff]*$/;

/**
 * The names and values in one `--header` or `--cookie`. Cookies may come as a browser shows them, joined by semicolons.
 */
export function pairsIn(flag: "header" | "cookie", text: string): [name: string, value: string][] {
  const { pattern, example } = FORMS[flag];
  return (flag === "cookie" ? text.split(";").filter((part) => part.trim() !== "") : [text]).map((part) => {
    const [, name, value] = pattern.exec(part) ?? [];
    if (name === undefined || value === undefined) throw new UsageError(`--${flag} takes ${example}.`);
    if (!SENDABLE.test(part))
      throw new UsageError(`A --${flag} holds a line break, or another character that HTTP cannot carry.`);
    if (value.trim() === "" && text.trim() === part.trim()) {
      throw new UsageError(`The ${flag} ${name} has no value. Put ${example} in quotes, and set any variable in it.`);
    }
    return [name, value.trim()];
  });
}

/** What comes before the first `--visitor` is everyone's. */
export function identitiesOf(
  credentials: readonly Credential[],
): Pick<SiteOptions, "headers" | "cookies" | "visitors"> {
  const identity = (name: string): { name: string; header: Map<string, string>; cookie: Map<string, string> } => ({
    name,
    header: new Map(),
    cookie: new Map(),
  });
  let current = identity("");
  const all = [current];
  for (const { flag, value } of credentials) {
    if (flag === "visitor") all.push((current = identity(value)));
    else
      for (const [name, content] of pairsIn(flag, value))
        current[flag].set(flag === "header" ? name.toLowerCase() : name, content);
  }
  const bare = all.slice(1).find(({ header, cookie }) => header.size + cookie.size === 0);
  if (bare) throw new UsageError(`--visitor ${bare.name} must be followed by that visitor's --header or --cookie.`);
  const [shared, ...visitors] = all.map(({ header, cookie }) => ({
    headers: Object.fromEntries(header),
    cookies: Object.fromEntries(cookie),
  }));
  return { ...shared, ...(visitors.length > 0 && { visitors }) };
}

/** Each further `--user` is a further visitor, whose password is in a variable with their number. */
export function signInOf(flags: FlagValues): Pick<SiteOptions, "signIn" | "visitors"> {
  const path = flags["sign-in"]?.at(-1);
  const users = flags.user ?? [];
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
