import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { deathFrom, environmentIn } from "../dotnet/agent-process.js";
import { AGENT_REFERENCES, agentSources, compile, sourcesIn } from "../dotnet/compile.js";
import { decodeMessage, encodeMessage, type Message } from "../dotnet/messages.js";
import type { Toolchain } from "../dotnet/toolchain.js";

export interface Launch {
  readonly toolchain: Toolchain;
  readonly program: string;
  readonly workFolder: string;
  readonly site: string;
  readonly allowRemote: boolean;
}

export interface Ending {
  /** The site never got as far as taking requests. */
  readonly failedToStart: boolean;
  /** What ended it, unless ASP.NET chose to restart the site. */
  readonly cause: string | undefined;
  /** The requests that had begun, if the process lived to say. */
  readonly cutShort: readonly number[] | undefined;
}

const SERVER_FOLDER = fileURLToPath(new URL("server", import.meta.url));
/**
 * MonoSite.cs redirects methods, which it cannot if they were compiled ahead of time. And a method of Mono's that is
 * inlined would seem to throw in the site's code.
 */
const MONO_FLAGS = ["--debug", "-O=-aot,-inline"];
const KEPT_OUTPUT = 16_000;
const PIPE_MILLISECONDS = 1000;

/** The server shares the agent's messages and its corrections of Mono. */
export function serverSources(): string[] {
  return [...agentSources(), ...sourcesIn(SERVER_FOLDER)];
}

export function compileServer(toolchain: Toolchain): Promise<string> {
  return compile(toolchain, {
    output: "ControlContracts.Folder.exe",
    sources: serverSources(),
    references: AGENT_REFERENCES,
    flags: ["-optimize+", "-main:ControlContracts.Folder.Program"],
  });
}

/** One run of the .NET server. It ends by itself when its input does, so it cannot outlive the kit. */
export class SiteProcess {
  readonly ended: Promise<Ending>;
  readonly #child: ChildProcessWithoutNullStreams;
  /** Requests wait here until the site's AppDomain reads the pipe. The first one would swallow them. */
  #waiting: Message[] | undefined = [];
  #lastWords: Message = {};
  #output = "";

  constructor(
    { toolchain: { mono }, program, workFolder, site, allowRemote }: Launch,
    onReply: (reply: Message) => void,
  ) {
    const scratch = mkdtempSync(join(workFolder, "run-"));
    const [command = program, ...args] = [...(mono ? [mono, ...MONO_FLAGS] : []), program, scratch];
    this.#child = spawn(command, args, {
      cwd: site,
      env: { ...process.env, ...environmentIn(scratch, mono !== undefined), ...(mono && likeWindows()) },
      // After Ctrl-C the kit may still finish a page. It also gives the compilers a group to be ended with.
      detached: mono !== undefined,
      windowsHide: true,
    });
    const { stdin, stdout, stderr } = this.#child;
    createInterface({ input: stdout }).on("line", (line) => this.#read(line, onReply));
    stderr.setEncoding("utf8").on("data", (chunk: string) => this.#keep(chunk));
    // A write fails when the process has died, which its exit reports.
    stdin.on("error", () => undefined).write(encodeMessage({ site, allowRemote }));
    this.#child.once("exit", () => {
      this.#killGroup();
      // A program that the site started may hold the pipes open.
      setTimeout(() => [stdout, stderr].forEach((pipe) => pipe.destroy()), PIPE_MILLISECONDS).unref();
    });
    this.ended = new Promise<string>((resolve) => {
      this.#child.once("error", ({ message }) => resolve(message));
      this.#child.once("close", (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).then((how) => this.#ending(how));
  }

  send(request: Message): void {
    if (this.#waiting) this.#waiting.push(request);
    else this.#child.stdin.write(encodeMessage(request));
  }

  kill(): void {
    this.#child.kill("SIGKILL");
  }

  #read(line: string, onReply: (reply: Message) => void): void {
    const message = decodeMessage(line);
    if (!message) return this.#keep(line && `${line}\n`);
    if (message.id !== undefined) return onReply(message);
    if (!message.ready) return void (this.#lastWords = message);
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const request of waiting) this.send(request);
  }

  #keep(text: string): void {
    if (text !== "") this.#output = (this.#output + text).slice(-KEPT_OUTPUT);
  }

  #killGroup(): void {
    try {
      if (this.#child.pid !== undefined && process.platform !== "win32") process.kill(-this.#child.pid, "SIGKILL");
    } catch {
      // Nothing was left.
    }
  }

  #ending(how: string): Ending {
    const { failed, unhandled, cutShort } = this.#lastWords as {
      failed?: string;
      unhandled?: string | null;
      cutShort?: number[];
    };
    const cause = failed ?? unhandled ?? (cutShort ? undefined : deathFrom(this.#output, how).message);
    return { failedToStart: this.#waiting !== undefined, cause, cutShort };
  }
}

function likeWindows(): Record<string, string> {
  const { LC_ALL, LANG } = process.env;
  // Mono takes the "C" locale for the invariant culture, which no Windows server has.
  const hasCulture = /^[a-z]{2,3}_/.test(LC_ALL || LANG || "");
  return {
    MONO_IOMAP: "all",
    // Mono's cache of sections is otherwise too small for a real site, and throws when it evicts.
    MONO_ASPNET_WEBCONFIG_CACHESIZE: "5000",
    ...(!hasCulture && { LANG: "en_US.UTF-8", LC_ALL: "en_US.UTF-8" }),
  };
}
