import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clearTimeout, setTimeout } from "node:timers";
import { type Fault, HostStopped } from "../fault.js";
import { decodeMessage, encodeMessage, type Message } from "./messages.js";
import type { Toolchain } from "./toolchain.js";

/** Answers a question that the agent asks in the middle of a request. */
export type Answerer = (question: Message) => unknown;

interface PendingCall {
  resolve(reply: Message): void;
  reject(error: unknown): void;
  readonly answer: Answerer | undefined;
}

/** The agent's own watchdog waits five times a request's allowance. This is for an agent that has none left. */
const BACKSTOP_FACTOR = 8;
const EXIT_MILLISECONDS = 3000;
const KEPT_OUTPUT = 16_000;

/** One run of the agent, with a temporary folder that goes when it does. It takes one request at a time. */
export class AgentProcess {
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), "control-contracts-")));
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #ended: Promise<void>;
  #pending: PendingCall | undefined;
  #fault: Fault | undefined;
  #partialLine = "";
  #output = "";

  constructor({ mono }: Toolchain, program: string) {
    const [command = program, ...args] = [...(mono ? [mono, "--debug"] : []), program, this.#folder];
    this.#child = spawn(command, args, {
      cwd: this.#folder,
      env: { ...process.env, ...environmentIn(this.#folder, mono !== undefined) },
      // Ctrl-C would kill it outright. In a group of its own it sees its input end, and cleans up.
      detached: mono !== undefined,
      windowsHide: true,
    });
    const { stdin, stdout, stderr } = this.#child;
    stdout.setEncoding("utf8").on("data", (chunk: string) => this.#read(chunk));
    stderr.setEncoding("utf8").on("data", (chunk: string) => this.#keep(chunk));
    // A write fails when the agent has died, which its exit reports.
    stdin.on("error", () => undefined);
    this.#child.once("exit", () => this.#kill());
    this.#ended = new Promise<string>((resolve) => {
      this.#child.once("error", ({ message }) => resolve(message));
      this.#child.once("close", (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((how) => this.#cleanUp(how));
    for (const pipe of [stdin, stdout, stderr]) (pipe as Socket).unref();
    this.#child.unref();
  }

  /** The timer alone keeps Node alive meanwhile, so an idle agent does not. */
  async request(message: Message & { readonly seconds: number }, answer?: Answerer): Promise<Message> {
    if (this.#fault) throw new HostStopped(this.#fault);
    const patience = message.seconds * BACKSTOP_FACTOR;
    const timer = setTimeout(() => {
      this.#stop({ message: `The .NET process did not answer within ${patience} seconds.`, frames: [] });
      this.#kill();
    }, patience * 1000);
    try {
      return await new Promise((resolve, reject) => {
        this.#child.stdin.write(encodeMessage(message));
        this.#pending = { resolve, reject, answer };
      });
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    this.#stop({ message: "The host was closed.", frames: [] });
    const timer = setTimeout(() => this.#kill(), EXIT_MILLISECONDS);
    this.#child.ref();
    this.#child.stdin.end();
    await this.#ended;
    clearTimeout(timer);
  }

  #read(chunk: string): void {
    const lines = chunk.split("\n");
    lines[0] = this.#partialLine + lines[0];
    this.#partialLine = lines.pop() ?? "";
    for (const line of lines) {
      const message = decodeMessage(line);
      if (message) this.#receive(message);
      else if (line !== "") this.#keep(`${line}\n`);
    }
  }

  #receive(message: Message): void {
    const pending = this.#pending;
    if (message.stopped) return this.#stop(message.stopped as Fault);
    if (message.question === undefined) {
      this.#pending = undefined;
      return pending?.resolve(message);
    }
    try {
      this.#child.stdin.write(encodeMessage({ answer: pending?.answer?.(message) }));
    } catch (error) {
      // The agent is waiting for an answer that will not come.
      pending?.reject(error);
      this.#kill();
    }
  }

  #keep(text: string): void {
    this.#output = (this.#output + text).slice(-KEPT_OUTPUT);
  }

  #stop(fault: Fault): void {
    this.#fault ??= fault;
    this.#pending?.reject(new HostStopped(this.#fault));
    this.#pending = undefined;
  }

  /** Its group holds whatever it started, which would otherwise keep the pipes open. */
  #kill(): void {
    const { pid, stdout, stderr } = this.#child;
    try {
      if (pid !== undefined && process.platform !== "win32") process.kill(-pid, "SIGKILL");
      else this.#child.kill("SIGKILL");
    } catch {
      // Nothing was left.
    }
    const letGo = setTimeout(() => [stdout, stderr].forEach((pipe) => pipe.destroy()), EXIT_MILLISECONDS);
    void this.#ended.then(() => clearTimeout(letGo));
  }

  async #cleanUp(how: string): Promise<void> {
    this.#stop(deathFrom(this.#output, how));
    await rm(this.#folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}

/** Whatever the runtime writes then lands in the folder. */
export function environmentIn(folder: string, isMono: boolean): Record<string, string> {
  const temporary = { TMPDIR: folder, TMP: folder, TEMP: folder };
  if (!isMono) return temporary;
  return {
    ...temporary,
    HOME: folder,
    XDG_CONFIG_HOME: folder,
    XDG_DATA_HOME: folder,
    MONO_REGISTRY_PATH: folder,
    MONO_DISABLE_SHARED_AREA: "1",
    // Otherwise a crash starts a debugger, and a new file restarts the site.
    MONO_DEBUG: "no-gdb-backtrace",
    MONO_MANAGED_WATCHER: "disabled",
    // These two halve the time that a page spends in the runtime.
    MONO_THREADS_SUSPEND: "preemptive",
    MONO_GC_PARAMS: "nursery-size=16m",
  };
}

export function deathFrom(output: string, how: string): Fault {
  const frames = [...new Set(output.match(/(?<=^\s+)at (?!System\.|ControlContracts\.|[(<])\S.*$/gm))].slice(0, 4);
  if (/stack ?overflow/i.test(output))
    return { message: "System.StackOverflowException: The stack overflowed.", frames };
  const lastWords = output.trim().split("\n").at(-1)?.slice(0, 200);
  return { message: `The .NET process ended (${how}).${lastWords ? ` It last wrote: ${lastWords}` : ""}`, frames };
}
