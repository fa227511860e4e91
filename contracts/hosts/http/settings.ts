import { CannotCheckError } from "../../page/wire/errors.js";
import { type Fetch, type Sockets, throughFetch } from "../../page/wire/exchange.js";
import type { HttpSettings } from "../../page/wire/http-transport.js";
import { Secrets } from "../../page/wire/secrets.js";
import { UsageError } from "../../define/outcomes.js";

/** How one visitor signs in. */
export interface Identity {
  readonly headers?: Readonly<Record<string, string>>;
  readonly cookies?: Readonly<Record<string, string>>;
}

export interface ConnectionOptions extends Identity {
  /** Allows a host other than loopback. */
  readonly allowRemote?: boolean;
  /** Seconds to wait for one reply. Default: 15. */
  readonly timeout?: number;
  /** Default: 16 MiB, after decompression. */
  readonly maxReplyBytes?: number;
  /** Sends the requests, in place of Node's HTTP client. It must not follow redirects. */
  readonly fetch?: Fetch;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const SENDABLE = /^[\t\x20-\x7e\xa0-\xff]*$/;
const SET_BY_CLIENT = /^(?:content-length|content-type|transfer-encoding|connection|upgrade|expect)$/;
/** These say nothing of who the visitor is. */
const IMPERSONAL = /^(?:accept(?:-.*)?|user-agent|host|origin|cache-control|pragma|dnt|x-forwarded-(?:proto|host))$/;

export function checkedUrl(address: string, options: ConnectionOptions): URL {
  if (!URL.canParse(address) || !/^https?:\/\//i.test(address)) {
    throw new CannotCheckError(
      `"${new Secrets().redact(String(address).replace(/^[^/]*@/, ""))}" is not an http:// or https:// address.`,
    );
  }
  const url = new URL(address);
  if (url.username || url.password)
    throw new CannotCheckError(
      "The address holds a user name or password. Send them in an Authorization header instead.",
    );
  if (!LOOPBACK.test(url.hostname) && options.allowRemote !== true) {
    throw new CannotCheckError(
      `${url.hostname} is not loopback. A check sends hundreds of requests, so allow it with --allow-remote (allowRemote) if the site is yours to test.`,
    );
  }
  url.hash = "";
  return url;
}

/** The headers that say who a visitor is. */
export function credentialsIn({ headers }: HttpSettings): [name: string, value: string][] {
  return Object.entries(headers).filter(([name]) => !IMPERSONAL.test(name));
}

export function httpSettings(
  url: URL,
  options: ConnectionOptions & { readonly values?: object },
  sockets: Sockets,
  identity: Identity = options,
  secrets = new Secrets(),
): HttpSettings {
  const headers = Object.fromEntries(
    checkedPairs("header", identity.headers).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const cookies = [headers.cookie, ...checkedPairs("cookie", identity.cookies).map((pair) => pair.join("="))].filter(
    Boolean,
  );
  if (cookies.length > 0) headers.cookie = cookies.join("; ");
  const settings = {
    origin: url.origin,
    headers,
    secrets,
    exchange: options.fetch ? throughFetch(options.fetch) : sockets.exchange,
    timeoutSeconds: aboveZero("timeout", options.timeout ?? 15),
    maxReplyBytes: aboveZero("maxReplyBytes", options.maxReplyBytes ?? 16 * 1024 * 1024),
  };
  secrets.addAddress(url.href);
  for (const [name, value] of Object.entries(options.values ?? {})) secrets.addEntry(name, String(value));
  for (const [name, value] of credentialsIn(settings)) {
    const values =
      name === "cookie" ? value.split(";").map((cookie) => cookie.slice(cookie.indexOf("=") + 1)) : [value];
    for (const secret of values) secrets.add(secret.trim());
  }
  return settings;
}

/** No message quotes a value, nor a bad name, which is often a whole "Name: value" line. */
function checkedPairs(what: "header" | "cookie", given: Identity["headers"] = {}): [name: string, value: string][] {
  const isPlain = typeof given === "object" && given !== null && !(Symbol.iterator in given);
  if (!isPlain) throw new UsageError(`The ${what}s must be a plain object of names and values.`);
  return Object.entries(given).map(([name, value], index) => {
    if (!NAME.test(name))
      throw new UsageError(
        `The name of ${what} ${index + 1} is not valid: it is empty, or holds a space, a colon or the like.`,
      );
    if (typeof value !== "string")
      throw new UsageError(`The value of the ${what} ${name} must be text, but it is of type ${typeof value}.`);
    if (!SENDABLE.test(value) || (what === "cookie" && value.includes(";"))) {
      throw new UsageError(
        `The value of the ${what} ${name} holds a line break, or another character that a ${what} cannot carry.`,
      );
    }
    if (what === "header" && SET_BY_CLIENT.test(name.toLowerCase()))
      throw new UsageError(`The header ${name} cannot be given: the client sets it.`);
    return [name, value.trim()];
  });
}

function aboveZero(option: string, value: number): number {
  if (typeof value !== "number" || !(value > 0))
    throw new UsageError(`The option ${option} must be a number above 0, but it is ${String(value)}.`);
  return value;
}
