import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { replayIn, workspace } from "../../cli/command.js";
import { describeWith } from "../../support/installed.js";

const LAWS = ["--only", "users-isolated,strings-stay-text,no-crash"];

describeWith(["Mono"], "control-contracts controls", () => {
  let folder, dll;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "library "));
    dll = join(folder, "Acme.dll");
    const source = join(import.meta.dirname, "Library.cs");
    execFileSync("mcs", ["-target:library", "-debug", "-r:System.Web", `-out:${dll}`, source]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test("reports on every control of a DLL, and goes on after one that never returns", async () => {
    const { run, path } = workspace();
    const { code, stdout } = await run("controls", dll, ...LAWS, "--json", "--junit", "r.xml", "--html", "r.html");
    expect(code).toBe(2);

    const { ok, pages, results, advice } = JSON.parse(stdout);
    expect(ok).toBe(false);
    expect(pages).toMatchObject([
      { page: "Counter", ok: true },
      { page: "Endless", ok: false },
      { page: "NeedsArgument", ok: false, error: expect.stringContaining("no public constructor") },
      { page: "RawCaption", ok: true },
      { page: "StaticCount", ok: false },
    ]);
    expect(results.filter(({ status }) => status === "failed")).toMatchObject([
      { page: "Endless", law: "no-crash", failure: { message: expect.stringContaining("did not end") } },
      { page: "StaticCount", law: "users-isolated" },
    ]);
    expect(results.filter(({ page }) => page === "NeedsArgument")).toEqual([]);
    expect(advice).toMatchObject([{ page: "RawCaption", law: "strings-stay-text" }]);

    const junit = readFileSync(path("r.xml"), "utf8");
    expect(junit).toMatch(/<testsuites [^>]*tests="13" failures="2" errors="1"/);
    expect(junit).toContain("<system-out>Advice for RawCaption");
    const html = readFileSync(path("r.html"), "utf8");
    for (const words of ["Acme.Endless.OnLoad", "no public constructor", "Caption is", "StaticCount"])
      expect(html).toContain(words);
  });

  test("exits with 1 for a broken law, and prints a command that breaks it again", async () => {
    const { run, paste } = workspace();
    const { code, stdout } = await run("controls", dll, "Acme.StaticCount", "--only", "users-isolated");
    expect([code, stdout]).toEqual([1, expect.stringContaining("StaticCount breaks users-isolated")]);
    expect(replayIn(stdout)).toContain("--replay");
    expect(await paste(replayIn(stdout))).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("StaticCount breaks users-isolated"),
    });
  });

  test("exits with 0 for advice, and with 1 under --strict, as its replay does", async () => {
    const { run, paste } = workspace();
    const args = ["controls", dll, "RawCaption", "--only", "strings-stay-text"];
    expect(await run(...args)).toMatchObject({ code: 0, stdout: expect.stringContaining("Advice for RawCaption") });

    const broken = { code: 1, stdout: expect.stringContaining("RawCaption breaks strings-stay-text") };
    const strict = await run(...args, "--strict");
    expect(strict).toMatchObject(broken);
    expect(await paste(replayIn(strict.stdout))).toMatchObject(broken);
  });
});
