// Which links a crawl leaves alone. Nothing can be observed of a link that is not followed, so words decide.
import { namesSignOut } from "../page/wire/address.js";
import type { RunOptions } from "../engine/visit/run.js";
import { ACTION_WORDS, COMMAND_WORDS, LINK_WORDS } from "../page/words.js";
import { decoded, hasParameters, INCIDENTAL_PARAMETER, pathOf, RECORD_ID } from "./addresses.js";
import type { Link } from "./links.js";

type Declared = Pick<RunOptions, "avoid" | "isWrite" | "notWrite">;

const FILE =
  /\.(?:css|js|json|map|xml|xsl|rss|txt|csv|pdf|rtf|docx?|xlsx?|pptx?|zip|gz|rar|7z|exe|msi|png|jpe?g|gif|bmp|ico|svg|webp|swf|mp[34]|wav|avi|wm[av]|woff2?|ttf)$/i;
/** Some of these act on a GET, as `trace.axd?clear=1` does, and none is a page. */
const SERVICE = /\.(?:axd|asmx|svc)(?:\/|$)/i;
const WRITES = [ACTION_WORDS.deletes, ACTION_WORDS.saves, ACTION_WORDS.submits, LINK_WORDS.changes];
/** A longer phrase is a title, such as "How to delete a file", unless it starts with the verb. */
const MAX_COMMAND_WORDS = 3;

/** Nothing, if it may be followed. */
export function whyLeftAlone(link: Link, { avoid, isWrite, notWrite }: Declared): string | undefined {
  const { pathname } = new URL(link.url);
  if (isNamedIn(avoid, link)) return "it is to be avoided";
  if (signsOut(link)) return "it looks like sign-out";
  if (SERVICE.test(pathname) || (FILE.test(pathname) && !/\.aspx\//i.test(pathname)))
    return "it is a file or a service";
  const writes = isNamedIn(isWrite, link) || (looksLikeWrite(link) && !isNamedIn(notWrite, link));
  return writes ? "it looks like a write" : undefined;
}

function isNamedIn(patterns: Declared["avoid"], { url, label }: Link): boolean {
  const texts = [label, decoded(pathOf(url).replace(/returnurl=[^&]*/i, ""))];
  const matches = (pattern: string | RegExp, text: string): boolean =>
    typeof pattern === "string" ? text.toLowerCase().includes(pattern.toLowerCase()) : text.search(pattern) >= 0;
  return patterns?.some((pattern) => texts.some((text) => matches(pattern, text))) === true;
}

function signsOut(link: Link): boolean {
  const { names, verbs } = phrasesOf(link);
  return namesSignOut(link.url) || [...names, ...verbs].some((phrase) => commands(phrase, ACTION_WORDS.signsOut));
}

function looksLikeWrite(link: Link): boolean {
  const { names, verbs } = phrasesOf(link);
  const namesRecord = hasParameters(link.url) || segmentsOf(link.url).some((segment) => RECORD_ID.test(segment));
  // "AddEntry.aspx?id=3" and "?do=update&id=3" are editors, if the link says "Edit".
  const mayOpenForm = !namesRecord || COMMAND_WORDS.edit.test(link.label);
  const phrases = mayOpenForm
    ? [...names, ...verbs].map((phrase) => without(phrase, [LINK_WORDS.opensForm, LINK_WORDS.noun]))
    : [...names.map((name) => without(name, [LINK_WORDS.noun])), ...verbs];
  return link.asks || phrases.some((phrase) => WRITES.some((words) => commands(phrase, words)));
}

/** `names` are of things, and may be nouns. `verbs` stand where a command would. */
function phrasesOf({ url, label, marks }: Link): { names: string[]; verbs: string[] } {
  const segments = segmentsOf(url).filter((segment) => !RECORD_ID.test(segment));
  const page = segments.findIndex((segment) => /\.aspx$/i.test(segment));
  const parameters = [...new URL(url).searchParams].filter(([name]) => !INCIDENTAL_PARAMETER.test(name));
  const values = parameters.map(([, value]) => value).filter((value) => /^[\p{L}_-]+$/u.test(value));
  const path = segments.slice(page).map((segment) => segment.replace(/\.\w+$/, ""));
  return {
    names: [...path, ...parameters.map(([name]) => name), ...marks].map(wordsOf),
    verbs: [label, ...values].map(wordsOf),
  };
}

function segmentsOf(url: string): string[] {
  return new URL(url).pathname.split("/").filter(Boolean).map(decoded);
}

/** Addresses are often written without capitals, as in "deleteuser". */
function wordsOf(text: string): string {
  return text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/\P{L}+/gu, " ")
    .trim()
    .toLowerCase()
    .replace(LINK_WORDS.runTogether, "$& ");
}

/** A word that is left out still counts, so that what is left of a title is no command. */
function without(phrase: string, patterns: readonly RegExp[]): string {
  return patterns.reduce((rest, pattern) => rest.replace(new RegExp(pattern, "giu"), "_"), phrase);
}

function commands(phrase: string, words: RegExp): boolean {
  const at = phrase.search(words);
  return at === 0 || (at > 0 && phrase.split(" ").length <= MAX_COMMAND_WORDS);
}
