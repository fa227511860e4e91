// A visitor's transport that signs in before the first page, and again when the login has lapsed.
import type { HttpTransport } from "../../page/wire/http-transport.js";
import type { Reply, Submission, Transport } from "../../page/wire/transport.js";
import type { Account, SiteAccess } from "./account.js";
import type { Pass } from "./attempt.js";
import { answerTo, outranks, type AccessLevel, standingIn } from "./standing.js";

/** One for a login that turns out to need the session, and one for a login that has lapsed. */
const MAX_NEW_PASSES = 2;

interface SignedInSession {
  readonly pass: Pass;
  readonly transport: HttpTransport;
}

/** The visitors who open one page as one user. */
export class SignedInVisitors {
  readonly #account: Account;
  readonly #line: SiteAccess;
  /** How the page treats the user while the sign-in is in force. */
  #expected: AccessLevel | undefined;

  constructor(account: Account, line: SiteAccess) {
    this.#account = account;
    this.#line = line;
  }

  /**
   * A postback is never sent again: it may have had its effect, and where the login lives in the session, to be sent to
   * the login page is what a visitor meets when that ends.
   */
  newVisitor(): Transport {
    let visitor: { readonly page: string; holder: SignedInSession } | undefined;
    return {
      expireSession: () => visitor?.holder.transport.expireSession(),
      send: async (submission) => {
        const isFirst = !visitor;
        const own = (visitor ??= { page: submission.url, holder: await this.#holderFor(submission.url) });
        const opens = submission.url === own.page && submission.method === "GET" && submission.fields.length === 0;
        return opens ? this.#open(submission, own, isFirst) : own.holder.transport.send(submission);
      },
    };
  }

  async #holderFor(url: string): Promise<SignedInSession> {
    const pass = await this.#account.passFor(url, this.#line);
    return { pass, transport: this.#line.connect(pass) };
  }

  async #open(submission: Submission, visitor: { holder: SignedInSession }, isFirst: boolean): Promise<Reply> {
    const { url } = submission;
    for (let newPasses = 0; ; newPasses++) {
      const answer = await answerTo(visitor.holder.transport.send(submission));
      const seen = standingIn(answer, url, this.#account.login);
      const isSuspect = newPasses < MAX_NEW_PASSES && this.#isSuspect(seen, isFirst);
      if (isSuspect && (await this.#account.wouldDoBetter(url, this.#line, visitor.holder.pass, seen))) {
        visitor.holder = await this.#holderFor(url);
        continue;
      }
      if (isFirst) this.#expected = seen;
      if (answer instanceof Error) throw answer;
      return answer;
    }
  }

  /** Later in a visit, the visitor's own steps may have changed the page. A new session would hide that. */
  #isSuspect(seen: AccessLevel, isFirst: boolean): boolean {
    const expected = this.#expected ?? this.#account.usualStanding;
    if (!isFirst && seen.reception !== "turned away" && seen.reception !== "asked for the password") return false;
    return !expected || outranks(expected, seen);
  }
}
