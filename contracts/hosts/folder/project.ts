// Refuses a folder that is no site, or a site that has yet to be built, before anything is copied.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";
import { UsageError } from "../../define/outcomes.js";
import { pagesIn, type SiteFiles, siteFiles } from "./files.js";
import { decode } from "./text.js";

const MARK_OF_ROOT = /^(?:[^/]+\.aspx|web\.config|Global\.asax|App_Code\/.*)$/i;
const MARK_OF_SITE_BELOW = /^(.+?)\/(?:web\.config|Global\.asax)$/i;
const DIRECTIVE = /<%@\s*(?:Page|Application)\b[^]*?%>/i;

export function readSite(folder: string): SiteFiles {
  const site = siteFiles(rootOf(folder));
  const paths = [...site.files.keys()];
  if (pagesIn(site).length === 0) throw new UsageError(`${folder} has no .aspx pages.`);
  const below = new Set(paths.flatMap((path) => MARK_OF_SITE_BELOW.exec(path)?.[1] ?? []));
  if (below.size > 0 && !paths.some((path) => MARK_OF_ROOT.test(path))) {
    const outermost = [...below].filter((one) => ![...below].some((other) => one.startsWith(`${other}/`)));
    const meant = outermost.map((path) => join(folder, path)).join(" or ");
    throw new UsageError(`${folder} is not the root of a site. Did you mean ${meant}?`);
  }
  const missing = missingBuild(site);
  if (missing !== undefined) {
    throw new CannotCheckError(
      `${folder} is a web application project that is not built: ${missing}. ` +
        "Build it first, with Visual Studio or msbuild.",
    );
  }
  return site;
}

function rootOf(folder: string): string {
  let root: string;
  try {
    root = realpathSync.native(folder);
  } catch (cause) {
    throw new UsageError(`There is no folder "${folder}".`, { cause });
  }
  if (!statSync(root).isDirectory()) throw new UsageError(`${folder} is a file. Give the folder of its site.`);
  return root;
}

/** ASP.NET compiles what a page names as its CodeFile, but expects its CodeBehind in bin. */
function missingBuild({ files }: SiteFiles): string | undefined {
  const named = (pattern: RegExp): string[] => [...files.keys()].filter((path) => pattern.test(path));
  const read = (path: string): string => decode(readFileSync(files.get(path) as string)).text;
  const built = named(/^bin\/[^/]+\.dll$/i).map((path) => path.toLowerCase());
  const outputs = named(/^[^/]+\.(?:cs|vb)proj$/i).map((project) => {
    const name = /<AssemblyName>\s*([^<]+?)\s*</.exec(read(project))?.[1] ?? posix.parse(project).name;
    return `bin/${name}.dll`;
  });
  const knownOutputs = outputs.filter((output) => !output.includes("$("));
  const mayBeBuilt =
    knownOutputs.length > 0
      ? knownOutputs.some((output) => built.includes(output.toLowerCase()))
      : built.length > 0 || named(/^App_Code\//).length > 0;
  if (mayBeBuilt) return undefined;
  const directives = named(/\.as[pa]x$/i).map((path) => DIRECTIVE.exec(read(path))?.[0] ?? "");
  const compileThemselves = directives.some((directive) => /\b(?:CodeFile|Src)\s*=/i.test(directive));
  const needBin = directives.some((one) => /\bCodeBehind\s*=/i.test(one) && /\bInherits\s*=/i.test(one));
  if (compileThemselves || !needBin) return undefined;
  return knownOutputs[0] === undefined ? "its bin has no assembly" : `${knownOutputs[0]} is missing`;
}
