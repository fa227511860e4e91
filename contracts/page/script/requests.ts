// What a request of the page's own script is for, as far as its method, address and fields tell.
import { namesSignOut, samePage } from "../wire/address.js";
import { elementsUnder } from "../dom/dom.js";
import { isButton, labelOfClickable } from "../dom/read-actions.js";
import type { Screen } from "../dom/screen.js";
import { postsTo } from "../wire/submission.js";
import type { Submission } from "../wire/transport.js";
import { wordsOf } from "../actions/intent.js";
import { ACTION_WORDS, REQUEST_WORDS } from "../words.js";

export interface RequestReading {
  /** What the request is called: its method on the server, its command, or the control that it stands for. */
  readonly names: readonly string[];
  /** "elsewhere" is a post to another address that does not say that it only reads. */
  readonly purpose: "signs out" | "writes" | "elsewhere" | "reads";
}

const STATIC_FILE = /\.(?:js|css|png|gif|jpe?g|svg|ico|webp|woff2?|ttf|eot|html?)$|\/(?:Web|Script)Resource\.axd$/i;
const FRAMEWORK_COMMANDS = /^__(?:EVENTTARGET|EVENTARGUMENT|CALLBACKID|CALLBACKPARAM)$/;
const MAX_COMMAND_LENGTH = 200;

export function readRequest({ url, fields, asSent, method: usual }: Submission, screen: Screen): RequestReading {
  const { pathname, searchParams } = new URL(url);
  const method = asSent?.method ?? usual;
  const isSafe = method === "GET" || method === "HEAD";
  if (isSafe && STATIC_FILE.test(pathname)) return { names: [], purpose: "reads" };

  const own = [screen.url, postsTo(screen) ?? screen.url].map((address) => new URL(address));
  const query = [...searchParams].filter(([key, value]) => !own.some((page) => page.searchParams.get(key) === value));
  const isPageItself = own.some((page) => page.pathname.toLowerCase() === pathname.toLowerCase());
  const path = pathname.split("/").filter((part) => /\p{L}/u.test(part));
  const names = [
    ...(isPageItself
      ? []
      : path
          .slice(-2)
          .map((part) => part.replace(/\.\w+$/, ""))
          .slice(/\.\w+$/.test(pathname) ? -1 : 0)),
    ...query.map(([key]) => key),
    ...[...query, ...fields].flatMap(([key, value]) => (isCommand(key) ? value.slice(0, MAX_COMMAND_LENGTH) : [])),
    ...buttonsIn(fields, screen),
  ].filter(Boolean);

  const clues = names.map((name) => wordsOf(/^\w+\$-?\d+$/.test(name) ? name : name.slice(name.lastIndexOf("$") + 1)));
  const saysItReads = (clue: string): boolean => REQUEST_WORDS.reads.test(clue);
  const says = (pattern: RegExp): boolean => clues.some((clue) => !saysItReads(clue) && pattern.test(clue));
  if (namesSignOut(url) || says(ACTION_WORDS.signsOut)) return { names, purpose: "signs out" };
  // A page that is only opened may well be called Register or Post, but a handler that is asked to act is not.
  const acts = !isSafe || (asSent !== undefined && !/\.aspx$/i.test(pathname));
  const writing = [
    ACTION_WORDS.deletes,
    ACTION_WORDS.saves,
    ...(acts ? [ACTION_WORDS.submits, REQUEST_WORDS.writes] : []),
  ];
  if ((!isSafe && method !== "POST") || writing.some(says)) return { names, purpose: "writes" };
  const staysHere = own.some((page) => samePage(url, page.href));
  return { names, purpose: isSafe || staysHere || clues.some(saysItReads) ? "reads" : "elsewhere" };
}

function isCommand(key: string): boolean {
  return FRAMEWORK_COMMANDS.test(key) || REQUEST_WORDS.namesCommand.test(wordsOf(key));
}

/** The names and labels of the page's buttons that the fields press or name as their target. */
function buttonsIn(fields: Submission["fields"], { document }: Screen): string[] {
  if (fields.length === 0) return [];
  const named = new Set(fields.map(([key, value]) => (key === "__EVENTTARGET" ? value : key.replace(/\.[xy]$/, ""))));
  const target = fields.find(([key]) => key === "__EVENTTARGET")?.[1].replaceAll("$", "_");
  return elementsUnder(document.root)
    .filter((node) =>
      isButton(node)
        ? named.has(node.attribs.name ?? "\0")
        : node.name === "a" && !!target && node.attribs.id === target,
    )
    .flatMap((node) => [node.attribs.name ?? "", labelOfClickable(node)]);
}
