// Decides what an address stands for, as IIS does before ASP.NET sees a request.
import { statSync } from "node:fs";
import { posix, relative } from "node:path";
import { type Configuration, sectionsOf } from "./configuration.js";
import { findIgnoringCase } from "./files.js";
import { MEDIA_TYPES } from "./media-types.js";
import type { XmlElement } from "./xml.js";

export type Route =
  | { readonly kind: "site"; readonly path: string; readonly pathInfo: string }
  | { readonly kind: "file"; readonly file: string; readonly type: string }
  | { readonly kind: "folder without slash" }
  | { readonly kind: "obstacle"; readonly problem: string }
  | { readonly kind: "refused"; readonly status: number };

const HIDDEN_NAME =
  /^(?:bin|web\.config|App_(?:Browsers|Code|Data|GlobalResources|LocalResources|WebReferences))[. ]*$/i;
const HANDLED = /^(.*?\.(?:aspx|ashx|asmx|axd|svc))(\/.*)?$/is;
/** Steps up, a second layer of escapes, and what Windows would read as a stream or cut short. */
const SUSPICIOUS = /(?:^|\/)\.{1,2}(?:\/|$)|%[\da-f]{2}|[:\p{Cc}]/iu;
const DEFAULT_DOCUMENTS = ["Default.htm", "index.htm", "index.html", "default.aspx"];
const NOT_FOUND: Route = { kind: "refused", status: 404 };

export class Addresses {
  readonly #root: string;
  readonly #configuration: Configuration;
  readonly #types = new Map(MEDIA_TYPES);
  readonly #handlerPaths: readonly RegExp[];

  constructor(root: string, configuration: Configuration) {
    this.#root = root;
    this.#configuration = configuration;
    const everywhere = (path: string): Record<string, string>[] =>
      configuration.webConfigs.flatMap((one) => sectionsOf(one.root, path)).map(({ attributes }) => attributes);
    for (const { fileExtension = "", mimeType = "" } of everywhere("system.webServer/staticContent/mimeMap"))
      this.#types.set(fileExtension.toLowerCase().replace(/^\.?/, "."), mimeType);
    this.#handlerPaths = everywhere("system.web/httpHandlers/add")
      .flatMap(({ path = "" }) => path.split(","))
      .filter((path) => !/^[*.]*$/.test(path))
      .map(patternOf);
  }

  /** `escaped` is the path as it was sent. */
  destinationOf(escaped: string): Route {
    const path = unescape(escaped)?.replace(/[/\\]+/g, "/");
    if (path === undefined || !path.startsWith("/") || SUSPICIOUS.test(path)) return { kind: "refused", status: 400 };
    if (path.split("/").some((name) => HIDDEN_NAME.test(name))) return NOT_FOUND;
    const broken = this.#configuration.broken.find(({ folder }) => isWithin(path, folder));
    if (broken) return { kind: "obstacle", problem: broken.problem };
    const [, page = path, pathInfo = ""] = HANDLED.exec(path) ?? [];
    const found = findIgnoringCase(this.#root, page);
    // A route, a handler or a module of the site may know it.
    if (found === undefined) return { kind: "site", path: page, pathInfo };
    if (!isFolder(found)) return this.#file(found, pathInfo);
    if (!path.endsWith("/")) return { kind: "folder without slash" };
    const documents = this.#defaultDocuments(path).flatMap((name) => findIgnoringCase(found, name) ?? []);
    const served = documents.map((file) => this.#file(file, "")).find(({ kind }) => kind !== "refused");
    return served ?? { kind: "site", path: this.#addressOf(found).replace(/\/?$/, "/"), pathInfo: "" };
  }

  /** ASP.NET gets the path as it is spelled on the disk, so that Mono applies the same rules to every spelling. */
  #file(file: string, pathInfo: string): Route {
    const path = this.#addressOf(file);
    if (path.split("/").some((name) => name === ".." || HIDDEN_NAME.test(name)) || isFolder(file)) return NOT_FOUND;
    if (HANDLED.test(path) || this.#handlerPaths.some((pattern) => pattern.test(path)))
      return { kind: "site", path, pathInfo };
    const type = this.#types.get(posix.extname(path).toLowerCase());
    return type === undefined || /\.config$/i.test(path) ? NOT_FOUND : { kind: "file", file, type };
  }

  #addressOf(file: string): string {
    return `/${relative(this.#root, file).replaceAll("\\", "/")}`;
  }

  #defaultDocuments(path: string): string[] {
    const scopes = this.#configuration.webConfigs.flatMap(({ folder, root }) => [
      { folder, scope: root },
      ...root.all("location").map((scope) => ({ folder: posix.join(folder, scope.attributes.path ?? "", "/"), scope })),
    ]);
    const sections = scopes
      .filter(({ folder }) => isWithin(path, folder))
      .flatMap(({ scope }) => scope.all("system.webServer/defaultDocument"));
    const enabled = sections.findLast(({ attributes }) => attributes.enabled !== undefined)?.attributes.enabled;
    if (enabled?.toLowerCase() === "false") return [];
    return sections.flatMap((section) => section.all("files")).reduce(withFiles, DEFAULT_DOCUMENTS);
  }
}

/** A level's own entries come before those that it inherits. */
function withFiles(inherited: string[], files: XmlElement): string[] {
  const valuesOf = (name: string): string[] => files.all(name).map(({ attributes }) => attributes.value ?? "");
  const removed = valuesOf("remove").map((value) => value.toLowerCase());
  const kept = files.all("clear").length > 0 ? [] : inherited.filter((name) => !removed.includes(name.toLowerCase()));
  return [...valuesOf("add"), ...kept];
}

function patternOf(handlerPath: string): RegExp {
  const literal = (part: string): string => part.replace(/\W/g, "\\$&");
  return new RegExp(`/${handlerPath.trim().replace(/^~?\//, "").split("*").map(literal).join(".*")}$`, "i");
}

function isWithin(path: string, folder: string): boolean {
  return path.toLowerCase().startsWith(`/${folder.toLowerCase()}`);
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

function unescape(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}
