// From the files that the user named to a site that holds the control.
import { statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, relative, sep } from "node:path";
import { UsageError } from "../../define/outcomes.js";
import type { SitePlan } from "./agent.js";
import { compileLibrary } from "./compile.js";
import { needsOf } from "./directives.js";
import { type DotnetOptions, type FileName, isFileName, pathOf } from "./options.js";
import type { Toolchain } from "./toolchain.js";
import { siteAround } from "./user-site.js";

/** With every path resolved, so that a later change of the working directory changes nothing. */
export interface ControlFiles {
  readonly kind: "assembly" | "source" | "user control";
  /** A framework assembly has its name here. */
  readonly files: readonly [string, ...string[]];
  readonly references: readonly string[];
  readonly webConfig: string | undefined;
}

export interface Placement {
  readonly plan: SitePlan;
  /** Where in the site the agent finds the class. */
  readonly origin: { readonly assembly: string } | { readonly userControl: string };
}

const ASSEMBLY_NAME = /^(?:System|Microsoft|Mono)(?:\.(?!(?:dll|exe|cs|ascx)$)\w+)*$/i;

export function targetOf(file: unknown, options: DotnetOptions): ControlFiles {
  const given: unknown[] = Array.isArray(file) ? file : [file];
  const [first, ...others] = given.every(isFileName) ? given.map(pathOrName) : [];
  if (first === undefined) throw new UsageError("dotnet() takes a DLL, one or more .cs files, or an .ascx.");
  const files = [first, ...others] as const;
  const references = (options.references ?? []).map(pathOrName);
  return { kind: kindOf(files), files, references, webConfig: options.webConfig && pathOf(options.webConfig) };
}

/** The name of the first file, without its folder or extension. */
export function stemOf({ files: [first] }: ControlFiles): string {
  return isAbsolute(first) ? basename(first, extname(first)) : first;
}

export function requireFiles({ files, references, webConfig }: ControlFiles): void {
  for (const file of [...files, ...references, webConfig ?? ""].filter((one) => isAbsolute(one))) {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${file}.`);
  }
}

export async function place(target: ControlFiles, toolchain: Toolchain): Promise<Placement> {
  const { kind, files, references, webConfig } = target;
  if (kind === "user control") return placeUserControl(target, toolchain);
  const assembly = kind === "source" ? await compileLibrary(toolchain, files, references) : files[0];
  return {
    plan: { files: {}, root: undefined, ...binFor([assembly, ...references]), webConfig },
    origin: { assembly },
  };
}

async function placeUserControl(
  { files, references, webConfig }: ControlFiles,
  toolchain: Toolchain,
): Promise<Placement> {
  const site = siteAround(files[0]);
  const path = relative(site.root, files[0]);
  const inBin = Object.entries(site.files).flatMap(([within, file]) =>
    /^bin[\\/][^\\/]+\.dll$/i.test(within) ? [file] : [],
  );
  const needs = needsOf(path, site.files, [...inBin, ...references.filter((name) => isAbsolute(name))]);
  const codeBehind =
    needs.unbuilt.length === 0 ? [] : [await compileLibrary(toolchain, needs.unbuilt, [...inBin, ...references])];
  return {
    plan: {
      ...site,
      files: needs.files,
      ...binFor([...codeBehind, ...references]),
      webConfig: webConfig ?? site.webConfig,
    },
    origin: { userControl: `~/${path.replaceAll(sep, "/")}` },
  };
}

function binFor(assemblies: readonly string[]): Pick<SitePlan, "assemblies" | "assemblyFolders"> {
  const folders = assemblies.filter((name) => isAbsolute(name)).map((file) => dirname(file));
  return { assemblies, assemblyFolders: [...new Set(folders)] };
}

function pathOrName(file: FileName): string {
  return typeof file === "string" && ASSEMBLY_NAME.test(file) ? file : pathOf(file);
}

function kindOf(files: ControlFiles["files"]): ControlFiles["kind"] {
  if (files.every((file) => /\.cs$/i.test(file))) return "source";
  if (files.length > 1) throw new UsageError('Only .cs files can be listed. Give DLLs in the option "references".');
  if (/\.ascx$/i.test(files[0])) return "user control";
  if (/\.(?:dll|exe)$/i.test(files[0]) || !isAbsolute(files[0])) return "assembly";
  throw new UsageError(`${files[0]} is not a DLL, a .cs file, an .ascx or the name of a framework assembly.`);
}
