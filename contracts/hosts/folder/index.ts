// Hosts a site from its folder, on loopback, from a temporary copy.
import { join, resolve, sep } from "node:path";
import * as v from "valibot";
import { buildErrorIn } from "../../page/wire/build-errors.js";
import { serverErrorFrom } from "../../page/wire/error-page.js";
import { CannotCheckError } from "../../page/wire/errors.js";
import { checkedOptions, FUNCTION } from "../../define/schemas.js";
import { requireToolchain } from "../dotnet/toolchain.js";
import { Addresses } from "./addresses.js";
import { type Configuration, readConfiguration, sectionsOf } from "./configuration.js";
import { copySite } from "./copy.js";
import { pagesIn } from "./files.js";
import { pointAtOwnAddress } from "./own-address.js";
import { readSite } from "./project.js";
import { remoteServersIn } from "./remote-servers.js";
import { RunningSite, type SiteReply } from "./running-site.js";
import { compileServer } from "./site-process.js";
import { WebServer } from "./web-server.js";
import { newWorkFolder } from "./work-folder.js";

export interface FolderOptions {
  /** Starts the site even if its configuration names a database or mail server elsewhere. */
  readonly allowRemote?: boolean;
  /** Takes what the user should know before and while the site runs, a line at a time. */
  readonly tell?: (line: string) => void;
}

export interface ServedFolder {
  /** `http://127.0.0.1:port/` */
  readonly url: string;
  /** From the files: URL-encoded paths such as `/Admin/Users.aspx`, sorted. */
  readonly pages: readonly string[];
  readonly runtime: "mono" | "framework";
  /** Ends the server and removes the copy. */
  close(): Promise<void>;
}

/** Rejects with a CannotCheckError or a UsageError. */
export async function serveFolder(folder: string, options: FolderOptions): Promise<ServedFolder> {
  const { allowRemote = false, tell = () => {} } = checkedOptions(options, {
    allowRemote: v.boolean(),
    tell: FUNCTION,
  });
  const files = readSite(folder);
  const configuration = readConfiguration(files);
  guardRemoteServers(configuration, allowRemote, tell);
  for (const line of warningsAbout(configuration)) tell(line);
  const toolchain = requireToolchain("Hosting a folder");
  const isMono = toolchain.mono !== undefined;
  const program = await compileServer(toolchain);

  const work = newWorkFolder();
  const copy = join(work.path, "site");
  const site = new RunningSite({ toolchain, program, workFolder: work.path, site: copy, allowRemote }, tell);
  let server: WebServer | undefined;
  const close = async (): Promise<void> => {
    await Promise.all([server?.close(), site.close()]);
    await work.remove();
  };
  try {
    const hosting = { folder: copy, compiled: join(work.path, "compiled"), isMono };
    await copySite(files, configuration, hosting, [files.root, resolve(folder)]);
    const addresses = new Addresses(copy, configuration);
    server = new WebServer(addresses, async (request) => inUsersTerms(await site.serve(request), copy));
    const url = await server.listen();
    for (const line of await pointAtOwnAddress(copy, files.files.keys(), url)) tell(line);
    const first = await server.start();
    if (!first.hasBegun) throw new CannotCheckError(`The site does not start. ${whyNotStarted(first, url, copy)}`);
    return { url, pages: pagesIn(files), runtime: isMono ? "mono" : "framework", close };
  } catch (error) {
    await close();
    throw error;
  }
}

function guardRemoteServers(configuration: Configuration, allowRemote: boolean, tell: (line: string) => void): void {
  const remote = remoteServersIn(configuration);
  if (remote.length === 0) return;
  const lines = ["The site's configuration names a server on another machine:", ...remote.map((line) => `  ${line}`)];
  if (allowRemote) return lines.forEach((line) => tell(line));
  const advice = "A check could change its data or send mail. Point the site at this machine, or give --allow-remote.";
  throw new CannotCheckError([...lines, advice].join("\n"));
}

function warningsAbout({ webConfigs, broken }: Configuration): string[] {
  const rewriting = webConfigs.flatMap(({ root }) => sectionsOf(root, "system.webServer/rewrite"));
  return [
    ...rewriting.map(({ file }) => `${file} has rules for IIS's URL Rewrite module, which are not applied here.`),
    ...broken.map(({ folder, problem }) => `The pages in ${folder} cannot be checked. ${problem}`),
  ];
}

function inUsersTerms(reply: SiteReply, copy: string): SiteReply {
  if (reply.obstacle) return { ...reply, obstacle: withoutCopy(reply.obstacle, copy) };
  if (reply.status !== 500) return reply;
  // As Latin-1, the bytes stay what they are in any encoding.
  const page = withoutCopy(Buffer.from(reply.body, "base64").toString("latin1"), Buffer.from(copy).toString("latin1"));
  return { ...reply, body: Buffer.from(page, "latin1").toString("base64") };
}

/** The copy is gone by the time that anyone reads a message, and has another name in each run. */
function withoutCopy(message: string, copy: string): string {
  return message.replaceAll(copy + sep, "");
}

/** No module runs before the site has started, so only ASP.NET's error page may tell. */
function whyNotStarted({ obstacle, status, body }: SiteReply, url: string, copy: string): string {
  const html = Buffer.from(body, "base64").toString();
  const exception = (): string => serverErrorFrom(status, html, { method: "GET", url, fields: [] }).message;
  return withoutCopy(obstacle ?? buildErrorIn(html) ?? exception(), copy);
}
