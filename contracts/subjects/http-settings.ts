import { CannotCheckError } from "../client/errors.js";
import type { Fetch, HttpSettings } from "../client/http-transport.js";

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
  /** Sends the requests, in place of the global `fetch`. It must not follow redirects. */
  readonly fetch?: Fetch;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

export function checkedUrl(address: string, options: ConnectionOptions): URL {
  if (!URL.canParse(address) || !/^https?:\/\//i.test(address)) throw new CannotCheckError(`"${address}" is not an http:// or https:// address.`);
  const url = new URL(address);
  if (url.username || url.password) throw new CannotCheckError("The address holds a user name or password. Send them in an Authorization header instead.");
  if (!LOOPBACK.test(url.hostname) && !options.allowRemote) {
    throw new CannotCheckError(`${url.hostname} is not loopback. A check sends thousands of requests, so allow it with --allow-remote (allowRemote) if the site is yours to test.`);
  }
  url.hash = "";
  return url;
}

export function httpSettings(url: URL, options: ConnectionOptions, identity: Identity = options): HttpSettings {
  const headers: Record<string, string> = {};
  for (const [name, value] of Object.entries(identity.headers ?? {})) headers[name.toLowerCase()] = value;
  const cookies = [headers.cookie, ...Object.entries(identity.cookies ?? {}).map(([name, value]) => `${name}=${value}`)].filter(Boolean);
  if (cookies.length > 0) headers.cookie = cookies.join("; ");
  return {
    origin: url.origin,
    headers,
    fetch: options.fetch ?? ((request) => fetch(request)),
    timeoutSeconds: options.timeout ?? 15,
    maxReplyBytes: options.maxReplyBytes ?? 16 * 1024 * 1024,
  };
}
