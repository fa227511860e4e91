// When two addresses are one page.
import { withoutCookieless } from "../page/wire/address.js";
import { withoutNumbers } from "../page/identity/families.js";

/** A path's segment that names a record, as routes and rewritten addresses have. */
export const RECORD_ID: RegExp = /^(?:\d+|\{?[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}\}?)$/i;
/** These say where the visitor came from, or what the browser can do. */
export const INCIDENTAL_PARAMETER: RegExp = /^(?:returnurl|aspxautodetectcookiesupport|utm_\w+)$/i;

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Absolute, and without what belongs to one visit. Nothing, if it is no web address. */
export function addressOf(reference: string, base: string): string | undefined {
  const url = URL.canParse(reference, base) ? new URL(reference, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  return url.origin + withoutCookieless(url.pathname) + url.search;
}

export function pathOf(address: string): string {
  const { pathname, search } = new URL(address);
  return pathname + search;
}

/** The same for all spellings of one file's path. IIS ignores case, and serves a folder's default page. */
export function fileOf(address: string): string {
  const { origin, pathname } = new URL(address);
  const path = decoded(pathname)
    .toLowerCase()
    .replace(/\/{2,}/g, "/");
  return origin + path.replace(/(?<=\.aspx)\/.*/, "").replace(/(?<=\/)default\.aspx$/, "");
}

/** The same for all spellings of one address. */
export function spellingOf(address: string): string {
  const { origin, pathname } = new URL(address);
  const parameters = parametersOf(address).map(([name, value]) => `${name}=${value}`);
  return `${origin}${decoded(pathname).toLowerCase()}?${parameters.sort().join("&")}`;
}

/** The same for all the addresses of a page. */
export function pageOf(address: string): string {
  const { origin } = new URL(address);
  const segments = fileOf(address).slice(origin.length).split("/");
  return origin + segments.map((segment) => (RECORD_ID.test(segment) ? "#" : segment)).join("/");
}

/** The same for addresses that differ only in the values of their parameters. What follows ".aspx" is one. */
export function kindOf(address: string): string {
  const names = new Set(parametersOf(address).map(([name]) => withoutNumbers(name)));
  return `${pageOf(address)}${hasPathInfo(address) ? "/*" : ""}?${[...names].sort().join("&")}`;
}

/** Whether a folder in the path is a number, as in "/2010/11/Welcome.aspx". Such an address is seldom a file's. */
export function isUnderRecord(address: string): boolean {
  return new URL(address).pathname
    .split("/")
    .slice(0, -1)
    .some((segment) => RECORD_ID.test(segment));
}

/** The address with any other name in the place of the last one. */
export function withAnyName(address: string): string {
  const url = new URL(address);
  url.pathname = url.pathname.replace(/[^/]*?(?=(?:\.\w+)?\/?$)/, "*");
  return url.href;
}

export function hasParameters(address: string): boolean {
  return parametersOf(address).length > 0 || hasPathInfo(address);
}

export function hasPathInfo(address: string): boolean {
  return /\.aspx\/./i.test(new URL(address).pathname);
}

function parametersOf(address: string): [name: string, value: string][] {
  return [...new URL(address).searchParams]
    .filter(([name]) => !INCIDENTAL_PARAMETER.test(name))
    .map(([name, value]) => [name.toLowerCase(), value]);
}
