import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { AGENT_REFERENCES } from "../../contracts/hosts/dotnet/compile.js";
import { serveFolder } from "../../contracts/hosts/folder/index.js";
import { serverSources } from "../../contracts/hosts/folder/site-process.js";
import { describeWith } from "../support/installed.js";
import { folderWith, get, isRunning, PAGE } from "./support.js";

const web = (settings: string) => ({
  "web.config": `<configuration><system.web>${settings}</system.web></configuration>`,
});
const START =
  '<script language="C#" runat="server">void Application_Start() { throw new Exception("no data"); }</script>';
const copiesIn = (folder: string) => readdirSync(folder).filter((name) => name.startsWith("control-contracts-"));

test("the server's source is ASCII, in 120 columns", () => {
  const lines = serverSources().flatMap((file) => readFileSync(file, "utf8").split("\n"));
  expect(lines.filter((line) => line.length > 120 || /\P{ASCII}/u.test(line))).toEqual([]);
});

describeWith(["Mono"], "starting a site", () => {
  test("the server's source is C# 5 for .NET Framework 4.5, without a warning", () => {
    const references = AGENT_REFERENCES.map((name) => `-r:${name}.dll`);
    const flags = ["-langversion:5", "-sdk:4.5", "-warnaserror", "-t:library", `-out:${join(folderWith(), "a.dll")}`];
    const { status, stderr } = spawnSync("mcs", [...flags, ...references, ...serverSources()], { encoding: "utf8" });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  test.each([
    ["App_Code", { "App_Code/A.cs": 'class A {\n int x = "a"; }' }, /Compilation error: App_Code\/A\.cs\(2\): CS0029/],
    ["a setting", web('<pages bogus="1" />'), /Configuration error: .*'bogus'/],
    [
      "an assembly",
      web('<compilation><assemblies><add assembly="Acme" /></assemblies></compilation>'),
      /missing.*Acme/,
    ],
    ["a module", web('<httpModules><add name="a" type="Acme.Guard, Acme" /></httpModules>'), /Acme\.Guard/],
    ["Application_Start", { "Global.asax": `<%@ Application Language="C#" %>${START}` }, /Exception: no data/],
  ])("a fault in %s stops the whole site, and leaves no copy", async (_, files, words) => {
    const [folder, temporary] = [folderWith({ "Page.aspx": PAGE, ...files }), folderWith()];
    vi.stubEnv("TMPDIR", temporary);
    onTestFinished(() => void vi.unstubAllEnvs());
    const refusal = await serveFolder(folder, {}).then(
      (site) => site.close(),
      (error) => error,
    );
    expect(refusal).toMatchObject({ name: "CannotCheckError", message: expect.stringMatching(words) });
    expect(copiesIn(temporary)).toEqual([]);
  });

  test.each(["SIGINT", "SIGKILL"])("after %s to the kit's group, the server and the copy go", async (signal) => {
    const pid = '<%@ Page Language="C#" %><%= System.Diagnostics.Process.GetCurrentProcess().Id %>';
    const [folder, temporary] = [folderWith({ "Default.aspx": pid }), folderWith()];
    const host = new URL("../../contracts/hosts/folder/index.ts", import.meta.url).href;
    const script = `import("${host}").then((host) => host.serveFolder(process.argv[1], {})).then(({ url }) => console.log(url))`;
    const kit = spawn(process.execPath, ["--import", "tsx", "-e", script, folder], {
      env: { ...process.env, TMPDIR: temporary },
      stdio: ["ignore", "pipe", "inherit"],
      detached: true,
    });
    onTestFinished(() => void kit.kill("SIGKILL"));
    const [url] = await once(kit.stdout, "data");
    const server = Number((await get(String(url).trim(), "/")).text);
    const left = () => [isRunning(server), copiesIn(temporary).length];
    expect(left()).toEqual([true, 1]);
    process.kill(-kit.pid, signal);
    await expect.poll(left, { timeout: 60_000 }).toEqual([false, 0]);
  });
});
