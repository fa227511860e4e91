// Opens an address once, to see what it is and where it leads.
import { createHash } from "node:crypto";
import { namesSignIn, samePage } from "../page/wire/address.js";
import { buildErrorIn } from "../page/wire/build-errors.js";
import { shownText } from "../page/dom/dom.js";
import { serverErrorFrom } from "../page/wire/error-page.js";
import { CannotCheckError, LeftOriginError, NotSentError, ServerError } from "../page/wire/errors.js";
import { refuseQuietError, showsStackTrace } from "../page/wire/quiet-errors.js";
import { type PageDocument, readDocument } from "../page/dom/read-document.js";
import { type Screen, screenOf } from "../page/dom/screen.js";
import { postsTo } from "../page/wire/submission.js";
import type { Submission, Transport } from "../page/wire/transport.js";
import { ADDRESS_WORDS } from "../page/words.js";
import { Connection, type InRun } from "../hosts/http/connection.js";
import { type ReplyOrError, answerTo, standingIn } from "../hosts/http/standing.js";
import type { PageOptions } from "../suite/options.js";
import { addressOf, pageOf } from "./addresses.js";
import { whyLeftAlone } from "./caution.js";
import { type Link, linksIn, plainLink } from "./links.js";
import { withoutNumbers } from "../page/identity/families.js";

export type Opening = { readonly links: readonly Link[] } & (
  | {
      readonly is: "form";
      /** The page that answered, which behind a rewritten address is another. */
      readonly action: string;
      /** The same for forms that offer the same. */
      readonly signature: string;
      /** Which boxes come with text. An editor that is filled in is not the same as a blank one. */
      readonly filling: string;
      /** The same for pages that read the same. */
      readonly wording: string;
    }
  | { readonly is: "crash"; readonly message: string }
  | { readonly is: "redirect"; readonly to: string; readonly hasForm: boolean }
  | { readonly is: "missing" }
  /** Something is in the way, such as a login. The check will say what. */
  | { readonly is: "barred" }
  | { readonly is: "nothing to check"; readonly reason: string }
);

const BARRED: Opening = { is: "barred", links: [] };
const nothing = (reason: string, links: readonly Link[] = []): Opening => ({ is: "nothing to check", reason, links });

class RedirectNotFollowed extends NotSentError {
  constructor(reason: string) {
    super(`it redirects to an address that is not followed: ${reason}`);
  }
}

export async function openOnce(url: string, options: PageOptions, inRun: InRun): Promise<Opening> {
  const connection = new Connection(url, options, inRun, (submission) => {
    const reason = submission.url === url ? undefined : whyRedirectIsLeft(submission.url, url, options);
    if (reason !== undefined) throw new RedirectNotFollowed(reason);
  });
  try {
    const opening = await openAs(connection.newVisitor(0), url, connection);
    const links = [...opening.links, ...(await linksBehindLogin(connection))];
    // A piece of a text keeps the whole text in memory.
    return structuredClone({ ...opening, links });
  } catch (error) {
    if (error instanceof CannotCheckError) return BARRED;
    throw error;
  } finally {
    connection.close();
  }
}

function whyRedirectIsLeft(to: string, from: string, options: PageOptions): string | undefined {
  return samePage(to, from) || namesSignIn(to) ? undefined : whyLeftAlone(plainLink(to), options);
}

/** An admin area may be linked from nowhere but the page that signing in leads to. */
async function linksBehindLogin(connection: Connection): Promise<Link[]> {
  const { url, accounts, isLoginPage } = connection;
  const signedIn = isLoginPage ? (await openAs(connection.newVisitor(0, true), url, connection)).links : [];
  const doors = accounts.flatMap(({ landing, login }) => [
    landing !== undefined && login.page !== undefined && samePage(landing, login.page) ? undefined : landing,
    login.page,
  ]);
  return [...signedIn, ...doors.flatMap((door) => (door && addressOf(door, url)) ?? []).map(plainLink)];
}

async function openAs(visitor: Transport, url: string, { accounts }: Connection): Promise<Opening> {
  const submission: Submission = { method: "GET", url, fields: [] };
  const answer = await answerTo(visitor.send(submission));
  if (answer instanceof Error) return withoutPage(answer);
  if (standingIn(answer, url, accounts[0]?.login ?? {}).reception === "turned away")
    return { ...BARRED, links: [plainLink(addressOf(answer.url, url) ?? url)] };
  if (answer.status === 500 && buildErrorIn(answer.body) !== undefined) return BARRED;
  if (answer.status === 404 || answer.status === 410 || answer.status === 500)
    return withoutPage(serverErrorFrom(answer.status, answer.body, submission));
  if (answer.status >= 300) return BARRED;
  if (answer.isDownload || answer.body.trim() === "")
    return nothing(answer.isDownload ? "it is not HTML" : "it is empty");
  const screen = screenOf(answer, readDocument(answer.body));
  try {
    refuseQuietError(screen, submission);
  } catch (error) {
    if (!(error instanceof ServerError)) throw error;
    // A page that is named as an error page may read like one. A stack trace is a crash, whatever the page is called.
    const isNamedSo = ADDRESS_WORDS.aboutErrors.test(new URL(url).pathname);
    if (!isNamedSo || showsStackTrace(screen.document)) return withoutPage(error);
    return nothing("it is an error page");
  }
  return shownAt(url, screen);
}

function withoutPage(error: Exclude<ReplyOrError, { body: string }>): Opening {
  if (error instanceof ServerError)
    return error.status < 500 ? { is: "missing", links: [] } : { is: "crash", message: error.message, links: [] };
  if (error instanceof RedirectNotFollowed) return nothing(error.message);
  if (!(error instanceof LeftOriginError)) return nothing("it redirects to an address that is not followed");
  const isLogin = URL.canParse(error.address) && error.address.startsWith("http") && namesSignIn(error.address);
  return isLogin ? BARRED : nothing("it redirects to another site");
}

function shownAt(url: string, screen: Screen): Opening {
  const { document } = screen;
  const [landing, target] = [addressOf(screen.url, url) ?? url, postsTo(screen)];
  const links = linksIn(document, screen.url);
  const action = target === undefined ? undefined : addressOf(target, url);
  const hasState = document.fields.some(({ name }) => name.startsWith("__"));
  const isPlainForm =
    document.form?.attribs.method?.toLowerCase() === "post" && action !== undefined && samePage(action, landing);
  const postsBack = action !== undefined && (hasState || isPlainForm);
  if (pageOf(landing) !== pageOf(url)) return { is: "redirect", to: landing, hasForm: postsBack, links };
  if (!postsBack) return nothing(document.form ? "it has no form that posts back" : "it has no form", links);
  return { is: "form", action, ...signatureOf(document), wording: wordingOf(document), links };
}

/** Numbers are left out, since clocks and counters change by themselves. */
function wordingOf({ root }: PageDocument): string {
  return createHash("sha256")
    .update(withoutNumbers(shownText(root)))
    .digest("base64");
}

function signatureOf({ items }: PageDocument): { signature: string; filling: string } {
  const offers = items.filter((item) => item.kind === "action" || item.kind === "field");
  const filled = offers.filter((item) => item.kind === "field" && item.role.startsWith("text") && item.initial !== "");
  const namesOf = (list: typeof offers): string =>
    [...new Set(list.map(({ name }) => withoutNumbers(name)))].sort().join();
  return { signature: namesOf(offers), filling: namesOf(filled) };
}
