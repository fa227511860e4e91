import { namesSignIn, namesSignOut } from "../../page/wire/address.js";
import { NotSentError } from "../../page/wire/errors.js";
import { Sockets } from "../../page/wire/exchange.js";
import { type HttpSettings, HttpTransport } from "../../page/wire/http-transport.js";
import type { Submission, Transport } from "../../page/wire/transport.js";
import { type Account, Accounts } from "./account.js";
import type { Pass } from "./attempt.js";
import { SecretsAndPasswords } from "./password.js";
import { checkedUrl, type ConnectionOptions, credentialsIn, httpSettings, type Identity } from "./settings.js";
import { checkedSignIn, type SignIn } from "./sign-in-options.js";
import { SignedInVisitors } from "./signed-in.js";

export interface Visitor extends Identity {
  /** In place of the page's own `signIn`. */
  readonly signIn?: SignIn;
}

export interface VisitorOptions extends ConnectionOptions {
  /**
   * How each visitor signs in, on top of `headers` and `cookies`. With two or more, `users-isolated` can be checked on
   * a signed-in page.
   */
  readonly visitors?: readonly Visitor[];
  /** Signs each visitor in, and again when the login has expired. The login page itself is checked as a stranger. */
  readonly signIn?: SignIn;
}

/** What a page has from the run over many pages that it is part of. */
export interface InRun {
  readonly accounts: Accounts;
  /** Whether the kit started the server. Its port means nothing afterwards, so reports have only paths. */
  isHosted(address: string): boolean;
}

export const runOfOnePage = (): InRun => ({ accounts: new Accounts(), isHosted: () => false });

interface Person {
  readonly settings: HttpSettings;
  readonly account: Account | undefined;
}

/** The visitors of one address, with their credentials, and what must be kept out of reports. */
export class Connection {
  readonly url: string;
  /** The accounts that its visitors have. */
  readonly accounts: readonly Account[];
  /** Whether this is the page at which they sign in. */
  readonly isLoginPage: boolean;
  readonly #options: VisitorOptions;
  readonly #isHosted: boolean;
  readonly #people: readonly Person[];
  readonly #signedIn = new Map<Person, SignedInVisitors>();
  readonly #sockets = new Sockets();
  readonly #secrets = new SecretsAndPasswords(() => this.accounts.flatMap((account) => account.passwordPatterns));
  readonly #screen: (submission: Submission) => void;

  /** `screen` throws to stop a request of a visitor's. */
  constructor(
    address: string,
    options: VisitorOptions,
    inRun: InRun,
    screen: (submission: Submission) => void = () => undefined,
  ) {
    const url = checkedUrl(address, options);
    this.url = url.href;
    this.#options = options;
    this.#isHosted = inRun.isHosted(this.url);
    this.#screen = screen;
    const shared = this.#settingsOf(options);
    const visitors: readonly Visitor[] = options.visitors?.length ? options.visitors : [{}];
    this.#people = visitors.map(({ signIn = options.signIn, ...identity }) => ({
      settings: merged(shared, this.#settingsOf(identity).headers),
      account: signIn == null ? undefined : inRun.accounts.of(checkedSignIn(signIn, url), url.origin),
    }));
    this.accounts = [...new Set(this.#people.flatMap(({ account }) => account ?? []))];
    const hasFunction = visitors.some(({ signIn = options.signIn }) => typeof signIn === "function");
    this.isLoginPage =
      this.accounts.some((account) => account.isLoginPage(this.url)) || (hasFunction && namesSignIn(this.url));
  }

  get visitorCount(): number {
    return this.#people.length;
  }

  get signsIn(): boolean {
    return this.accounts.length > 0 && !this.isLoginPage;
  }

  /** How many people the visitors are. With 0, each is a stranger. */
  get identities(): number {
    const whoIs = ({ settings, account }: Person): unknown =>
      (this.signsIn && account) || credentialsIn(settings).sort().join();
    const people = new Set(this.#people.map(whoIs));
    return [...people].some(Boolean) ? people.size : 0;
  }

  /** The visitors take turns. */
  newVisitor(turn: number, signsIn: boolean = this.signsIn): Transport {
    const person = this.#people[turn % this.#people.length] as Person;
    const { settings, account } = person;
    if (!account || !signsIn) return new HttpTransport({ ...settings, screen: (sent) => this.#screenOwn(sent) });
    const line = {
      connect: (pass?: Pass) => this.#connect(settings, pass),
      redact: (text: string) => this.redact(text),
    };
    if (!this.#signedIn.has(person)) this.#signedIn.set(person, new SignedInVisitors(account, line));
    return (this.#signedIn.get(person) as SignedInVisitors).newVisitor();
  }

  redact(text: string): string {
    const redacted = this.#secrets.redact(text);
    if (!this.#isHosted) return redacted;
    const { origin, hostname, port } = new URL(this.url);
    // A page may also put its own address into a parameter.
    const host = new RegExp(`${hostname.replaceAll(".", "\\.")}(?::|%(?:25)*3a)${port}`, "gi");
    return redacted.replaceAll(`${origin}/`, "/").replace(host, "localhost");
  }

  close(): void {
    this.#sockets.close();
  }

  #settingsOf(identity: Identity): HttpSettings {
    return httpSettings(new URL(this.url), this.#options, this.#sockets, identity, this.#secrets);
  }

  /** The one who signs in may post to the login page, whichever page is being checked. */
  #connect(settings: HttpSettings, pass: Pass | undefined): HttpTransport {
    if (!pass) return new HttpTransport({ ...settings, screen: (sent) => this.#refuseSignOut(sent) });
    for (const { name, value } of [...pass.ticket, ...pass.session]) this.#secrets.addCookie(name, value);
    const cookie = pass.ticket.map(({ name, value }) => `${name}=${value}`).join("; ");
    const given = merged(merged(settings, this.#settingsOf(pass.identity).headers), { cookie });
    const transport = new HttpTransport({ ...given, screen: (sent) => this.#screenOwn(sent) });
    transport.addCookies(pass.session);
    return transport;
  }

  #screenOwn(submission: Submission): void {
    this.#refuseSignOut(submission);
    const isReal = ([, value]: readonly [string, string]): boolean =>
      this.accounts.some((account) => account.isCredential(value));
    if (this.isLoginPage && submission.fields.some(isReal))
      throw new NotSentError("The form holds the real user's name or password, and trying it could lock the account.");
    this.#screen(submission);
  }

  #refuseSignOut({ url }: Submission): void {
    if (namesSignOut(url) && !namesSignOut(this.url))
      throw new NotSentError("The page leads to an address that looks like sign-out.");
  }
}

function merged(settings: HttpSettings, headers: HttpSettings["headers"]): HttpSettings {
  const { cookie: first, ...own } = settings.headers;
  const { cookie: second, ...more } = headers;
  const cookie = [first, second].filter(Boolean).join("; ");
  return { ...settings, headers: { ...own, ...more, ...(cookie && { cookie }) } };
}
