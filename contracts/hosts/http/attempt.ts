// One attempt to sign in, by the form or by the user's function.
import * as v from "valibot";
import { allOptional, objectOf } from "../../define/schemas.js";
import { openClient } from "../../page/client.js";
import { DocumentCache } from "../../page/dom/document-cache.js";
import { readDocument } from "../../page/dom/read-document.js";
import { serverErrorFrom } from "../../page/wire/error-page.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import type { Cookie, HttpTransport } from "../../page/wire/http-transport.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import { COOKIE_WORDS } from "../../page/words.js";
import { filledLoginForm, passwordNamesIn } from "./login-form.js";
import type { Identity } from "./settings.js";
import type { SignInForm, SignInFunction } from "./sign-in-options.js";
import { answerTo, asksForPassword, type Login, type ReplyOrError } from "./standing.js";

/** What a visitor shows to be taken for the user. */
export interface Pass {
  /** What the user's function returned. */
  readonly identity: Identity;
  /** The cookies that signing in brought. They outlive a session, and any number of visitors can share them. */
  readonly ticket: readonly Cookie[];
  /** The other cookies, which are one visitor's own. */
  readonly session: readonly Cookie[];
}

export interface Attempt {
  readonly pass: Pass;
  readonly login: Login;
  /** The page that signing in led to. */
  readonly landing: string | undefined;
  /** Set if the page still asks for the password: what it says that it did not say before. */
  readonly complaint: string | undefined;
}

const IDENTITY = objectOf(allOptional({ headers: v.unknown(), cookies: v.unknown() }));
/** ASP.NET's, under whatever name the site gives it. */
const SESSION_ID = /^(?:[a-z0-5]{24}|[A-F\d]{24})$/;

export async function attemptByForm(
  { path, user, password }: Required<SignInForm>,
  transport: HttpTransport,
): Promise<Attempt> {
  const opening: Submission = { method: "GET", url: path, fields: [] };
  const page = replyIn(await answerTo(transport.send(opening)), opening, "The login page does not open");
  const submission = filledLoginForm(page, user, password);
  if (!submission) throw new CannotCheckError(`${new URL(page.url).pathname} has no form with a password box.`);
  const login = { page: page.url, passwordNames: passwordNamesIn(page.body), user };
  const before = transport.cookies();
  const answer = await answerTo(transport.send(submission));
  const pass = passOf(before, transport.cookies(), {});
  // The site may accept the password, and then send the user to a page that is broken.
  const isBroken = answer instanceof Error || answer.status >= 400;
  if (isBroken && pass.ticket.length > 0) return { pass, login, landing: undefined, complaint: undefined };
  const reply = replyIn(answer, submission, "Sending the form failed");
  return { pass, login, landing: reply.url, complaint: complaintIn(reply, page, login) };
}

/** `hide` takes what the function types into password boxes. */
export async function attemptByFunction(
  signIn: SignInFunction,
  transport: HttpTransport,
  url: string,
  hide: (password: string) => void,
): Promise<Attempt> {
  let shown: Reply | undefined;
  let sent: { readonly from: Reply; readonly login: Login; readonly before: readonly Cookie[] } | undefined;
  const watched: Transport = {
    expireSession: () => transport.expireSession(),
    async send(submission) {
      if (!shown) return (shown = await openingOrBlank(transport, submission));
      const passwordNames = passwordNamesIn(shown.body);
      const typed = submission.fields.filter(([name, value]) => passwordNames.includes(name) && value !== "");
      for (const [, password] of typed) hide(password);
      if (typed.length > 0)
        sent = { from: shown, login: { page: shown.url, passwordNames }, before: transport.cookies() };
      const reply = await transport.send(submission);
      if (!submission.partial) shown = reply;
      return reply;
    },
  };
  const client = await openClient({ url, documents: new DocumentCache(), newVisitor: () => watched });
  const opened = transport.cookies();
  const identity = identityIn(await signIn(client));
  return {
    pass: passOf(sent?.before ?? opened, transport.cookies(), identity),
    login: sent?.login ?? {},
    landing: sent && shown?.url,
    complaint: sent && shown && complaintIn(shown, sent.from, sent.login),
  };
}

/** A function that only returns a header needs no page, and a stranger may well get none. */
async function openingOrBlank(transport: Transport, submission: Submission): Promise<Reply> {
  const answer = await answerTo(transport.send(submission));
  const isShown = !(answer instanceof Error) && answer.status < 400;
  return isShown ? answer : { status: 200, url: submission.url, type: "text/html", body: "" };
}

function identityIn(returned: unknown): Identity {
  if (returned == null) return {};
  if (v.is(IDENTITY, returned)) return returned;
  throw new CannotCheckError("The function must return nothing, or an object with headers or cookies.");
}

function replyIn(answer: ReplyOrError, submission: Submission, failure: string): Reply {
  if (!(answer instanceof Error) && answer.status < 400) return answer;
  const { message } = answer instanceof Error ? answer : serverErrorFrom(answer.status, answer.body, submission);
  throw new CannotCheckError(`${failure}: ${message.replace(/\.?$/, ".")}`);
}

/** Visitors who shared a session would see each other's state, so a cookie in doubt is the session's. */
function passOf(before: readonly Cookie[], after: readonly Cookie[], identity: Identity): Pass {
  const isSession = ({ name, value }: Cookie): boolean =>
    value === "" ||
    COOKIE_WORDS.session.test(name) ||
    SESSION_ID.test(value) ||
    before.some((old) => old.name === name && old.value !== "");
  return { identity, ticket: after.filter((cookie) => !isSession(cookie)), session: after.filter(isSession) };
}

function complaintIn(reply: Reply, form: Reply, login: Login): string | undefined {
  if (!asksForPassword(reply.body, login)) return undefined;
  const textsOf = ({ body }: Reply): string[] =>
    readDocument(body).items.flatMap((item) => (item.kind === "text" ? item.text : []));
  const old = new Set(textsOf(form));
  return textsOf(reply)
    .filter((text) => !old.has(text))
    .join(" ");
}
