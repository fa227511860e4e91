// One user's sign-in, which all the pages of a run share.
import { samePage } from "../../page/wire/address.js";
import { excerpt } from "../../page/wire/error-page.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import type { HttpTransport } from "../../page/wire/http-transport.js";
import { type Attempt, attemptByForm, attemptByFunction, type Pass } from "./attempt.js";
import { patternOf } from "./password.js";
import type { SignInForm, SignInFunction } from "./sign-in-options.js";
import { isOfferedMore, type Login, outranks, type AccessLevel, standingAt } from "./standing.js";

type Method = Required<SignInForm> | SignInFunction;

/** How the page that needs the sign-in reaches the site. */
export interface SiteAccess {
  /** With no pass, a stranger. */
  connect(pass?: Pass): HttpTransport;
  redact(text: string): string;
}

/** An address at which the user and a stranger are treated differently. */
interface Proof {
  readonly url: string;
  readonly user: AccessLevel;
  readonly stranger: AccessLevel;
}

const MAX_COMPLAINT_LENGTH = 200;
const ONLY_ONCE = "It was not tried again, so that the account is not locked.";

const withoutSession = (pass: Pass): Pass => ({ ...pass, session: [] });

/** The accounts of a run. */
export class Accounts {
  readonly #known: { readonly key: string; readonly by: unknown; readonly account: Account }[] = [];

  get all(): Account[] {
    return this.#known.map(({ account }) => account);
  }

  of(method: Method, origin: string): Account {
    const by = typeof method === "function" ? method : undefined;
    const key = by ? origin : JSON.stringify(method);
    const known = this.#known.find((one) => one.key === key && one.by === by);
    if (known) return known.account;
    const account = new Account(method);
    this.#known.push({ key, by, account });
    return account;
  }
}

/** The password is sent a second time only once it has been seen to work. */
export class Account {
  /** Once set, nobody signs in any more. */
  failure: CannotCheckError | undefined;
  readonly #method: Method;
  readonly #passwords = new Map<string, RegExp>();
  /** Where a function is given its tab, each time. */
  #entrance: string | undefined;
  #first: Attempt | undefined;
  #pass: Promise<Pass> | undefined;
  #proof: Proof | undefined;
  /** Whether the ticket alone is not enough, so that each visitor must sign in. */
  #needsSession = false;
  #hasRepeated = false;

  constructor(method: Method) {
    this.#method = method;
    if (typeof method !== "function") this.#hide(method.password);
  }

  get passwordPatterns(): RegExp[] {
    return [...this.#passwords.values()];
  }

  get login(): Login {
    return this.#first?.login ?? (typeof this.#method === "function" ? {} : { page: this.#method.path });
  }

  /** The page that signing in leads to. */
  get landing(): string | undefined {
    return this.#first?.landing;
  }

  /** Whether it signed in, and no page has shown that this made a difference. */
  get isInDoubt(): boolean {
    return this.#first !== undefined && !this.#proof && !this.failure;
  }

  /** What the user can expect of a page that has not been opened yet. Nothing, while the sign-in is in doubt. */
  get usualStanding(): AccessLevel | undefined {
    if (!this.#proof) return undefined;
    const { user, stranger } = this.#proof;
    return { reception: "shown the page", signOuts: user.signOuts > stranger.signOuts ? 1 : 0, offers: 0 };
  }

  isLoginPage(url: string): boolean {
    const pages = [this.login.page, typeof this.#method === "function" ? undefined : this.#method.path];
    return pages.some((page) => page !== undefined && samePage(page, url));
  }

  /** Whether a value is the user's name or password. */
  isCredential(value: string): boolean {
    const { user, password } =
      typeof this.#method === "function" ? { user: undefined, password: undefined } : this.#method;
    return value === password || this.#passwords.has(value) || value.trim().toLowerCase() === user?.toLowerCase();
  }

  /** For a fresh visitor, who is about to open `url`. */
  async passFor(url: string, line: SiteAccess): Promise<Pass> {
    const pass = await (this.#pass ??= this.#unlessFailed(line, () => this.#signInFirst(url, line)));
    if (this.failure) throw this.failure;
    return this.#needsSession ? this.#signInAgain(url, line) : withoutSession(pass);
  }

  /** For a visitor who got less at `url` than was expected. Tells whether a new pass would do better. */
  async wouldDoBetter(url: string, line: SiteAccess, used: Pass, seen: AccessLevel): Promise<boolean> {
    const current = this.#pass as Promise<Pass>;
    const whole = await current;
    if (this.#needsSession && used.session.length === 0 && whole.session.length > 0) return true;
    if (!this.#needsSession) {
      if (whole.ticket !== used.ticket) return true;
      if (await this.#helpsToHaveSession(url, line, whole, seen)) return true;
    }
    if (!this.#proof) {
      const stranger = await this.#standing(url, line);
      if (isOfferedMore(seen, stranger)) this.#proof = { url, user: seen, stranger };
      return false;
    }
    if (await this.#isInForce(used, line)) return false;
    if (!this.#needsSession && this.#pass === current) this.#pass = this.#signInAgain(url, line);
    await this.#pass;
    return true;
  }

  async #helpsToHaveSession(url: string, line: SiteAccess, whole: Pass, seen: AccessLevel): Promise<boolean> {
    if (whole.session.length === 0) return false;
    const user = await this.#standing(url, line, whole);
    if (!isOfferedMore(user, seen)) return false;
    // One stumble of the server's must not cost a sign-in for every visit from now on.
    if (!isOfferedMore(user, await this.#standing(url, line, withoutSession(whole)))) return false;
    this.#proof ??= { url, user, stranger: seen };
    this.#needsSession = true;
    return true;
  }

  async #signInFirst(url: string, line: SiteAccess): Promise<Pass> {
    const { pass, landing, login, complaint } = (this.#first = await this.#attempt(url, line));
    const proof = (this.#proof = await this.#findProof([url, landing, login.page], line, pass));
    if (proof && pass.session.length > 0) {
      const ticketAlone = await this.#standing(proof.url, line, withoutSession(pass));
      this.#needsSession = outranks(proof.user, ticketAlone) || !outranks(ticketAlone, proof.stranger);
    }
    if (proof) return pass;
    if (complaint !== undefined) throw this.#refusal(complaint, line);
    if (pass.ticket.length === 0 && (await this.#standing(url, line, pass)).reception === "turned away")
      throw new CannotCheckError(`${new URL(url).pathname} still turns the visitor away. ${ONLY_ONCE}`);
    return pass;
  }

  async #findProof(urls: readonly (string | undefined)[], line: SiteAccess, pass: Pass): Promise<Proof | undefined> {
    for (const url of new Set(urls.flatMap((one) => one ?? []))) {
      const [user, stranger] = [await this.#standing(url, line, pass), await this.#standing(url, line)];
      if (outranks(user, stranger)) return { url, user, stranger };
    }
    return undefined;
  }

  /** One that ends as the first did has worked. The first repeat is put to the proof all the same. */
  #signInAgain(url: string, line: SiteAccess): Promise<Pass> {
    return this.#unlessFailed(line, async () => {
      const { pass, landing, complaint } = await this.#attempt(url, line);
      const usual = this.#first?.landing;
      const endsAsUsual =
        complaint === undefined && landing !== undefined && usual !== undefined && samePage(landing, usual);
      if (!(this.#hasRepeated && endsAsUsual) && !(await this.#isInForce(pass, line)))
        throw this.#refusal(complaint, line, "It worked at first, but no longer does.");
      this.#hasRepeated = true;
      return pass;
    });
  }

  async #isInForce(pass: Pass, line: SiteAccess): Promise<boolean> {
    const { url, user, stranger } = this.#proof as Proof;
    const standing = await this.#standing(url, line, pass);
    return outranks(user, stranger) ? outranks(standing, stranger) : isOfferedMore(standing, stranger);
  }

  #standing(url: string, line: SiteAccess, pass?: Pass): Promise<AccessLevel> {
    return standingAt(url, line.connect(pass), this.login);
  }

  #attempt(url: string, line: SiteAccess): Promise<Attempt> {
    return typeof this.#method === "function"
      ? attemptByFunction(this.#method, line.connect(), (this.#entrance ??= url), (password) => this.#hide(password))
      : attemptByForm(this.#method, line.connect());
  }

  #refusal(
    complaint: string | undefined,
    line: SiteAccess,
    how = "The page asks for the password again.",
  ): CannotCheckError {
    // It is cut short only once it has been redacted, since half a password cannot be recognised.
    const says = complaint ? ` It says: "${excerpt(line.redact(complaint), MAX_COMPLAINT_LENGTH)}"` : "";
    return new CannotCheckError(`${how}${says} ${ONLY_ONCE}`);
  }

  async #unlessFailed(line: SiteAccess, signIn: () => Promise<Pass>): Promise<Pass> {
    if (this.failure) throw this.failure;
    try {
      return await signIn();
    } catch (error) {
      const who = typeof this.#method === "function" ? "with the signIn function" : `as ${this.#method.user}`;
      const why = error instanceof Error ? error.message : String(error);
      throw (this.failure ??= new CannotCheckError(`The sign-in ${who} failed. ${line.redact(why)}`, {
        reason: "sign-in-failed",
      }));
    }
  }

  /** To hide "admin" or "password" wherever a site uses the word would spoil the report, and give it away too. */
  #hide(password: string): void {
    const user = typeof this.#method === "function" ? "" : this.#method.user;
    const isPlainWord = [user.toLowerCase(), "admin", "password"].includes(password.toLowerCase());
    if (!isPlainWord && !this.#passwords.has(password)) this.#passwords.set(password, patternOf(password));
  }
}
