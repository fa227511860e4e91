import { execFile } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { CannotCheckError } from "../../page/wire/errors.js";
import { CacheEntry } from "./cache.js";
import type { Toolchain } from "./toolchain.js";

interface Compilation {
  readonly output: string;
  readonly sources: readonly string[];
  /** Paths of DLLs, and names of framework assemblies. */
  readonly references: readonly string[];
  readonly flags: readonly string[];
}

const AGENT_FOLDER: string = fileURLToPath(new URL("agent", import.meta.url));
export const AGENT_REFERENCES: readonly string[] = [
  "System.Configuration",
  "System.Core",
  "System.Data",
  "System.Web",
  "System.Web.Extensions",
  "System.Xml",
];
/** What a Web Forms project references when it is new, and what a control's designer attributes need. */
const USUAL_REFERENCES = [
  ...AGENT_REFERENCES,
  "Microsoft.CSharp",
  "System.ComponentModel.DataAnnotations",
  "System.Data.DataSetExtensions",
  "System.Design",
  "System.Drawing",
  "System.Web.ApplicationServices",
  "System.Web.Services",
  "System.Xml.Linq",
];
const MAX_ERRORS_SHOWN = 5;

export function agentSources(): string[] {
  return sourcesIn(AGENT_FOLDER);
}

export function sourcesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".cs"))
    .sort()
    .map((name) => join(folder, name));
}

export function compileAgent(toolchain: Toolchain): Promise<string> {
  const compilation = { output: "ControlContracts.Agent.exe", sources: agentSources(), references: AGENT_REFERENCES };
  return compile(toolchain, { ...compilation, flags: ["-optimize+"] });
}

export function compileLibrary(
  toolchain: Toolchain,
  sources: readonly string[],
  references: readonly string[],
): Promise<string> {
  return compile(toolchain, {
    output: "CheckedControls.dll",
    sources,
    references: [...new Set([...USUAL_REFERENCES, ...references])],
    flags: ["-target:library", "-debug+", "-unsafe"],
  });
}

export async function compile(toolchain: Toolchain, compilation: Compilation): Promise<string> {
  const { output, sources, references } = compilation;
  const contents = [...sources, ...references.filter((name) => isAbsolute(name))].map((file) => readFileSync(file));
  // The sources' paths count too, since the symbols name them.
  const entry = new CacheEntry(output, [toolchain, statSync(toolchain.compiler).mtimeMs, compilation], contents);
  if (!entry.exists()) await entry.fill((folder) => runCompiler(toolchain, compilation, folder));
  return entry.mainFile;
}

async function runCompiler({ compiler }: Toolchain, compilation: Compilation, folder: string): Promise<void> {
  const { output, sources, references, flags } = compilation;
  const referencing = references.map((name) => `-r:${isAbsolute(name) ? name : `${name}.dll`}`);
  const args = ["-nologo", "-warn:0", "-fullpaths", ...flags, ...referencing, `-out:${output}`, ...sources];
  try {
    await promisify(execFile)(compiler, args, { cwd: folder, windowsHide: true, maxBuffer: Infinity });
  } catch (error) {
    const { stdout = "", stderr = "", message } = error as Error & { stdout?: string; stderr?: string };
    const errors = `${stdout}\n${stderr}`.split(/\r?\n/).filter((line) => /\berror CS\d+/.test(line));
    const shown = errors.length > 0 ? errors.slice(0, MAX_ERRORS_SHOWN).join("\n") : message;
    const hint = /CS0246|CS0234|CS0012/.test(shown)
      ? '\nIt needs further code: build the project, list more .cs files, or give DLLs in the option "references".'
      : "";
    throw new CannotCheckError(`It does not compile:\n${shown}${hint}`);
  }
}
