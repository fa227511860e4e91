import { DocumentCache } from "../../page/dom/document-cache.js";
import { type Screen, screenOf } from "../../page/dom/screen.js";
import { namesSignIn, samePage } from "../../page/wire/address.js";
import { buildErrorIn, hostedObstacleIn } from "../../page/wire/build-errors.js";
import { namesException, serverErrorFrom } from "../../page/wire/error-page.js";
import { CannotCheckError, LeftOriginError, NotSentError, ServerError } from "../../page/wire/errors.js";
import { refuseQuietError } from "../../page/wire/quiet-errors.js";
import { isSignInForm } from "../../page/wire/sign-in.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import { type Dialect, OF_PAGES } from "../dialect.js";
import { type Abilities, type Host, OF_A_SERVER, type Site } from "../host.js";
import type { Setup } from "../setup.js";
import { Connection, type InRun, runOfOnePage, type VisitorOptions } from "./connection.js";
import { ownAddress } from "./own-address.js";

export interface SiteOptions extends VisitorOptions {
  /** Allows actions that look like writes, and posts to other pages. Sign-out is never allowed. */
  readonly writes?: boolean;
}

const SIGN_IN_ADVICE = "Give the headers or cookies of a visitor who is signed in, or use --sign-in (signIn).";
const NOT_FOR_USER = "It does so after the sign-in too, so the page may not be for this user.";
const WINDOWS_SIGN_IN =
  "The server asks for Windows authentication (Negotiate or NTLM), which no header or cookie can pass. On the copy " +
  "under test, turn on anonymous authentication, or turn on Basic authentication and send an Authorization header.";

/** Why the page cannot be checked. */
interface Obstacle {
  readonly says: string;
  /** The server wants a visitor who is signed in. Advice on that follows `says`. */
  readonly needsSignIn?: true;
  readonly isTooSlow?: true;
}

const STATUS_OBSTACLES: Readonly<Record<number, Obstacle>> = {
  401: { says: "The server asks for a sign-in (401).", needsSignIn: true },
  403: { says: "The server forbids access to the page (403).", needsSignIn: true },
  404: { says: "The page was not found (404)." },
  429: { says: "The server limits the rate of requests (429)." },
  502: { says: "The server is unavailable behind its gateway (502)." },
  503: { says: "The server is unavailable (503)." },
  504: { says: "The server is too slow for its gateway (504).", isTooSlow: true },
};
/** These say nothing about the page, whichever request they answer. */
const UNAVAILABLE = new Set([429, 502, 503, 504]);

/** A page on a server, by its address. Every request passes its guards. */
export class HttpHost implements Host {
  readonly has: Abilities = OF_A_SERVER;
  readonly dialect: Dialect = OF_PAGES;
  readonly allowsWrites: boolean;
  readonly identities: number;
  readonly url: string;
  readonly #connection: Connection;
  readonly #documents = new DocumentCache();
  /** Where the address led when it was first opened, and where that page's form goes. */
  #landing: { readonly url: string; readonly postsTo: string } | undefined;

  constructor(address: string, options: SiteOptions, inRun: InRun = runOfOnePage()) {
    this.#connection = new Connection(address, options, inRun, (submission) => this.#screen(submission));
    this.url = this.#connection.url;
    this.allowsWrites = options.writes === true;
    this.identities = this.#connection.identities;
  }

  /** A page that crashes on opening can be checked: that is for `no-crash` to report. */
  async setups(): Promise<Setup[]> {
    for (let turn = 0; turn < this.#connection.visitorCount; turn++) {
      await this.#open(this.#connection.newVisitor(turn), { method: "GET", url: this.url, fields: [] }).catch(
        (error: unknown) => {
          if (!(error instanceof ServerError)) throw error;
        },
      );
    }
    return [{}];
  }

  start(): Site {
    let visitors = 0;
    const newVisitor = (): Transport => {
      const transport = this.#connection.newVisitor(visitors++);
      let sent = 0;
      return {
        send: (submission) =>
          sent++ === 0 ? this.#open(transport, submission) : this.#continue(transport, submission),
        expireSession: () => transport.expireSession(),
      };
    };
    return { region: "", newVisitor };
  }

  redact(text: string): string {
    return this.#connection.redact(text);
  }

  async close(): Promise<void> {
    this.#connection.close();
  }

  #screen({ url, fields }: Submission): void {
    if (fields.length > 0 && !this.allowsWrites && !samePage(url, this.#landing?.postsTo ?? this.url)) {
      throw new NotSentError("The form would go to another page, and writes are not allowed.");
    }
  }

  async #continue(transport: Transport, submission: Submission): Promise<Reply> {
    const reply = await transport.send(submission);
    if (
      UNAVAILABLE.has(reply.status) &&
      !namesException(serverErrorFrom(reply.status, reply.body, submission).message)
    ) {
      throw this.#cannotCheck(STATUS_OBSTACLES[reply.status] as Obstacle);
    }
    // On a server, an action that needs a missing assembly is a crash. In a hosted folder the site is not to blame.
    const obstacle = reply.status === 500 ? hostedObstacleIn(reply.body) : undefined;
    const isOwn = samePage(reply.url, this.#landing?.postsTo ?? this.url);
    if (obstacle !== undefined)
      throw isOwn ? this.#cannotCheck({ says: obstacle }) : new NotSentError(this.redact(obstacle));
    // A link to a missing page is not this page's crash.
    if (reply.status === 404 && !isOwn) throw new NotSentError("The page leads to one that is missing.");
    return reply;
  }

  /** Every visitor's first page is looked at, since a sign-in may lapse or a server stop at any time. */
  async #open(transport: Transport, submission: Submission): Promise<Reply> {
    const reply = await transport.send(submission).catch((error: unknown) => {
      if (error instanceof LeftOriginError && isMoveToHttps(this.url, error.address))
        throw this.#cannotCheck({
          says: `The server redirects to https. Check that address instead: ${error.address}`,
        });
      if (error instanceof NotSentError)
        throw this.#cannotCheck({ says: `${error.message} If that is where visitors sign in:`, needsSignIn: true });
      throw error instanceof ServerError && error.status === 404
        ? this.#cannotCheck({ says: `The page was not found. ${error.message}` })
        : error;
    });
    const obstacle = this.#obstacleIn(reply, submission);
    if (obstacle) throw this.#cannotCheck(obstacle);
    if (!this.#landing && reply.status !== 500)
      await this.#land(transport, screenOf(reply, this.#documents.read(reply.body)), submission);
    return reply;
  }

  async #land(transport: Transport, screen: Screen, submission: Submission): Promise<void> {
    const { url, document } = screen;
    refuseQuietError(screen, submission);
    if (!document.form) {
      const page = samePage(url, this.url) ? "The page" : `The server redirects to ${new URL(url).pathname}, which`;
      throw this.#cannotCheck({ says: `${page} has no form, so there is nothing to post back.` });
    }
    const found = await ownAddress(screen, transport, this.#documents);
    if ("obstacle" in found) throw this.#cannotCheck({ says: found.obstacle });
    this.#landing = { url, postsTo: found.address };
  }

  #obstacleIn(reply: Reply, submission: Submission): Obstacle | undefined {
    const { status, url, challenge = "" } = reply;
    if (status === 500) {
      const buildError = buildErrorIn(reply.body);
      return buildError ? { says: buildError } : undefined;
    }
    // Where the server takes Basic or Bearer as well, a header will do.
    if (/\b(?:Negotiate|NTLM)\b/i.test(challenge) && !/\b(?:Basic|Bearer)\b/i.test(challenge))
      return { says: WINDOWS_SIGN_IN };
    if (status >= 300)
      return (
        STATUS_OBSTACLES[status] ?? {
          says: `The server answered with ${serverErrorFrom(status, reply.body, submission).message}`,
        }
      );
    if (reply.isDownload)
      return {
        says: `The reply is not an HTML page: it is ${status === 204 ? "empty" : `a download of type ${reply.type}`}.`,
      };
    const { pathname } = new URL(url);
    const hasMoved = !samePage(url, this.#landing?.url ?? this.url);
    const isLoginPage = this.#connection.isLoginPage || namesSignIn(this.url);
    const mayBeSignIn = !isLoginPage && /type\s*=\s*["']?password/i.test(reply.body);
    if (!isLoginPage && hasMoved && (namesSignIn(url) || /[?&]returnurl=/i.test(url))) {
      return { says: `The server redirects to a login page, ${pathname}.`, needsSignIn: true };
    }
    if (mayBeSignIn && isSignInForm(this.#documents.read(reply.body), url))
      return { says: "The server answers with a login page.", needsSignIn: true };
    if (!this.#landing || !hasMoved) return undefined;
    refuseQuietError(screenOf(reply, this.#documents.read(reply.body)), submission);
    return { says: `The address now leads to another page, ${pathname}.` };
  }

  #cannotCheck({ says, needsSignIn, isTooSlow }: Obstacle): CannotCheckError {
    const advice = this.#connection.signsIn ? NOT_FOR_USER : SIGN_IN_ADVICE;
    const cause = this.redact(needsSignIn ? `${says} ${advice}` : says);
    if (!this.#landing) return new CannotCheckError(cause, { reason: isTooSlow && "too-slow" });
    const lapse = needsSignIn
      ? "The sign-in was lost during the check, or one visitor has none."
      : "The check was cut short.";
    return new CannotCheckError(`${lapse} ${cause}`, { reason: "cut-short" });
  }
}

function isMoveToHttps(from: string, to: string): boolean {
  const [before, after] = [new URL(from), new URL(to)];
  const isElsewhere = namesSignIn(to) && !namesSignIn(from);
  return (
    before.protocol === "http:" && after.protocol === "https:" && after.hostname === before.hostname && !isElsewhere
  );
}
