// Reads every web.config of a site, each with the files that it includes put in their places.
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, posix, relative } from "node:path";
import { CannotCheckError } from "../../page/wire/errors.js";
import { findIgnoringCase, type SiteFiles } from "./files.js";
import { decode } from "./text.js";
import { MalformedXml, parseXml, type XmlElement } from "./xml.js";

export interface WebConfig {
  /** Within the site: "" or "Admin/". */
  readonly folder: string;
  readonly root: XmlElement;
}

export interface Configuration {
  /** The root's comes first, and is there even if the site has none. Parents come before their children. */
  readonly webConfigs: readonly WebConfig[];
  /** Those below the root that cannot be read. Each stops only the pages of its folder. */
  readonly broken: readonly { readonly folder: string; readonly problem: string }[];
}

const WEB_CONFIG = "web.config";

export function readConfiguration(site: SiteFiles): Configuration {
  const webConfigs: WebConfig[] = [];
  const broken: { folder: string; problem: string }[] = [];
  if (!site.files.has(WEB_CONFIG)) webConfigs.push({ folder: "", root: parseXml("<configuration/>", WEB_CONFIG) });
  const paths = [...site.files.keys()].filter((path) => posix.basename(path) === WEB_CONFIG);
  for (const path of paths.sort((one, other) => one.length - other.length)) {
    const folder = path.slice(0, -WEB_CONFIG.length);
    try {
      const file = findIgnoringCase(site.root, path) ?? (site.files.get(path) as string);
      webConfigs.push({ folder, root: readWebConfig(file, site.root) });
    } catch (error) {
      if (folder === "" || !(error instanceof CannotCheckError)) throw error;
      broken.push({ folder, problem: error.message });
    }
  }
  return { webConfigs, broken };
}

/** The elements at a path, also within `<location>`. */
export function sectionsOf(root: XmlElement, path: string): XmlElement[] {
  return [...root.all(path), ...root.all(`location/${path}`)];
}

function readWebConfig(file: string, siteRoot: string): XmlElement {
  const root = readXml(file, siteRoot);
  if (root.name !== "configuration") throw new CannotCheckError(`${root.file} has no <configuration> at its root.`);
  liftLocationsOfRoot(root);
  for (const section of root.descendants()) {
    const sectionFile = includeSource(section, file, siteRoot);
    if (section.name === "appSettings") includeSettings(section, sectionFile, siteRoot);
  }
  return root;
}

/** `<location path=".">` only keeps its settings from applications below this one, and there are none here. */
function liftLocationsOfRoot(root: XmlElement): void {
  const locations = root.all("location").filter(({ attributes }) => /^\.?$/.test(attributes.path ?? ""));
  root.remove(locations);
  for (const section of locations.flatMap((location) => location.children)) {
    const [same] = root.all(section.name);
    if (same) same.content.push(...section.content);
    else root.content.push(section);
  }
}

/** Gives the file that the section's content is from. */
function includeSource(section: XmlElement, file: string, siteRoot: string): string {
  const { configSource } = section.attributes;
  if (!configSource) return file;
  const source = findIncluded(configSource, file);
  if (source === undefined) {
    const where = `${section.file}, line ${section.line}`;
    throw new CannotCheckError(`${where}: the configSource of <${section.name}>, ${configSource}, is missing.`);
  }
  Object.assign(section, readXml(source, siteRoot), { name: section.name });
  return source;
}

/** ASP.NET passes over a file of settings that is missing. Its keys replace those of the section. */
function includeSettings(section: XmlElement, file: string, siteRoot: string): void {
  const source = section.attributes.file ? findIncluded(section.attributes.file, file) : undefined;
  delete section.attributes.file;
  if (source === undefined) return;
  const included = readXml(source, siteRoot);
  const keyOf = ({ attributes }: XmlElement): string | undefined => attributes.key?.toLowerCase();
  const replaced = new Set(included.children.map(keyOf));
  section.remove(section.all("add").filter((setting) => replaced.has(keyOf(setting))));
  section.content.push(...included.content);
}

function findIncluded(path: string, from: string): string | undefined {
  if (isAbsolute(path)) return existsSync(path) ? path : undefined;
  return findIgnoringCase(dirname(from), path);
}

function readXml(file: string, siteRoot: string): XmlElement {
  const name = relative(siteRoot, file).replaceAll("\\", "/");
  try {
    const root = parseXml(decode(readFileSync(file)).text, name);
    // Visual Studio 2005 gave the root a namespace, which means nothing to ASP.NET.
    delete root.attributes.xmlns;
    return root;
  } catch (cause) {
    const { message } = cause as Error;
    throw new CannotCheckError(cause instanceof MalformedXml ? message : `${name} cannot be read: ${message}`);
  }
}
