// A site under a master page, whose defects can be switched on and off. It answers as .NET Framework does.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { run } from "../../contracts/cli/run.js";
import { serve } from "../../tools/serve.js";

/** Each is a button, with a label that counts its clicks. The first stands in the master page. */
const COUNTERS = { basket: "ctl00$", left: "ctl00$Main$", right: "ctl00$Main$" };

function errorPage(method, line) {
  const frames = `   at ${method}(Object sender, EventArgs e) in c:\\site\\Code.cs:line ${line}\r\n   at System.Web.UI.Page.ProcessRequestMain(Boolean a)`;
  return `<title>Oops</title><b> Exception Details: </b>System.NullReferenceException: Object reference not set.<br><!-- \r\n[NullReferenceException]: Object reference not set.\r\n${frames}\r\n-->`;
}

/**
 * `defects` holds such as "orders: left forgets", "orders: right crashes", "*: basket forgets" and "orders: is closed".
 */
export async function oldSite(...given) {
  const site = { defects: new Set(given), requests: 0, line: 10, start: 0, onRequest: () => undefined };
  const server = await serve(async (request) => {
    site.requests += 1;
    const { pathname, search } = new URL(request.url);
    const page = /\w+/.exec(pathname)[0].toLowerCase();
    await site.onRequest(page);
    const has = (defect) => site.defects.has(`${page}: ${defect}`) || site.defects.has(`*: ${defect}`);
    const reply = (html, status = 200) => new Response(html, { status, headers: { "content-type": "text/html" } });
    if (has("is closed")) return reply("Forbidden", 403);

    const form = new URLSearchParams(await request.text());
    const saved = JSON.parse(atob(form.get("__VIEWSTATE") ?? btoa("{}")));
    const [state, parts] = [{}, {}];
    for (const [id, prefix] of Object.entries(COUNTERS)) {
      const isClicked = form.has(`${prefix}${id}Up`);
      const owner = id === "basket" ? "SiteMaster" : page;
      if (isClicked && has(`${id} crashes`)) return reply(errorPage(`Shop.${owner}.${id}_Click`, site.line), 500);
      const count = (saved[id] ?? site.start) + Number(isClicked);
      if (!has(`${id} forgets`)) state[id] = count;
      const clientId = prefix.replace("ctl00$", "").replace("$", "_") + id;
      parts[id] =
        `<span id="${clientId}">${id} ${count}</span> <input type="submit" name="${prefix}${id}Up" id="${clientId}Up" value="More ${id}">`;
    }
    return reply(`<html><body><form method="post" id="form1" action="${pathname}${search.replaceAll("&", "&amp;")}">
      <input type="hidden" name="__VIEWSTATE" value="${btoa(JSON.stringify(state))}">
      ${parts.basket}<h1>${page}</h1>${parts.left}<br>${parts.right}</form></body></html>`);
  });
  onTestFinished(() => server.stop());
  return Object.assign(site, {
    url: server.url,
    pages: (...names) => names.map((name) => `${server.url}${name}.aspx`),
  });
}

/** Gives the path of a file in a folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "findings-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** Runs the command in this process. */
export async function command(args, interruption?) {
  const written = { stdout: "", stderr: "" };
  const spies = ["stdout", "stderr"].map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((written[name] += text))),
  );
  const code = await run(args.flat(), interruption).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { code, ...written };
}

export const QUICK = ["--no-cases", "--only", "idle-postback,no-crash"];
export const check = (...args) => command(["check", ...args, QUICK]);
