// Mono has almost none of .NET's browser definitions, and fails every request if App_Browsers builds on one.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { decode } from "./text.js";
import { MalformedXml, parseXml, writeXml, type XmlElement } from "./xml.js";

const BROWSER_FILE = /^App_Browsers[/\\].+\.browser$/i;
/** What .NET takes the kit's client for. */
const OF_THE_CLIENT = new Set(["default", "mozilla", "webkit", "chrome"]);
/** The ids in Mono's Compat.browser, which a site cannot define again. */
const OF_MONO = new Set(["default", "ie6to9", "opera8to9", "safari", "mozilla"]);

const idOf = ({ attributes }: XmlElement): string => attributes.id?.toLowerCase() ?? "";
const linkOf = ({ attributes }: XmlElement): "refID" | "parentID" => ("refID" in attributes ? "refID" : "parentID");
const baseOf = (definition: XmlElement): string => definition.attributes[linkOf(definition)]?.toLowerCase() ?? "";

/** Leaves in the copy only the definitions that can apply to the kit's client. */
export async function adaptBrowserFiles(copy: string, paths: Iterable<string>): Promise<void> {
  const roots = new Map<string, XmlElement>();
  for (const path of [...paths].filter((one) => BROWSER_FILE.test(one))) {
    try {
      roots.set(path, parseXml(decode(await readFile(join(copy, path))).text, path));
    } catch (error) {
      // ASP.NET then says what is wrong with the file.
      if (!(error instanceof MalformedXml)) throw error;
    }
  }
  const kept = applicable([...roots.values()].flatMap(({ children }) => children));
  const ids = new Set(kept.map(idOf));
  for (const one of kept) if (!ids.has(baseOf(one))) one.attributes[linkOf(one)] = "Default";
  for (const [path, root] of roots) {
    root.remove(root.children.filter((one) => !kept.includes(one)));
    await writeFile(join(copy, path), writeXml(root));
  }
}

function applicable(definitions: readonly XmlElement[]): XmlElement[] {
  const bases = new Set(OF_THE_CLIENT);
  const candidates = definitions.filter((one) => !OF_MONO.has(idOf(one)) && baseOf(one) !== "");
  // A set's iterator also visits what is added on the way.
  for (const base of bases) for (const one of candidates) if (baseOf(one) === base) bases.add(idOf(one));
  return candidates.filter((one) => bases.has(baseOf(one)));
}
