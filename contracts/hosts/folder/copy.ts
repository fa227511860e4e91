// Makes the copy that is served, with nothing in it that leads back to the user's folder.
import { chmod, constants, copyFile, mkdir, readFile, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";
import { adaptBrowserFiles } from "./browser-files.js";
import type { Configuration } from "./configuration.js";
import type { SiteFiles } from "./files.js";
import { adaptToHost, type CopySettings } from "./hosted-config.js";
import { MARKUP_FILE, withoutScriptComments } from "./script-comments.js";
import { decode } from "./text.js";
import { writeXml, type XmlElement } from "./xml.js";

type Rebase = (text: string) => string;

/** `spellings` are the absolute paths that the user's folder goes by. */
export async function copySite(
  site: SiteFiles,
  configuration: Configuration,
  hosting: CopySettings,
  spellings: readonly string[],
): Promise<void> {
  const rebase = rebasing(spellings, hosting.folder);
  try {
    for (const folder of ["", ...site.folders]) await mkdir(join(hosting.folder, folder), { recursive: true });
    for (const [path, source] of site.files) await copyOne(source, join(hosting.folder, path), rebase, hosting.isMono);
    if (hosting.isMono) await adaptBrowserFiles(hosting.folder, site.files.keys());
    for (const webConfig of configuration.webConfigs) {
      const folder = join(hosting.folder, webConfig.folder);
      for (const element of webConfig.root.descendants()) rebaseElement(element, rebase);
      adaptToHost(webConfig, { ...hosting, folder });
      await writeFile(join(folder, "web.config"), writeXml(webConfig.root));
    }
    // What could not be read was not searched for other servers, so ASP.NET must not get to read it either.
    for (const { folder } of configuration.broken) await writeFile(join(hosting.folder, folder, "web.config"), "<");
  } catch (cause) {
    throw new CannotCheckError(`The site cannot be copied: ${(cause as Error).message}`, { cause });
  }
}

async function copyOne(source: string, copy: string, rebase: Rebase, isMono: boolean): Promise<void> {
  const { mode, atime, mtime } = await stat(source);
  await copyFile(source, copy, constants.COPYFILE_FICLONE);
  // Some version control keeps files read-only.
  await chmod(copy, mode | constants.S_IWUSR);
  if (/\.config$/i.test(copy)) {
    const { text, encode } = decode(await readFile(copy));
    if (rebase(text) !== text) await writeFile(copy, encode(rebase(text)));
  }
  if (isMono && MARKUP_FILE.test(copy)) await writeFile(copy, withoutScriptComments(await readFile(copy)));
  await utimes(copy, atime, mtime);
}

function rebaseElement(element: XmlElement, rebase: Rebase): void {
  for (const [name, value] of Object.entries(element.attributes)) element.attributes[name] = rebase(value);
  element.content = element.content.map((node) => (typeof node === "string" ? rebase(node) : node));
}

/** Replaces a whole path, in any letter case and with either slash, and no longer name that begins or ends like it. */
function rebasing(spellings: readonly string[], copy: string): Rebase {
  const escape = (part: string): string => part.replace(/[.*+?^${}()|[\]]/g, "\\$&");
  const paths = spellings.map((path) =>
    path
      .split(/[/\\]/)
      .map(escape)
      .join(String.raw`[/\\]{1,2}`),
  );
  const pattern = new RegExp(String.raw`(?<![\w.~-])(?:${paths.join("|")})(?=[/\\;"'<]|\s*$)`, "gim");
  return (text) =>
    text.replace(pattern, (found: string, at: number) => {
      const isFileUrl = text.slice(0, at).endsWith("file:/");
      if (isFileUrl) return `/${copy}`;
      return found.includes("/") ? copy.replaceAll("\\", "/") : copy;
    });
}
