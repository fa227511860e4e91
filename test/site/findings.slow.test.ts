import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { siteSummary } from "../../contracts/report/site-summary.js";
import { Findings } from "../../contracts/site/findings.js";
import { NODE_ARGUMENTS } from "../cli/command.js";
import { check, command, oldSite, QUICK, scratch } from "./old-site.js";

const briefly = ({ findings }) =>
  findings.map(({ law, pages }) => `${law}: ${pages.map((page) => /(\w+)\.aspx/.exec(page)[1])}`);

test("a master page's defect is one finding, and pages that merely have the same ids are not", async () => {
  const site = await oldSite("*: basket forgets", "c: right crashes");
  const { code, stdout } = await check(site.pages("a", "b", "c"));
  expect(code).toBe(1);
  expect(stdout).toMatch(/^Findings on 3 pages \(seed 1\): 2 failures\n\n\[1\] \S+c.aspx breaks no-crash/);
  expect(stdout).toMatch(/Object reference not set.\n {2}at [\w.]+ \(Code.cs:\d+\)\n\n/);
  expect(stdout.match(/breaks idle-postback/g)).toHaveLength(1);
  expect(stdout).toContain(`One cause, on 3 pages:\n  ${site.pages("a", "b", "c").join("\n  ")}`);
  expect(stdout).toMatch(/c.aspx: 2 failed \(\d+ postbacks\) \[1\] \[2\]\n {2}Took 3 of 3 actions/);

  site.defects = new Set(["*: left forgets", "*: basket crashes"]);
  const report = JSON.parse((await check(site.pages("a", "b"), "--json")).stdout);
  expect(briefly(report)).toEqual(["no-crash: a,b", "idle-postback: a", "idle-postback: b"]);
});

test("the summary says once what most pages left untried, and under its page what few did", () => {
  const blocked = { law: "writes-shown", status: "not-exercised", blocked: true, reason: "writes are not allowed" };
  const pageWith = (subject, leftAlone) => ({
    subject,
    ok: true,
    seed: 1,
    postbacks: 0,
    results: [blocked],
    unreached: [],
    leftAlone,
  });
  const signOut = { action: 'link "Log off"', reason: "it looks like sign-out" };
  const outcomes = [
    pageWith("/a", [signOut]),
    pageWith("/b", [signOut, { action: '"Menu"', reason: "it needs a script engine" }]),
    pageWith("/c", []),
  ];
  expect(siteSummary({ noun: "page", outcomes, findings: [] }).split("\n").slice(2, -2)).toEqual([
    "/a: 1 not exercised",
    "/b: 1 not exercised",
    '  Left alone (it needs a script engine): "Menu"',
    "/c: 1 not exercised",
    "",
    "On most pages:",
    "  Could not be tried: writes-shown (writes are not allowed), on 3 pages",
    '  Left alone (it looks like sign-out): link "Log off", on 2 pages',
  ]);
});

test("pages and screenshots are kept for one example of each finding, and only up to a limit", () => {
  const keptOf = (signatureAt, findings = new Findings(true)) =>
    Array.from({ length: 500 }, (_, at) => {
      const defect = { marks: ["#x"], signature: signatureAt(at) };
      const failure = {
        message: "",
        setting: [],
        steps: [],
        difference: [],
        defect,
        pages: ["x".repeat(200_000)],
        screenshots: ["AAAA"],
      };
      const results = [
        { law: "a", status: "failed", failure },
        { law: "b", status: "passed", advice: failure },
      ];
      return findings.add({ subject: `/page${at}.aspx`, results, advice: [failure] });
    }).reduce((sum, outcome) => sum + JSON.stringify(outcome).length, 0);
  expect(Math.floor(keptOf(() => "same") / 200_000)).toBe(2);
  expect(keptOf(String)).toBeLessThan(21_000_000);
  expect(keptOf(String, new Findings(false))).toBeLessThan(200_000);
});

describe("merge", () => {
  /** The reports of a run in three shards, each of which has one page. */
  async function shards() {
    const [site, path] = [await oldSite("*: basket forgets", "b: left crashes", "c: is closed"), scratch()];
    const files = [];
    for (const [at, page] of site.pages("a", "b", "c").entries()) {
      const report = JSON.parse((await check(page, "--json")).stdout);
      files.push(path(`${at}.json`));
      writeFileSync(files[at], `\ufeff${JSON.stringify({ ...report, shard: { index: at + 1, count: 3 } })}`, "utf16le");
    }
    return { site, path, files };
  }

  test("gives what one run gives, and a baseline that serves for one", async () => {
    const { site, path, files } = await shards();
    const whole = await check(site.pages("a", "b", "c"), "--json", "--junit", path("whole.xml"));
    const merged = await command([
      "merge",
      files.toReversed(),
      "--json",
      "--junit",
      path("merged.xml"),
      "--html",
      path("r.html"),
    ]);
    expect([merged.code, JSON.parse(merged.stdout)]).toEqual([whole.code, JSON.parse(whole.stdout)]);
    expect(briefly(JSON.parse(merged.stdout))).toEqual(["no-crash: b", "idle-postback: a,b"]);
    expect(readFileSync(path("merged.xml"), "utf8")).toBe(readFileSync(path("whole.xml"), "utf8"));
    expect(readFileSync(path("r.html"), "utf8")).toMatch(/2 failures on 2 pages[^]*<li>click button &quot;More left/);

    const flags = ["--baseline", path("known.json")];
    expect((await command(["merge", files, flags])).code).toBe(2);
    expect((await command(["merge", files, flags])).code).toBe(0);
    expect((await check(site.pages("a", "b", "c"), flags)).code).toBe(0);
  });

  test("says when a shard is missing or repeated", async () => {
    const { files } = await shards();
    const { code, stdout, stderr } = await command(["merge", files[0], files[1], files[0], "--json"]);
    expect([code, JSON.parse(stdout).pages.length]).toEqual([2, 2]);
    expect(stderr).toMatch(/^Shard 3\/3 is missing\.\nShard 1\/3 is repeated, in /);
  });

  const RELEASED = fileURLToPath(new URL("../kit/released/report-version-1.json", import.meta.url));

  test("reads a report of the first release", async () => {
    const flags = ["--baseline", scratch()("known.json")];
    expect(await command(["merge", RELEASED, flags])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("Pager breaks idle-postback"),
    });
    expect((await command(["merge", RELEASED, flags])).code).toBe(0);
  });

  test("keeps the error of a run that checked nothing", async () => {
    const file = scratch()("r.json");
    writeFileSync(file, (await command(["check", "--json"])).stdout);
    expect(await command(["merge", RELEASED, file])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("r.json: check needs"),
    });
  });

  test.each([
    [[], "merge needs the files"],
    [["nowhere.json"], "The report nowhere.json cannot be used: ENOENT"],
    [[RELEASED.replace("report-", "baseline-")], 'its "results" is not what --json prints'],
    [[RELEASED, "--seed=2"], "--seed is not for merge"],
    [["r.json", "--html", "./r.json"], "A report would overwrite r.json"],
  ])("refuses %j", async (args, words) => {
    expect(await command(["merge", args])).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  });
});

test.skipIf(process.platform === "win32")(
  "Ctrl-C writes the reports for what was done, though a server hangs",
  async () => {
    const [site, path] = [await oldSite("a: left forgets"), scratch()];
    const flags = [...QUICK, "--timeout=600", "--json", "--html", path("r.html"), "--junit", path("j.xml")];
    const child = spawn(process.execPath, [...NODE_ARGUMENTS, "check", ...site.pages("a", "b", "c"), ...flags]);
    onTestFinished(() => void child.kill("SIGKILL"));
    let seen = 0;
    site.onRequest = (page) => page === "b" && ++seen === 20 && new Promise(() => child.kill("SIGINT"));
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
    const report = JSON.parse(stdout);
    expect([code, report, briefly(report)]).toMatchObject([
      130,
      { ok: false, interrupted: true },
      ["idle-postback: a"],
    ]);
    expect(report.pages.map(({ error }) => error)).toEqual([undefined, "The run was interrupted."]);
    for (const told of [stderr, readFileSync(path("r.html"), "utf8"), readFileSync(path("j.xml"), "utf8")])
      expect(told).toContain("The run was cut short");
  },
);
