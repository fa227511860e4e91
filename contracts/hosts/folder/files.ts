// What a site's folder holds, and which of it are pages.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";

export interface SiteFiles {
  readonly root: string;
  /** Paths in the copy, with forward slashes. Parents come first. */
  readonly folders: readonly string[];
  /** From a file's path in the copy to where it is read from. */
  readonly files: ReadonlyMap<string, string>;
}

const TOOL_FOLDER = /^(?:\.git|\.hg|\.svn|\.vs|node_modules)$/i;
/** ASP.NET finds these in any letter case, and Mono only in this one. */
const ROOT_NAMES = [
  "bin",
  "App_Browsers",
  "App_Code",
  "App_Data",
  "App_GlobalResources",
  "App_Themes",
  "App_WebReferences",
  "Global.asax",
  "PrecompiledApp.config",
];
const NAMES_ANYWHERE = ["web.config", "App_LocalResources"];
/** The second would make the site answer nothing else. */
const LEFT_OUT_OF_ROOT = /^(?:obj|app_offline\.htm)$/i;
const NO_PAGES_IN = /(?:^|\/)(?:bin|obj|App_[^/]*|\.[^/]*)\//i;

/** Links are followed, so that the copy has none through which the site could write to an original. */
export function siteFiles(root: string): SiteFiles {
  const folders: string[] = [];
  const files = new Map<string, string>();
  const walk = (folder: string, within: string, above: readonly string[]): void => {
    for (const name of readdirSync(folder).sort()) {
      if (TOOL_FOLDER.test(name) || (within === "" && LEFT_OUT_OF_ROOT.test(name))) continue;
      const source = targetOf(join(folder, name));
      if (source === undefined) continue;
      const path = within + usualSpelling(name, within === "");
      const stats = statSync(source);
      if (stats.isFile()) files.set(path, source);
      const leadsInCircle = stats.isDirectory() && above.some((parent) => contains(source, parent));
      if (!stats.isDirectory() || leadsInCircle || holdsNuGetPackages(name, source)) continue;
      folders.push(path);
      walk(source, `${path}/`, [...above, source]);
    }
  };
  try {
    walk(root, "", [root]);
  } catch (cause) {
    throw new CannotCheckError(`The folder cannot be read: ${(cause as Error).message}`, { cause });
  }
  return { root, folders, files };
}

export function pagesIn({ files }: SiteFiles): string[] {
  const all = [...files.keys()].filter((path) => /\.aspx$/i.test(path) && !NO_PAGES_IN.test(path));
  const hasOwnPackages = all.some((path) => /^packages\/[^/]+$/i.test(path));
  const pages = all.filter((path) => hasOwnPackages || !/^packages\//i.test(path));
  return pages.map((path) => `/${path.split("/").map(encodeURIComponent).join("/")}`).sort();
}

/** Finds a file or folder as Windows does, and gives its path as it is spelled on the disk. */
export function findIgnoringCase(folder: string, path: string): string | undefined {
  let found = folder;
  for (const name of path.split(/[/\\]/).filter(Boolean)) {
    const entry = name === "." || name === ".." ? name : entryNamed(found, name);
    if (entry === undefined) return undefined;
    found = join(found, entry);
  }
  return found;
}

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function entryNamed(folder: string, name: string): string | undefined {
  try {
    const entries = readdirSync(folder);
    const lowerCase = name.toLowerCase();
    return entries.includes(name) ? name : entries.find((entry) => entry.toLowerCase() === lowerCase);
  } catch {
    return undefined;
  }
}

function usualSpelling(name: string, isInRoot: boolean): string {
  const known = isInRoot ? [...ROOT_NAMES, ...NAMES_ANYWHERE] : NAMES_ANYWHERE;
  return known.find((usual) => usual.toLowerCase() === name.toLowerCase()) ?? name;
}

/** Nothing for a link that leads nowhere. */
function targetOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (/^(?:ENOENT|ELOOP|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** A travel agent's site has a folder of that name too, but with pages directly in it. */
function holdsNuGetPackages(name: string, folder: string): boolean {
  if (!/^packages$/i.test(name)) return false;
  const entries = readdirSync(folder);
  if (entries.some((entry) => /\.aspx$/i.test(entry))) return false;
  return entries.some((entry) => /\.\d+\.\d+|^repositories\.config$/i.test(entry));
}
