import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { type Agent, request } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type FolderOptions, serveFolder } from "../../contracts/hosts/folder/index.js";

export { folderWith } from "../dotnet/host/support.js";

export const PAGE = '<%@ Page Language="C#" %><form runat="server"><asp:Button runat="server" Text="Go" /></form>';
/** The first request for a page compiles it. */
export const PATIENT = { timeout: 100 };

/** A site that ends with the test. */
export async function serveForTest(folder: string, options: FolderOptions = {}) {
  const site = await serveFolder(folder, options);
  onTestFinished(() => site.close());
  return site;
}

/** Sends the path as it is written, which fetch would tidy, and follows no redirect. */
export function get(url: string, path: string, options: { cookie?: string; agent?: Agent } = {}) {
  const { cookie, agent } = options;
  return new Promise<{ status; headers; text: string; reusedSocket: boolean }>((resolve, reject) => {
    const sent = request(url, { path, agent, headers: cookie ? { cookie } : {} }, async (reply) => {
      const text = Buffer.concat(await reply.toArray()).toString();
      resolve({ status: reply.statusCode, headers: reply.headers, text, reusedSocket: sent.reusedSocket });
    });
    sent.on("error", reject).end();
  });
}

export function fingerprint(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => {
      const stats = lstatSync(join(folder, name));
      const content = stats.isFile() ? readFileSync(join(folder, name)) : "";
      return [name, stats.mtimeMs, createHash("sha1").update(content).digest("hex")];
    });
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, nobody may be there to collect an orphan that has ended.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
