// What an address says about the page behind it.
import { NotSentError } from "./errors.js";

/** Cookieless sessions and tickets, such as "/(S(abc))". */
const COOKIELESS = /\/\((?:[a-z]\([^/()]*\))+\)(?=\/)/i;
const SIGN_IN = /(?:log|sign)[-_]?(?:in|on)(?!g)|anmeld|\/(?:auth|sso|authenticate|authorize)(?:[./]|$)/i;
const SIGN_OUT = /(?:log|sign)[-_]?(?:out|off)|abmeld/i;
const ERROR_PAGE =
  /\/(?:(?:generic|general|custom|app|server|site|page|setup|default|unhandled)?[-_]?error[-_]?(?:page)?\d*|500|oops)(?:\.\w+){0,2}$/i;
/** A folder of errors may as well be a log, with a list and details, so the page in it counts too. */
const ERROR_IN_FOLDER =
  /\/(?:custom)?errors?(?:[-_]?pages)?\/(?:default|index|generic|general|unknown|internal\w*|\d{3})?(?:\.\w+)?$/i;
const ERROR_STATUS = /[?&](?:status(?:code)?|error(?:code)?|err)=500(?:&|$)/i;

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
  return SIGN_IN.test(new URL(url).pathname.replace(/(?:cata|b|dia|back)log|(?:as|de)sign/gi, ""));
}

export function namesSignOut(url: string): boolean {
  const { pathname, search } = new URL(url);
  return SIGN_OUT.test(pathname + search.replace(/returnurl=[^&]*/i, ""));
}

/**
 * Whether a request for `from` that ends at `url` has failed. Custom errors add `aspxerrorpath`, unless their address
 * has a query of its own. That page, and a site's own handler, are known only by name.
 */
export function namesErrorPage(url: string, from: string): boolean {
  if (samePage(url, from)) return false;
  const { pathname, search, searchParams } = new URL(url);
  if (/[?&]aspxerrorpath=/i.test(search) || ERROR_PAGE.test(pathname)) return true;
  // The pages of an error log lead to each other.
  if (/error/i.test(new URL(from).pathname)) return false;
  // One page may show any of the site's texts, and be told by its query which file to show.
  const files = [...searchParams.values()].filter((value) => /\.\w+$/.test(value));
  return (
    ERROR_IN_FOLDER.test(pathname) || ERROR_STATUS.test(search) || files.some((file) => ERROR_PAGE.test(`/${file}`))
  );
}

export function resolveAddress(address: string, base: string): string {
  if (!URL.canParse(address, base)) throw new NotSentError("The page leads to an address that is not valid.");
  const url = new URL(address, base);
  url.hash = "";
  return url.href;
}
