// What a browser asks for beside a control's page: the scripts and styles in assemblies, and a user control's files.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import type { Reply } from "../../page/wire/transport.js";
import type { Agent } from "./agent.js";

const FROM_ASSEMBLY = /^\/(?:Web|Script)Resource\.axd$/i;
const TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript",
  ".css": "text/css",
  ".png": "image/png",
  ".gif": "image/gif",
  ".jpg": "image/jpeg",
  ".svg": "image/svg+xml",
};

export async function resourceAt(url: URL, agent: Agent): Promise<Reply> {
  const found = FROM_ASSEMBLY.test(url.pathname) ? await fromAssembly(url, agent) : fromSite(url, agent.usersRoot);
  const { contentType = "text/plain", bytes = Buffer.alloc(0) } = found ?? {};
  const forBrowser = { bytes, contentType, cookies: [] };
  return { status: found ? 200 : 404, url: url.href, type: contentType, body: "", forBrowser };
}

interface Resource {
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

async function fromAssembly({ pathname, search }: URL, agent: Agent): Promise<Resource | undefined> {
  const request = { do: "resource", path: pathname, query: search.slice(1) };
  const { contentType, base64 } = await agent.request<{ contentType: string; base64?: string }>(request);
  return base64 === undefined ? undefined : { contentType, bytes: Buffer.from(base64, "base64") };
}

/** Each part must be a name in its folder, in any letter case, so no address leads out of the site. */
function fromSite({ pathname }: URL, root: string | undefined): Resource | undefined {
  const contentType = TYPES[extname(pathname).toLowerCase()];
  if (root === undefined || contentType === undefined) return undefined;
  let path = root;
  for (const part of pathname.split("/").filter(Boolean)) {
    const names = statSync(path).isDirectory() ? readdirSync(path) : [];
    const name = names.find((one) => [one, encodeURI(one)].some((form) => form.toLowerCase() === part.toLowerCase()));
    if (name === undefined) return undefined;
    path = join(path, name);
  }
  return statSync(path).isFile() ? { contentType, bytes: readFileSync(path) } : undefined;
}
