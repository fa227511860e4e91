// How a site treats a visitor at one address. Comparing two of these tells whether a sign-in is in force.
import { namesSignIn, samePage } from "../../page/wire/address.js";
import { NotSentError, ServerError } from "../../page/wire/errors.js";
import type { Reply, Transport } from "../../page/wire/transport.js";
import { ACTION_WORDS } from "../../page/words.js";

/** From the least to the most that a visitor can get. */
const RECEPTIONS = ["turned away", "error", "asked for the password", "sent elsewhere", "shown the page"] as const;

export interface AccessLevel {
  readonly reception: (typeof RECEPTIONS)[number];
  readonly signOuts: number;
  /** Inputs, postback links and mentions of the user. They also vary for other reasons. */
  readonly offers: number;
}

/** What is known of the login, once it has been used. */
export interface Login {
  readonly page?: string | undefined;
  readonly passwordNames?: readonly string[];
  readonly user?: string | undefined;
}

export type ReplyOrError = Reply | ServerError | NotSentError;

const SIGN_OUTS = new RegExp(ACTION_WORDS.signsOut, "giu");
const OFFERS = /<(?:input(?![^<>]*hidden)|select|textarea|button)\b|:__doPostBack\(/gi;

export function answerTo(request: Promise<Reply>): Promise<ReplyOrError> {
  return request.catch((error: unknown) => {
    if (error instanceof ServerError || error instanceof NotSentError) return error;
    throw error;
  });
}

export async function standingAt(url: string, transport: Transport, login: Login): Promise<AccessLevel> {
  return standingIn(await answerTo(transport.send({ method: "GET", url, fields: [] })), url, login);
}

/** It reads the text and does not parse it, since it looks at the first page of every visit. */
export function standingIn(answer: ReplyOrError, url: string, login: Login): AccessLevel {
  const body = answer instanceof Error ? "" : answer.body;
  const count = (pattern: RegExp): number => body.match(pattern)?.length ?? 0;
  const mentions = login.user === undefined ? 0 : body.split(login.user).length - 1;
  return { reception: receptionIn(answer, url, login), signOuts: count(SIGN_OUTS), offers: count(OFFERS) + mentions };
}

function receptionIn(answer: ReplyOrError, url: string, login: Login): AccessLevel["reception"] {
  if (answer instanceof Error) return answer instanceof ServerError ? "error" : "turned away";
  if (answer.status >= 400) return answer.status === 401 || answer.status === 403 ? "turned away" : "error";
  const hasMoved = !samePage(answer.url, url);
  const asks = asksForPassword(answer.body, login);
  const isAtLogin = namesSignIn(answer.url) || (asks && login.page !== undefined && samePage(answer.url, login.page));
  if (hasMoved && (isAtLogin || /[?&]returnurl=/i.test(answer.url))) return "turned away";
  return asks ? "asked for the password" : hasMoved ? "sent elsewhere" : "shown the page";
}

export function asksForPassword(html: string, { passwordNames = [] }: Login): boolean {
  const boxes = html.match(/<input\b[^<>]*type\s*=\s*["']?password[^<>]*/gi) ?? [];
  return boxes.some((box) => passwordNames.some((name) => box.includes(name)));
}

/** Whether the first visitor is plainly treated more like someone who is signed in than the second is. */
export function outranks(first: AccessLevel, second: AccessLevel): boolean {
  const [own, other] = [RECEPTIONS.indexOf(first.reception), RECEPTIONS.indexOf(second.reception)];
  if (first.reception === "turned away") return false;
  return own === other ? first.signOuts > second.signOuts : own > other;
}

/** The same, or else is offered more on the same page. */
export function isOfferedMore(first: AccessLevel, second: AccessLevel): boolean {
  const isAlike = first.reception === second.reception && first.reception === "shown the page";
  return outranks(first, second) || (isAlike && first.offers > second.offers);
}
