// What each release promised to those who run the command: its flags, its keys, and the files that it wrote.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { chromiumPath } from "../../tools/chromium.js";
import { NODE_ARGUMENTS, workspace } from "../cli/command.js";
import { describeWith } from "../support/installed.js";
import { ROOT } from "../support/project.js";
import { PASSWORD, useSite } from "./released/site.js";
import { first, missingFrom, PACKAGE, read, second, shapeOf, stored, wordsOf } from "./released/stored.js";
import { gistOf, lawsReported } from "./released/surface.js";

const site = useSite();

/** An empty folder, in which the command knows the site's address and its password. */
function folderForSite() {
  const { start, path } = workspace();
  const env = { ...process.env, SITE: site.url, CONTROL_CONTRACTS_PASSWORD: PASSWORD };
  const run = (...args) => start(process.execPath, [...NODE_ARGUMENTS, ...args], { env });
  return {
    path,
    run,
    async reportOf(...args) {
      const { code, stdout, stderr } = await run(...args);
      const report = JSON.parse(stdout);
      expect(report.error, stderr).toBeUndefined();
      return { code, report };
    },
    configure: (config) => writeFileSync(path("keys.mjs"), `export default ${JSON.stringify(config)};`),
  };
}

const failuresOf = ({ results }) =>
  results
    .filter(({ status }) => status === "failed")
    .map((result) => ({ page: new URL(result.page).pathname, ...gistOf(result) }));

describe("the stored files", () => {
  const report = read("2/report.json");
  function configured() {
    const folder = folderForSite();
    for (const name of ["control-contracts.config.ts", "baseline.json"]) cpSync(stored(`2/${name}`), folder.path(name));
    return folder;
  }

  test("the configuration file gives the failures of the stored report, and all that it had", async () => {
    const { reportOf, path } = configured();
    const now = await reportOf("check", "--no-baseline");
    expect([now.code, failuresOf(now.report)]).toEqual([1, failuresOf(report)]);
    expect(now.report).toMatchObject(shapeOf(report));
    expect(["junit.xml", "site.html"].filter((name) => !existsSync(path(`reports/${name}`)))).toEqual([]);
  });

  test("the baseline knows each failure, and lists no other", async () => {
    const { reportOf, path } = configured();
    const now = await reportOf("check", "--update-baseline");
    expect([now.code, failuresOf(now.report)]).toEqual([0, failuresOf(report)]);
    expect(read(path("baseline.json"))).toEqual(read("2/baseline.json"));
  });

  test("the report is merged with its failures, and the baseline knows them", async () => {
    const { reportOf } = configured();
    const merged = await reportOf("merge", stored("2/report.json"), "--json");
    expect([merged.code, failuresOf(merged.report)]).toEqual([1, failuresOf(report)]);
    expect((await reportOf("merge", stored("2/report.json"), "--json", "--baseline", "baseline.json")).code).toBe(0);
  });

  test("the report of the first release is merged, and loses nothing", async () => {
    const { report: merged } = await folderForSite().reportOf("merge", stored("report-version-1.json"), "--json");
    expect(merged).toMatchObject(shapeOf(read("report-version-1.json")));
  });
});

const FLAGS = {
  page: `--seed 2 --ignore #advert --avoid Print --cases saved --only input-kept,unique-names,state-bounded
    --must-exercise unique-names --capability shared-by-tabs --strict --header X-Test:released --cookie theme=plain-grey
    --visitor first --header X-Visitor:the-first --timeout 60 --writes --is-write Approve --not-write Twain --reset true --allow-remote --json
    --junit junit.xml --html report.html`,
  site: `--sign-in /Login.aspx --user ada --crawl --max-pages 20 --jobs 2 --shard 1/1 --only unique-names --no-cases
    --baseline known.json --update-baseline --json`,
  waiver: "--only cycles-settle --waive cycles-settle=Known --json",
  replay: "--replay case.json --time 600 --json",
  folder: `--page /OneButton.aspx --browser --browser-path ${chromiumPath} --allow-origin http://127.0.0.1 --json
    --only unique-names,widgets-survive,script-value-kept`,
  controls: "--reference Counter.dll --web-config web.config --only unique-names --json",
};
const flags = (name) => FLAGS[name].split(/\s+/);

const KEYS = {
  replay: { replay: "case.json", seconds: 600, json: true },
  folder: {
    paths: ["/OneButton.aspx"],
    browser: true,
    browserPath: chromiumPath,
    allowOrigins: ["http://127.0.0.1"],
    only: ["unique-names", "widgets-survive", "script-value-kept"],
    json: true,
  },
  controls: {
    controls: ["Counter.dll", "Counter"],
    references: ["Counter.dll"],
    webConfig: "web.config",
    only: ["unique-names"],
    json: true,
  },
};

describe("the command", () => {
  const verdictsOf = ({ code, report }) => [code, ...report.results.map(({ law, status }) => `${law} ${status}`)];

  test("is tried here with every released flag and key", () => {
    const tried = [...Object.keys(FLAGS).flatMap(flags), "--config", "--help", "--version"];
    expect(missingFrom(tried, [...first.flags.map((flag) => wordsOf(flag)[0]), ...second.flags])).toEqual([]);
    const file = readFileSync(stored("2/control-contracts.config.ts"), "utf8");
    const keys = [...Object.values(KEYS).flatMap(Object.keys), ...file.match(/\w+(?=[:(])/g)];
    expect(missingFrom(keys, second.configKeys)).toEqual([]);
  });

  test("names every released command and flag in its help, and tells its version", async () => {
    const { run } = folderForSite();
    const [help, version] = await Promise.all([run("--help"), run("--version")]);
    expect(missingFrom(help.stdout.match(/[\w-]+/g), [...second.commands, ...second.flags])).toEqual([]);
    expect([help.code, version.code, version.stdout.trim()]).toEqual([0, 0, PACKAGE.version]);
  });

  test("checks a page", async () => {
    const { reportOf, path } = folderForSite();
    const outcome = await reportOf("check", `${site.url}Region.aspx`, ...flags("page"));
    expect(verdictsOf(outcome)).toEqual([1, "input-kept failed", "state-bounded passed", "unique-names passed"]);
    expect(outcome.report.seed).toBe(2);
    expect(["saved", "junit.xml", "report.html"].filter((name) => !existsSync(path(name)))).toEqual([]);
  });

  test("checks a site", async () => {
    const { reportOf, path } = folderForSite();
    const { code, report } = await reportOf("check", `${site.url}Default.aspx`, ...flags("site"));
    expect([code, read(path("known.json")).failures]).toEqual([0, {}]);
    expect(report.pages.map(({ page }) => page)).toContain(`${site.url}Rounds.aspx`);
  });

  test("takes --no- before a flag", async () => {
    const { reportOf, configure } = folderForSite();
    configure({ strict: true });
    const negations = second.negations.filter((flag) => !["--no-config", "--no-json", "--no-only"].includes(flag));
    const args = ["check", `${site.url}Region.aspx`, "--json", "--only", "input-kept"];
    expect(verdictsOf(await reportOf(...args, "--config", "keys.mjs", ...negations))).toEqual([0, "input-kept passed"]);
  });

  test("takes a waiver, and no configuration file", async () => {
    const { reportOf, path } = folderForSite();
    writeFileSync(path("control-contracts.config.mjs"), 'throw new Error("This file is not to be read.");');
    const outcome = await reportOf("check", `${site.url}Rounds.aspx`, "--no-config", ...flags("waiver"));
    expect(verdictsOf(outcome)).toEqual([0, "cycles-settle waived"]);
  });

  test("compares two pages", async () => {
    const { run } = folderForSite();
    const compared = (name) => run("compare", `${site.url}Rounds.aspx`, site.url + name, "--no-cases");
    expect([(await compared("Rounds.aspx?again")).code, (await compared("Region.aspx")).code]).toEqual([0, 1]);
  });

  test("replays a case, by flag and by key", async () => {
    const { reportOf, configure, path } = folderForSite();
    const saved = read("2/cases.json").find(({ page }) => page === "/Rounds.aspx");
    writeFileSync(path("case.json"), JSON.stringify(saved.case));
    configure(KEYS.replay);
    for (const args of [flags("replay"), ["--config", "keys.mjs"]]) {
      const { code, report } = await reportOf("check", `${site.url}Rounds.aspx`, ...args);
      expect([code, report.results.map(gistOf)]).toEqual([1, [saved.fails]]);
    }
  });

  describeWith(["Mono"], "on .NET", () => {
    test("checks a control, by flags and by keys", async () => {
      const { reportOf, configure, path } = folderForSite();
      const source = join(ROOT, "tools/bench/Counter.cs");
      execFileSync("mcs", ["-target:library", "-r:System.Web", `-out:${path("Counter.dll")}`, source]);
      writeFileSync(path("web.config"), "<configuration />");
      configure(KEYS.controls);
      for (const args of [
        ["Counter.dll", "Counter", ...flags("controls")],
        ["--config", "keys.mjs"],
      ])
        expect(verdictsOf(await reportOf("controls", ...args))).toEqual([0, "unique-names passed"]);
    });
  });

  describeWith(["Mono", "Chromium"], "on .NET and in a browser", () => {
    test("checks a folder, by flags and by keys, and has the released laws of script", async () => {
      const { reportOf, configure, path } = folderForSite();
      cpSync(join(ROOT, "tools/bench/site"), path("site"), { recursive: true });
      writeFileSync(path("site/web.config"), "<configuration />");
      configure(KEYS.folder);
      for (const args of [flags("folder"), ["--config", "keys.mjs"]]) {
        const { code, report } = await reportOf("check", "site", ...args);
        expect([code, lawsReported(report)]).toEqual([0, ["Page unique-names", ...second.scriptLaws]]);
      }
    });
  });
});
