import { namesErrorPage } from "../../page/wire/address.js";
import { methodIn, ownPlacesIn } from "../../page/wire/stack-trace.js";
import type { Message } from "../dotnet/messages.js";
import { type Ending, type Launch, SiteProcess } from "./site-process.js";

export interface SiteRequest {
  readonly method: string;
  readonly rawUrl: string;
  readonly path: string;
  readonly pathInfo: string;
  readonly query: string;
  readonly serverName: string;
  readonly port: number;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  /** In base 64, as the reply's is. */
  readonly body: string;
  /** Makes ASP.NET read what all pages need, so that a mistake there shows at once. */
  readonly isFirst?: boolean;
}

export interface SiteReply {
  readonly status: number;
  readonly headers: readonly (readonly [string, string])[];
  readonly body: string;
  /** False if the site did not start. */
  readonly hasBegun: boolean;
  /** Why the page cannot be checked. */
  readonly obstacle?: string | null;
  /** The exception, if it is Mono's own doing. */
  readonly monoCrash?: string | null;
  /** The exception that ended the request, and its stack trace, whatever the site's error handler made of it. */
  readonly thrown?: string | null;
  /** What ended the request or its process, where the reply does not say. */
  readonly crash?: string;
}

interface QueuedRequest {
  readonly request: Message;
  readonly settle: (reply: SiteReply) => void;
  attempts: number;
}

/** ASP.NET ends a request after 110 seconds, but not in a debug build, and an endless loop would hold a core. */
const MAX_REQUEST_SECONDS = 300;
/** A site that restarts each time that it starts would otherwise be started for ever. */
const MAX_ATTEMPTS = 5;

/** The site's code, in one process after another: a restart or a crash costs only the requests that were running. */
export class RunningSite {
  readonly #launch: Launch;
  readonly #tell: (line: string) => void;
  readonly #pending = new Map<number, QueuedRequest>();
  readonly #toldErrors = new Set<string>();
  #process: SiteProcess | undefined;
  #lastId = 0;
  #isClosed = false;

  constructor(launch: Launch, tell: (line: string) => void) {
    this.#launch = launch;
    this.#tell = tell;
  }

  async serve(request: SiteRequest): Promise<SiteReply> {
    const id = ++this.#lastId;
    const timer = setTimeout(() => {
      this.#settle(id, crashed(`The request did not end within ${MAX_REQUEST_SECONDS} seconds.`));
      this.#process?.kill();
    }, MAX_REQUEST_SECONDS * 1000);
    try {
      const reply = await new Promise<SiteReply>((settle) => {
        this.#pending.set(id, { request: { ...request, id }, settle, attempts: 0 });
        this.#send(id);
      });
      if (reply.thrown && leadsToErrorPage(request, reply)) return { ...reply, crash: reply.thrown };
      this.#tellHiddenError(request, reply);
      return reply;
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    const last = this.#process;
    last?.kill();
    await last?.ended;
  }

  /** The site may have meant to carry on, so this is no finding. Messages vary, so it is once for a page and type. */
  #tellHiddenError({ path }: SiteRequest, { status, thrown, obstacle, monoCrash }: SiteReply): void {
    if (!thrown || status === 500 || obstacle || monoCrash) return;
    const kind = `${path} ${thrown.split(":")[0]}`;
    if (this.#toldErrors.has(kind)) return;
    this.#toldErrors.add(kind);
    this.#tell(`On ${path}, the site's error handler caught ${inOneLine(thrown)}`);
  }

  #send(id: number): void {
    const pending = this.#pending.get(id) as QueuedRequest;
    if (this.#isClosed) return this.#settle(id, notStarted("The host was closed."));
    if (++pending.attempts > MAX_ATTEMPTS) return this.#settle(id, notStarted("The site keeps restarting."));
    try {
      this.#process ??= this.#start();
      this.#process.send(pending.request);
    } catch (error) {
      this.#settle(id, notStarted((error as Error).message));
    }
  }

  #start(): SiteProcess {
    const started = new SiteProcess(this.#launch, (reply) => this.#settle(reply.id as number, reply as never));
    void started.ended.then((ending) => this.#carryOn(ending));
    return started;
  }

  #carryOn({ failedToStart, cause, cutShort }: Ending): void {
    this.#process = undefined;
    if (cause !== undefined && !failedToStart && !this.#isClosed)
      this.#tell(`The site's process ended: ${inOneLine(cause)}`);
    const why = cause ?? "The site restarted in the middle of the request.";
    for (const id of this.#pending.keys()) {
      if (failedToStart) this.#settle(id, notStarted(why));
      // A request that may have begun is never repeated, since it may have written.
      else if (cutShort?.includes(id) ?? true) this.#settle(id, crashed(why));
      else this.#send(id);
    }
  }

  #settle(id: number, reply: SiteReply): void {
    this.#pending.get(id)?.settle(reply);
    this.#pending.delete(id);
  }
}

function leadsToErrorPage({ rawUrl, port }: SiteRequest, { headers }: SiteReply): boolean {
  const from = `http://localhost:${port}${rawUrl}`;
  const [, to] = headers.find(([name]) => name.toLowerCase() === "location") ?? [];
  return to !== undefined && URL.canParse(to, from) && namesErrorPage(new URL(to, from).href, from);
}

function inOneLine(exception: string): string {
  const [message, ...frames] = exception.split(/\r?\n/);
  const [place] = [...ownPlacesIn(frames), ...frames.flatMap((frame) => methodIn(frame) ?? []).map((at) => `at ${at}`)];
  return [message, place].filter(Boolean).join(", ");
}

function crashed(crash: string): SiteReply {
  return { status: 500, headers: [], body: "", hasBegun: true, crash };
}

function notStarted(obstacle: string): SiteReply {
  return { status: 500, headers: [], body: "", hasBegun: false, obstacle };
}
