// What an address says about the page behind it.
import { NotSentError } from "./errors.js";
import { ADDRESS_WORDS } from "../words.js";

/** Cookieless sessions and tickets, such as "/(S(abc))". */
const COOKIELESS = /\/\((?:[a-z]\([^/()]*\))+\)(?=\/)/i;

export function withoutCookieless(address: string): string {
  return address.includes("/(") ? address.replace(COOKIELESS, "") : address;
}

function pageName(url: string): string {
  return withoutCookieless(new URL(url).pathname)
    .toLowerCase()
    .replace(/\.aspx(?:\/.*)?$/, "")
    .replace(/\/(?:default|index)?$/, "");
}

/** IIS ignores case, serves a folder's default page, may drop the extension, and gives a page the path after it. */
export function samePage(left: string, right: string): boolean {
  return left === right || pageName(left) === pageName(right);
}

export function namesSignIn(url: string): boolean {
  return ADDRESS_WORDS.signIn.test(new URL(url).pathname.replace(ADDRESS_WORDS.likeSignIn, ""));
}

export function namesSignOut(url: string): boolean {
  const { pathname, search } = new URL(url);
  return ADDRESS_WORDS.signOut.test(pathname + search.replace(/returnurl=[^&]*/i, ""));
}

/**
 * Whether a request for `from` that ends at `url` has failed. Custom errors add `aspxerrorpath`, unless their address
 * has a query of its own. That page, and a site's own handler, are known only by name.
 */
export function namesErrorPage(url: string, from: string): boolean {
  if (samePage(url, from)) return false;
  const { pathname, search, searchParams } = new URL(url);
  if (/[?&]aspxerrorpath=/i.test(search) || ADDRESS_WORDS.errorPage.test(pathname)) return true;
  // The pages of an error log lead to each other.
  if (ADDRESS_WORDS.errorLog.test(new URL(from).pathname)) return false;
  // One page may show any of the site's texts, and be told by its query which file to show.
  const files = [...searchParams.values()].filter((value) => /\.\w+$/.test(value));
  return (
    ADDRESS_WORDS.errorInFolder.test(pathname) ||
    ADDRESS_WORDS.errorStatus.test(search) ||
    files.some((file) => ADDRESS_WORDS.errorPage.test(`/${file}`))
  );
}

export function resolveAddress(address: string, base: string): string {
  if (!URL.canParse(address, base)) throw new NotSentError("The page leads to an address that is not valid.");
  const url = new URL(address, base);
  url.hash = "";
  return url.href;
}
