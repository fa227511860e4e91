import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { Agent, createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type ServedFolder, serveFolder } from "../../contracts/hosts/folder/index.js";
import { knownMonoFault } from "../../contracts/report/mono-faults.js";
import { checkPage, openPage } from "../../contracts/index.js";
import { describeWith } from "../support/installed.js";
import { fingerprint, folderWith, get, isRunning, PATIENT, serveForTest } from "./support.js";

const WINDOWS_SITE = fileURLToPath(new URL("windows-site", import.meta.url));

/** A server of the test's own. The host takes 127.0.0.2 for another machine, though nothing leaves this one. */
async function listenerOn(host: string) {
  const seen = { requests: 0, url: "" };
  const server = createServer((_, response) => response.end(`reply ${++seen.requests}`));
  await once(server.listen(0, host), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(seen, { url: `http://${host}:${server.address().port}/` });
}

describeWith(["Mono"], "a site that was written on Windows", () => {
  let outer: string, folder: string, site: ServedFolder, before;
  const told: string[] = [];
  const at = (path: string, options?) => get(site.url, path, options);
  const probe = (action: string, given = "") => at(`/probe.ashx?do=${action}&with=${encodeURIComponent(given)}`);
  const ask = async (action: string, given?: string) => (await probe(action, given)).text;

  beforeAll(async () => {
    outer = realpathSync(mkdtempSync(join(tmpdir(), "folder-test-")));
    folder = join(outer, "site");
    cpSync(WINDOWS_SITE, folder, { recursive: true });
    for (const name of ["site/BIN", "site/.git", "site/node_modules", "shared"]) mkdirSync(join(outer, name));
    const files = {
      "outside.txt": "outside",
      "shared/Linked.txt": "linked",
      "site/.git/config.txt": "git",
      "site/node_modules/a.js": "module",
      "site/Config/Settings.config": `<appSettings><add key="Greeting" value="Grüße" />
        <add key="Store" value="${folder}/app_data/Store.txt" /></appSettings>`,
      "Banner.cs": `namespace Shop { public class Banner : System.Web.UI.Page { public string Words = "from bin"; } }`,
      "site/Built.aspx": '<%@ Page Language="C#" CodeBehind="Built.aspx.cs" Inherits="Shop.Banner" %><%= Words %>',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(outer, name), text);
    execFileSync("mcs", ["-t:library", "-r:System.Web", "-out:site/BIN/Shop.dll", "Banner.cs"], { cwd: outer });
    symlinkSync(join(outer, "shared"), join(folder, "Shared"));
    symlinkSync(join(folder, "app_data/Notes.txt"), join(folder, "app_data/Link.txt"));
    before = fingerprint(outer);
    site = await serveFolder(folder, { tell: (line) => told.push(line) });
  }, 240_000);

  afterAll(async () => {
    await site?.close();
    rmSync(outer, { recursive: true, force: true });
  });

  test("is served on loopback, and lists its pages", () => {
    expect(site.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(site.runtime).toBe("mono");
    expect(site.pages).toEqual(expect.arrayContaining(["/Admin/Default.aspx", "/Old%20Files/Default.aspx"]));
  });

  test("finds its master page, code, user controls and includes in any case and with backslashes", async () => {
    const { text, headers } = await at("/HOME.aspx");
    expect(text).toMatch(/the note[^]*the footer[^]*the footer/);
    expect(headers["content-type"]).toBe("text/html; charset=utf-8");
  });

  test.each([
    ["/", "home info=[] route=[]"],
    ["/home.aspx/a/B%20c", "info=[/a/B c]"],
    ["/products/tea", "route=[tea]"],
    ["/old%20files/", "old files at /Old Files/Default.aspx"],
    ["/DOCS/", "the manual"],
    ["/built.aspx", "from bin"],
    ["/feed.xml", "the feed"],
    ["/shared/linked.txt", "linked"],
  ])("answers %s", async (path, words) => {
    expect(await at(path)).toMatchObject({ status: 200, text: expect.stringContaining(words) });
  });

  test("adds the slash to a folder's address", async () => {
    expect(await at("/docs?a=1")).toMatchObject({ status: 301, headers: { location: "/docs/?a=1" } });
  });

  test("runs a module that is registered only for IIS's integrated pipeline", async () => {
    expect((await at("/")).headers["x-stamp"]).toBe("stamped");
  });

  test.each([
    ["/styles/SITE.css", "text/css"],
    ["/oops.htm", "text/html"],
    ["/docs/us.vcard", "text/vcard"],
  ])("serves %s as %s", async (path, type) => {
    expect(await at(path)).toMatchObject({ status: 200, headers: { "content-type": type } });
  });

  test.each([
    ["/web.config", 404],
    ["/Private/WEB.CONFIG", 404],
    ["/web.config.", 404],
    ["/config/settings.config", 404],
    ["/Bin/Shop.dll", 404],
    ["/APP_DATA/Notes.txt", 404],
    ["/%41pp_Data/Notes.txt", 404],
    ["//App_Data%5CNotes.txt", 404],
    ["/App_Code/Pipeline.cs", 404],
    ["/Home.aspx.cs", 404],
    ["/Layout/Site.Master", 404],
    ["/docs/shop.db", 404],
    ["/.git/config.txt", 404],
    ["/node_modules/a.js", 404],
    ["/styles/", 404],
    ["/nothing.aspx", 404],
    ["/../outside.txt", 400],
    ["/docs/..%5C..%5Coutside.txt", 400],
    ["/%2541pp_Data/Notes.txt", 400],
    ["/oops.htm%00", 400],
    ["/%E0", 400],
  ])("does not serve %s", async (path, status) => {
    expect((await at(path)).status).toBe(status);
  });

  test.each(["/Admin/Default.aspx", "/ADMIN/", "/admin/default.aspx/x", "/private/default.aspx"])(
    "guards %s, however it and its rule are spelled",
    async (path) => expect((await at(path)).status).toBe(302),
  );

  test.each([
    ["setting", "Greeting", "Grüße"],
    ["map", "~\\APP_DATA\\notes.txt", "secret"],
    ["exists", "app_DATA\\notes.txt", "True"],
    ["exists", "app_data\\none.txt", "False"],
    ["list", "STYLES", "1"],
    ["mapAside", "~/app_data/notes.txt", "True"],
    ["send", "~/app_data/notes.txt", "secret"],
  ])("its code can %s %s", async (action, given, answer) => {
    expect(await ask(action, given)).toBe(answer);
  });

  test("its base directory ends with a slash", async () => {
    expect(await ask("base")).toBe(await ask("root"));
  });

  test("takes a large form with a file", async () => {
    const body = new FormData();
    body.set("text", "é".repeat(200_000));
    body.set("file", new Blob([new Uint8Array([0, 255])]), "a.bin");
    const reply = await fetch(`${site.url}probe.ashx?do=echo`, { method: "POST", body });
    expect(await reply.text()).toBe(`${"é".repeat(200_000)}1`);
  });

  test("writes only to the copy, also through a link or a path in its configuration", async () => {
    const store = await ask("setting", "Store");
    expect(store).toBe(`${await ask("root")}app_data/Store.txt`);
    for (const path of [store, "App_Data\\link.txt", "shared/linked.txt", "New.txt"])
      expect(await ask("write", path)).toBe("done");
    expect(await ask("map", "App_Data/Store.txt")).toBe("written");
    expect(fingerprint(outer)).toEqual(before);
  });

  test("serves requests side by side, and keeps connections open", async () => {
    const gathered = await Promise.all(Array.from({ length: 6 }, () => ask("gather")));
    expect(new Set(gathered)).toEqual(new Set(["True"]));
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => agent.destroy());
    await at("/", { agent });
    expect((await at("/", { agent })).reusedSocket).toBe(true);
  });

  test("reaches this machine with a web request, but no other", async () => {
    const [own, other] = [await listenerOn("127.0.0.1"), await listenerOn("127.0.0.2")];
    expect(await ask("fetch", own.url)).toBe("reply 1");
    expect(await ask("fetch", other.url)).toContain("request to 127.0.0.2 was refused");
    expect(other.requests).toBe(0);
  });

  test.each([
    ["broken.aspx", /^Compilation error: Broken\.aspx\(3\): CS0103: .*Missing/],
    ["broken.aspx?hide=1", /^Compilation error: Broken\.aspx\(3\): CS0103/],
    ["unparsed.aspx?hide=1", /^An assembly is missing.*Acme\.Controls/],
    ["orphan.aspx", /^Parser error: Orphan\.aspx.*Gone\.master/],
  ])("%s cannot be checked, whatever customErrors and Global.asax do", async (path, message) => {
    await expect(checkPage(site.url + path, PATIENT)).rejects.toMatchObject({
      name: "CannotCheckError",
      message: expect.stringMatching(message),
    });
  });

  test("shows an exception that customErrors would hide, and tells of one that the site hides", async () => {
    expect(await probe("throw")).toMatchObject({ status: 500, text: expect.stringContaining("InvalidOperation") });
    expect((await at("/probe.ashx?do=throw&hide=home")).status).toBe(302);
    await at("/probe.ashx?do=throw&hide=home");
    expect(told).toEqual([
      expect.stringMatching(
        /^On \/Probe.ashx, the site's error handler caught System\.InvalidOperationException: the site's own, at Probe\./,
      ),
    ]);
  });

  test("a crash that leads to the site's error page is reported with its exception and place", async () => {
    const { results } = await checkPage(`${site.url}probe.ashx?do=throw&hide=1`, { ...PATIENT, only: ["no-crash"] });
    expect(results[0].failure.difference.slice(0, 2)).toEqual([
      "500 System.InvalidOperationException: the site's own",
      expect.stringMatching(/^at Probe\./),
    ]);
  });

  test("an exception names a file by its path in the site, which is the same in every run", async () => {
    expect(await ask("map", "~/Docs/None.txt")).toContain("&quot;Docs/None.txt&quot;");
  });

  test("has stock controls that behave as on .NET Framework", async () => {
    const { text } = await at("/stock.aspx");
    expect(text).toMatch(/<select[^>]*disabled="disabled"/);
    for (const word of ["one", "two", "three"])
      expect(text).toMatch(new RegExp(`<textarea[^>]*>\\r?\\n?${word}</textarea>`));
    const page = await openPage(`${site.url}stock.aspx`, PATIENT);
    await page.type("Mail", "a@example.test");
    await page.click("Again");
    expect(page.value("Mail")).toBe("a@example.test");
    expect(page.text).toContain("second=6;first=5;");
    await page.click("Late");
    expect(page.html).toContain('value="Heard"');
  });

  test("what Mono has not implemented is marked, and what the site has not is its own", async () => {
    const faultOf = async (button: string, query = "") => {
      const page = await openPage(`${site.url}stock.aspx${query}`, PATIENT);
      const { message } = await page.click(button).then(expect.unreachable, (error) => error);
      expect(message).toContain("NotImplementedException");
      return knownMonoFault({ law: "no-crash", difference: [message] });
    };
    expect(await faultOf("Lacking")).toContain("System.Web.HttpRequest.get_LogonUserIdentity");
    expect(await faultOf("Lacking", "?hide=1")).toContain("Mono has not implemented");
    expect(await faultOf("Unfinished")).toBeUndefined();
  });

  test("a crash in Mono's cache is marked as Mono's", async () => {
    expect(knownMonoFault({ law: "no-crash", difference: [await ask("recache")] })).toContain("NotRemovable");
  });

  test("survives a restart, with its sign-ins and the requests that waited", async () => {
    const { headers } = await probe("signIn", "ann");
    expect(headers["set-cookie"]).toHaveLength(2);
    expect(headers["set-cookie"].join()).not.toMatch(/secure/i);
    const cookie = headers["set-cookie"].map((line) => line.split(";")[0]).join("; ");
    const life = await ask("life");
    expect(await ask("restart")).toBe("restarting");
    const lives = new Set(await Promise.all([ask("life"), ask("life"), ask("life")]));
    expect([...lives]).toEqual([expect.stringMatching(/^[\da-f-]{36}$/)]);
    expect(lives).not.toContain(life);
    expect((await at("/admin/", { cookie })).text).toContain("for ann");
  });

  test("survives an exception that ends its process", async () => {
    expect(await probe("die")).toMatchObject({ status: 500, text: expect.stringContaining("from a thread") });
    expect(told.at(-1)).toMatch(
      /^The site's process ended: System\.InvalidOperationException: from a thread, at Probe\./,
    );
    expect(await ask("setting", "Greeting")).toBe("Grüße");
  });

  test("runs beside another, which with allowRemote reaches other hosts, and leaves nothing when closed", async () => {
    const second = folderWith({ "Page.aspx": "" });
    cpSync(join(WINDOWS_SITE, "Probe.ashx"), join(second, "Probe.ashx"));
    const other = await serveForTest(second, { allowRemote: true });
    const askOther = async (query: string) => (await get(other.url, `/Probe.ashx?do=${query}`)).text;
    expect(await askOther(`fetch&with=${(await listenerOn("127.0.0.2")).url}`)).toBe("reply 1");
    const [copy, pid] = [await askOther("root"), Number(await askOther("pid"))];
    expect([existsSync(copy), isRunning(pid)]).toEqual([true, true]);
    await other.close();
    expect([existsSync(join(copy, "..")), isRunning(pid)]).toEqual([false, false]);
    await expect(get(other.url, "/")).rejects.toThrow(/ECONNREFUSED|ECONNRESET|hang up/);
    expect(await ask("setting", "Greeting")).toBe("Grüße");
  });
});
