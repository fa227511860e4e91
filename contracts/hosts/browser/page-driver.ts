// One page of the browser, driven over the DevTools protocol. Playwright's own routing would let a redirect through
// unseen, and its events are in no order with the answers to calls, which knowing that a page is at rest depends on.
import type { BrowserContext, CDPSession } from "playwright-core";
import { NotSentError, ScriptError } from "../../page/wire/errors.js";
import type { Remote, Signal } from "./page/remote.js";
import { PAGE_SCRIPT, REMOTE, SIGNAL } from "./page-script.js";

export interface Intercepted {
  /** "Page" is the top frame's own document. The rest are the protocol's resource types, such as "XHR". */
  readonly type: string;
  readonly url: string;
  readonly method: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array | undefined;
}

export interface InterceptedResponse {
  readonly status: number;
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly body: Uint8Array;
}

/** Who the page belongs to for now. */
export interface PageOwner {
  /** Nothing refuses the request. It never rejects. */
  answer(request: Intercepted): Promise<InterceptedResponse | undefined>;
  hear(signal: Signal | { readonly error: string } | { readonly socket: string }): void;
}

interface Paused {
  readonly requestId: string;
  readonly networkId?: string;
  readonly frameId: string;
  readonly resourceType: string;
  readonly request: {
    readonly url: string;
    readonly method: string;
    readonly headers: Record<string, string>;
    readonly postDataEntries?: readonly { readonly bytes?: string }[];
  };
}

const NAVIGATION = "navigation";
/** The browser says when these have arrived, and of the others it may never. An intercepted `fetch` is an "XHR". */
const AWAITED_TO_THE_END = new Set(["XHR", "Script", "Stylesheet"]);
/** A page that polls never comes to rest. */
const MAX_ROUNDS = 12;
/** Time for an animation that starts when a reply has come. */
const AFTER_REPLY_MILLISECONDS = 450;
/** How long a request that the browser announced may take to arrive, before it is taken to have been dropped. */
const LOST_REQUEST_MILLISECONDS = 5000;

export class PageDriver {
  listener: PageOwner | undefined;
  /** False once a script has hung it, or the browser has ended. */
  isAlive = true;
  readonly #context: BrowserContext;
  readonly #session: CDPSession;
  readonly #topFrame: string;
  readonly #scriptSeconds: number;
  readonly #announced = new Set<string>();
  #answering = 0;
  #activity = 0;
  #onActivity: (() => void) | undefined;
  #nextPage: InterceptedResponse | undefined;
  #origin: string | undefined;

  private constructor(context: BrowserContext, session: CDPSession, topFrame: string, scriptSeconds: number) {
    this.#context = context;
    this.#session = session;
    this.#topFrame = topFrame;
    this.#scriptSeconds = scriptSeconds;
  }

  static async open(context: BrowserContext, scriptSeconds: number): Promise<PageDriver> {
    const page = await context.newPage();
    context.on("page", (popUp) => void popUp.close().catch(ignore));
    context.on(
      "dialog",
      (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(ignore),
    );
    const session = await context.newCDPSession(page);
    const { frameTree } = await session.send("Page.getFrameTree");
    const driver = new PageDriver(context, session, frameTree.frame.id, scriptSeconds);
    driver.#listen();
    await Promise.all([
      session.send("Page.enable"),
      session.send("Runtime.enable"),
      session.send("Network.enable", { maxTotalBufferSize: 1, maxResourceBufferSize: 1, maxPostDataSize: 1 }),
      session.send("Fetch.enable"),
      session.send("Runtime.addBinding", { name: SIGNAL }),
      session.send("Page.addScriptToEvaluateOnNewDocument", { source: PAGE_SCRIPT }),
    ]);
    return driver;
  }

  /** Shows a page that has been fetched already. */
  async load(url: string, page: InterceptedResponse): Promise<void> {
    this.#nextPage = page;
    this.#origin = new URL(url).origin;
    this.#announced.clear();
    await this.#unlessHung(this.#session.send("Page.navigate", { url }));
    await this.call("loaded");
  }

  /** Clears what the last visitor left. */
  async forget(): Promise<void> {
    this.listener = undefined;
    if (this.#origin === undefined) return;
    const storageTypes = "cookies,local_storage,indexeddb";
    await Promise.all([
      this.call("forget"),
      this.#session.send("Storage.clearDataForOrigin", { origin: this.#origin, storageTypes }),
    ]);
  }

  async call<Name extends keyof Remote>(
    name: Name,
    ...given: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    const expression = `${REMOTE}.${name}(...${JSON.stringify(given)})`;
    // A browser lets script play a video or use the clipboard only in answer to a visitor.
    const userGesture = name === "act";
    const { result, exceptionDetails } = await this.#unlessHung(
      this.#session.send("Runtime.evaluate", { expression, userGesture, awaitPromise: true, returnByValue: true }),
    );
    if (exceptionDetails)
      throw new NotSentError(`The browser could not read the page: ${describeException(exceptionDetails)}`);
    return result.value as Awaited<ReturnType<Remote[Name]>>;
  }

  /** Waits until no request is under way and no timer is due, or until `isLeaving`. */
  async settle(isLeaving: () => boolean): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      await this.#requestsEnded();
      if (isLeaving()) return;
      const before = this.#activity;
      await this.call("runTimers", round === 0 ? 0 : AFTER_REPLY_MILLISECONDS);
      if (this.#activity === before) return;
    }
    await this.#requestsEnded();
  }

  /** A JPEG, in base64. */
  async screenshot(): Promise<string> {
    return (await this.#unlessHung(this.#session.send("Page.captureScreenshot", { format: "jpeg", quality: 60 }))).data;
  }

  async close(): Promise<void> {
    this.isAlive = false;
    await this.#context.close().catch(ignore);
  }

  #listen(): void {
    const session = this.#session;
    const ended = ({ requestId }: { requestId: string }): void => this.#noteEnd(requestId);
    session.on("Page.frameRequestedNavigation", ({ frameId, url, disposition }) => {
      if (frameId === this.#topFrame && disposition === "currentTab" && url.startsWith("http"))
        this.#noteStart(NAVIGATION);
    });
    session.on("Network.requestWillBeSent", ({ requestId, type, loaderId, request }) => {
      // A worker's script has no loader, and its end is told to the worker.
      if (type !== "Document" && loaderId !== "" && request.url.startsWith("http")) this.#noteStart(requestId);
    });
    // A fetch that nothing reads never finishes. The page's clock waits for the body of one that is read.
    session.on("Network.responseReceived", (reply) => reply.type === "Fetch" && ended(reply));
    session.on("Network.loadingFinished", ended);
    session.on("Network.loadingFailed", ended);
    session.on("Network.webSocketCreated", ({ url }) => this.listener?.hear({ socket: url }));
    session.on("Fetch.requestPaused", (paused) => void this.#intercept(paused));
    session.on("Runtime.bindingCalled", ({ payload }) => this.listener?.hear(signalIn(payload)));
    session.on("Runtime.exceptionThrown", ({ exceptionDetails }) => {
      if (!this.#nextPage) this.listener?.hear({ error: describeException(exceptionDetails) });
    });
  }

  async #intercept({ requestId, networkId = "", frameId, resourceType, request }: Paused): Promise<void> {
    const type = resourceType === "Document" && frameId === this.#topFrame ? "Page" : resourceType;
    this.#answering += 1;
    const answer = await this.#answerTo(interceptedFrom(type, request));
    await (
      answer
        ? this.#session.send("Fetch.fulfillRequest", {
            requestId,
            responseCode: answer.status,
            responsePhrase: "Relayed",
            responseHeaders: answer.headers.map(([name, value]) => ({ name, value })),
            body: Buffer.from(answer.body).toString("base64"),
          })
        : // An aborted navigation leaves the page where it is.
          this.#session.send("Fetch.failRequest", { requestId, errorReason: type === "Page" ? "Aborted" : "Failed" })
    ).catch(ignore);
    this.#answering -= 1;
    this.#noteEnd(type === "Page" ? NAVIGATION : AWAITED_TO_THE_END.has(type) ? "" : networkId);
  }

  async #answerTo(request: Intercepted): Promise<InterceptedResponse | undefined> {
    const page = this.#nextPage;
    if (!page) return this.listener?.answer(request);
    // Anything else now is the last word of the page that is being replaced.
    if (request.type !== "Page") return undefined;
    this.#nextPage = undefined;
    return page;
  }

  #noteStart(request: string): void {
    if (this.#nextPage) return;
    this.#announced.add(request);
    this.#activity += 1;
  }

  #noteEnd(request: string): void {
    this.#announced.delete(request);
    this.#activity += 1;
    this.#onActivity?.();
  }

  async #requestsEnded(): Promise<void> {
    while (this.#announced.size > 0 || this.#answering > 0) {
      let timer: NodeJS.Timeout | undefined;
      const isLost = await new Promise<boolean>((resolve) => {
        this.#onActivity = () => resolve(false);
        timer = setTimeout(() => resolve(this.#answering === 0), LOST_REQUEST_MILLISECONDS);
      });
      clearTimeout(timer);
      if (isLost) this.#announced.clear();
    }
  }

  /** The time that a script spends waiting for the server is not its own. */
  async #unlessHung<T>(work: Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const hung = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        if (this.#answering > 0) return;
        void this.close();
        reject(new ScriptError(`A script was still running after ${this.#scriptSeconds} seconds.`, true));
      }, this.#scriptSeconds * 1000);
    });
    try {
      return await Promise.race([work, hung]);
    } catch (error) {
      if (error instanceof ScriptError) throw error;
      void this.close();
      throw new NotSentError(`The browser lost the page: ${(error as Error).message}`);
    } finally {
      clearInterval(timer);
    }
  }
}

/** What fails only because the page or the request has gone in the meantime. */
function ignore(): void {}

function interceptedFrom(type: string, { url, method, headers, postDataEntries }: Paused["request"]): Intercepted {
  return {
    type,
    url,
    method,
    headers: Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])),
    body: postDataEntries && Buffer.concat(postDataEntries.map(({ bytes = "" }) => Buffer.from(bytes, "base64"))),
  };
}

/** The page's own script could call the binding too, with anything. */
function signalIn(payload: string): Signal {
  try {
    const { cookie, declined } = JSON.parse(payload) as Record<string, unknown>;
    return typeof declined === "string" ? { declined } : { cookie: String(cookie ?? "") };
  } catch {
    return { cookie: "" };
  }
}

interface ExceptionDetails {
  readonly text: string;
  readonly url?: string;
  readonly lineNumber: number;
  readonly exception?: { readonly description?: string; readonly value?: unknown };
}

/** The message, and on a second line the place. */
function describeException({ text, url, lineNumber, exception }: ExceptionDetails): string {
  const [message] = String(exception?.description ?? exception?.value ?? text).split("\n");
  const place = url && URL.canParse(url) ? `\nat ${new URL(url).pathname}, line ${lineNumber + 1}` : "";
  return `${message}${place}`;
}
