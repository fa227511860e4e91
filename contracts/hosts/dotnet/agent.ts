import { sep } from "node:path";
import { UsageError } from "../../define/outcomes.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import { type Fault, HostStopped } from "../fault.js";
import { AgentProcess, type Answerer } from "./agent-process.js";
import type { Message } from "./messages.js";
import type { Toolchain } from "./toolchain.js";

/** What the agent lays out as a site in its temporary folder. */
export interface SitePlan {
  /** The user's files, by their paths within the site. */
  readonly files: Readonly<Record<string, string>>;
  /** The folder that those files are from. */
  readonly root: string | undefined;
  /** DLLs for its bin, which get their dependencies from `assemblyFolders`, and names of framework assemblies. */
  readonly assemblies: readonly string[];
  readonly assemblyFolders: readonly string[];
  readonly webConfig: string | undefined;
}

/** The processor time that a request may take before it counts as endless. */
const REQUEST_SECONDS = 5;
/** For the requests that compile markup. */
const PREPARING_SECONDS = 60;

/** That of any run, since symbols from the cache name the folder that they were compiled in. */
const SITE_FOLDER =
  /(?<=^|[\s('"])(?:[A-Z]:)?[\\/](?:(?! in )[^:\n])*?control-contracts-\w{6}[\\/]site[\\/](__markup\.ascx|web\.config)?/gim;

/** A site on .NET. Its process starts on demand, and again after it has been stopped. */
export class Agent {
  readonly #toolchain: Toolchain;
  readonly #program: string;
  readonly #plan: SitePlan;
  readonly #preparations = new Map<string, Message>();
  #process: AgentProcess | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  constructor(toolchain: Toolchain, program: string, plan: SitePlan) {
    this.#program = program;
    this.#toolchain = toolchain;
    this.#plan = plan;
  }

  /** The folder of the user's site, if the control belongs to one. */
  get usersRoot(): string | undefined {
    return this.#plan.root;
  }

  request<Reply>(message: Message, answer?: Answerer): Promise<Reply> {
    return this.#inTurn(() => this.#send(message, REQUEST_SECONDS, answer)) as Promise<Reply>;
  }

  /** Sends a request that later ones build on. A new process gets the latest of each name again. */
  prepare<Reply>(name: string, message: Message): Promise<Reply> {
    return this.#inTurn(async () => {
      const reply = await this.#send(message, PREPARING_SECONDS);
      this.#preparations.set(name, message);
      return reply as Reply;
    });
  }

  /** The next request is served by a new process. */
  restart(): Promise<void> {
    return this.#inTurn(() => this.#stop());
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#stop();
  }

  /** Names the user's files in place of the site's copies. */
  inUsersTerms(fault: Fault): Fault {
    const frames = fault.frames.map((frame) => this.#withUsersPaths(frame));
    return { ...fault, message: this.#withUsersPaths(fault.message), frames };
  }

  #inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  async #send(message: Message, seconds: number, answer?: Answerer): Promise<Message> {
    const running = this.#process ?? (await this.#start());
    try {
      return this.#accepted(await running.request({ ...message, seconds }, answer));
    } catch (error) {
      if (error instanceof UsageError || error instanceof CannotCheckError) throw error;
      await this.#stop();
      throw error instanceof HostStopped ? new HostStopped(this.inUsersTerms(error.fault)) : error;
    }
  }

  async #start(): Promise<AgentProcess> {
    if (this.#isClosed) throw new Error("The host has been closed.");
    const started = (this.#process = new AgentProcess(this.#toolchain, this.#program));
    try {
      for (const message of [this.#plan, ...this.#preparations.values()]) {
        this.#accepted(await started.request({ ...message, seconds: PREPARING_SECONDS }));
      }
      return started;
    } catch (error) {
      await this.#stop();
      throw error instanceof HostStopped ? new CannotCheckError(`.NET could not be started. ${error.message}`) : error;
    }
  }

  async #stop(): Promise<void> {
    const running = this.#process;
    this.#process = undefined;
    await running?.close();
  }

  #accepted(reply: Message): Message {
    if (typeof reply.refused !== "string") return reply;
    const reason = this.#withUsersPaths(reply.refused);
    throw reply.isMisuse ? new UsageError(reason) : new CannotCheckError(reason);
  }

  #withUsersPaths(text: string): string {
    const { root, webConfig = "web.config" } = this.#plan;
    return text.replace(SITE_FOLDER, (_, file?: string) => {
      if (file) return file === "web.config" ? webConfig : "markup";
      return root === undefined ? "" : root + sep;
    });
  }
}
