// Changes the copy's configuration to suit this host: ASP.NET's classic pipeline, on plain HTTP, without IIS.
import { randomBytes } from "node:crypto";
import { relative } from "node:path";
import { sectionsOf, type WebConfig } from "./configuration.js";
import { findIgnoringCase } from "./files.js";
import { XmlElement } from "./xml.js";

export interface CopySettings {
  /** The folder of the copy that this web.config is in. */
  readonly folder: string;
  /** For what ASP.NET compiles. Its usual place on Windows is closed to all but administrators. */
  readonly compiled: string;
  readonly isMono: boolean;
}

const HOST_MODULE = { name: "ControlContracts", type: "ControlContracts.Folder.HostModule, ControlContracts.Folder" };
/** What these do is done by the web server here, or by the pipeline anyway. */
const OF_IIS = /^System\.Web\.(?:Handlers\.TransferRequestHandler|StaticFileHandler|Routing\.UrlRoutingModule)\b/;

export function adaptToHost({ folder, root }: WebConfig, hosting: CopySettings): void {
  for (const scope of [root, ...root.all("location")]) addIntegratedHandlers(scope);
  for (const { attributes } of sectionsOf(root, "system.web/customErrors")) attributes.mode = "Off";
  // In a batch, a mistake in any file of a folder would stop all of them.
  for (const { attributes } of sectionsOf(root, "system.web/compilation")) attributes.batch = "false";
  if (folder === "") adaptApplication(root, hosting);
  if (hosting.isMono) adaptToMono(root, hosting.folder);
}

function adaptApplication(root: XmlElement, { compiled, isMono }: CopySettings): void {
  const web = root.ensure("system.web");
  if (isForVersion2(web)) behaveAsVersion2(root);
  web.ensure("customErrors").attributes.mode = "Off";
  const compilation = web.ensure("compilation").attributes;
  Object.assign(compilation, { batch: "false", tempDirectory: compiled });
  if (isMono) delete compilation.tempDirectory;
  // The host's own code needs full trust, and runs as the user who started it.
  web.remove([...web.all("trust"), ...web.all("identity")]);
  // A browser would send such cookies neither over plain HTTP nor to 127.0.0.1.
  for (const { attributes } of ["httpCookies", "authentication/forms"].flatMap((path) => web.all(path))) {
    delete attributes.requireSSL;
    delete attributes.domain;
  }
  fixKeys(web.ensure("machineKey").attributes);
  addIntegratedModules(root);
  const modules = web.ensure("httpModules").content;
  const afterClear = modules.findLastIndex((node) => typeof node !== "string" && node.name === "clear") + 1;
  modules.splice(afterClear, 0, new XmlElement("add", HOST_MODULE));
}

/** Sites of .NET 2.0 to 3.5 ran in an application pool of that version, and have no targetFramework. */
function isForVersion2(web: XmlElement): boolean {
  const values = web.descendants().flatMap(({ attributes }) => Object.entries(attributes));
  if (values.some(([name]) => name === "targetFramework")) return false;
  return values.some(([, value]) => /\bSystem\.[\w.]+, Version=(?:1\.0\.61025|2\.0|3\.5)\./.test(value));
}

/** As Visual Studio does when it moves a site to version 4. */
function behaveAsVersion2(root: XmlElement): void {
  root.ensure("system.web/httpRuntime").attributes.requestValidationMode ??= "2.0";
  const pages = root.ensure("system.web/pages").attributes;
  pages.controlRenderingCompatibilityVersion ??= "3.5";
  pages.clientIDMode ??= "AutoID";
  // Version 4 declares these sections itself, and refuses a second declaration.
  for (const sections of root.all("configSections"))
    sections.remove(sections.children.filter(({ attributes }) => attributes.name === "system.web.extensions"));
}

/** Sign-ins and view state then outlast a restart. */
function fixKeys(machineKey: Record<string, string>): void {
  for (const [name, bytes] of Object.entries({ validationKey: 64, decryptionKey: 24 })) {
    if (machineKey[name]?.startsWith("AutoGenerate") ?? true) machineKey[name] = randomBytes(bytes).toString("hex");
  }
}

/** A site for IIS 7 or later may register its modules only under system.webServer. */
function addIntegratedModules(root: XmlElement): void {
  const classic = root.ensure("system.web/httpModules");
  const known = new Set(classic.all("add").map(className));
  for (const entry of root.all("system.webServer/modules/add").filter(isManaged)) {
    if (known.has(className(entry))) continue;
    const { name = "", type = "" } = entry.attributes;
    classic.add("remove", { name });
    classic.add("add", { name, type });
  }
}

function addIntegratedHandlers(scope: XmlElement): void {
  const known = new Set(scope.all("system.web/httpHandlers/add").map(className));
  for (const entry of scope.all("system.webServer/handlers/add").filter(isManaged)) {
    const { verb = "*", path = "", type = "" } = entry.attributes;
    const isKnown = known.has(className(entry)) && hasHandlerFor(scope, path);
    if (!isKnown) scope.ensure("system.web/httpHandlers").add("add", { verb, path, type, validate: "false" });
  }
}

function hasHandlerFor(scope: XmlElement, path: string): boolean {
  const paths = scope.all("system.web/httpHandlers/add").map(({ attributes }) => attributes.path?.toLowerCase());
  return paths.includes(path.toLowerCase());
}

function isManaged({ attributes: { type } }: XmlElement): boolean {
  return type !== undefined && type !== "" && !OF_IIS.test(type);
}

function className({ attributes: { type = "" } }: XmlElement): string {
  return type.replace(/,.*/, "").trim();
}

function adaptToMono(root: XmlElement, folder: string): void {
  // This names the Roslyn compiler, which is a program for Windows. Mono has its own.
  root.remove(root.all("system.codedom"));
  // A rule for "admin" must guard the folder Admin.
  for (const { attributes } of root.all("location")) {
    const found = findIgnoringCase(folder, attributes.path ?? "");
    if (found !== undefined) attributes.path = relative(folder, found);
  }
}
