import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { readArguments } from "../../contracts/cli/arguments.js";
import { requestOf } from "../../contracts/cli/request.js";
import { FILE_OPTIONS, FLAGS } from "../../contracts/define/options/index.js";
import { matchesPage } from "../../contracts/site/config-pages.js";
import { ROOT } from "../support/project.js";

const SITE = "http://localhost/";

/** Reads the command line with this file, from a folder that has no node_modules. It sends nothing. */
async function requestWith(content, args = ["check", SITE], name = "site.config.ts", others = {}) {
  const folder = mkdtempSync(join(tmpdir(), "config-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries({ [name]: content, ...others })) writeFileSync(join(folder, file), text);
  try {
    return { folder, ...(await requestOf(readArguments([...args, "--config", join(folder, name)]))) };
  } catch (error) {
    expect(error.name, error.stack).toBe("UsageError");
    throw new Error(error.message.replaceAll(`${relative(process.cwd(), folder)}/`, ""));
  }
}
const exporting = (config) => `export default ${JSON.stringify(config)};`;

describe("flags and keys", () => {
  test("the manual lists each key and each flag", () => {
    const table = readFileSync(join(ROOT, "docs/configuration.md"), "utf8").match(/^\|.*/gm).join("\n");
    const words = [...FILE_OPTIONS.map(({ key }) => key), ...FLAGS.map(({ name }) => `--${name}`)];
    expect(words.filter((word) => !table.includes(`\`${word}\``))).toEqual([]);
  });

  test("a key does what its flag does", async () => {
    const file = (name) => relative(process.cwd(), join(tmpdir(), name));
    const config = {
      seed: 7,
      seconds: 3,
      timeout: 4,
      ignore: ["#ad"],
      avoid: ["Mail"],
      isWrite: ["Go"],
      notWrite: ["Save"],
      only: ["no-crash"],
      mustExercise: ["no-crash"],
      waivers: { "first-click": "known" },
      strict: true,
      capabilities: ["shared-by-tabs"],
      headers: { a: "b" },
      cookies: { c: "d" },
      writes: true,
      allowRemote: true,
      signIn: { path: "/Login.aspx", user: "ada" },
      visitors: [{ headers: { e: "f" }, cookies: {} }],
      crawl: true,
      maxPages: 9,
      jobs: 2,
      shard: { index: 1, count: 2 },
      paths: ["/A.aspx"],
      json: true,
      cases: "../cases",
      junit: "../out.xml",
      html: "../out.html",
      baseline: "../known.json",
      updateBaseline: true,
      browserPath: "../chrome",
      allowOrigins: ["https://cdn.test"],
    };
    const line = `--seed 7 --time 3 --timeout 4 --ignore #ad --avoid Mail --is-write Go --not-write Save --only no-crash
      --must-exercise no-crash --waive first-click=known --strict --capability shared-by-tabs --header a:b --cookie c=d
      --writes --allow-remote --sign-in /Login.aspx --user ada --visitor one --header e:f --crawl --max-pages 9 --jobs 2
      --shard 1/2 --page /A.aspx --json --cases ${file("cases")} --junit ${file("out.xml")} --html ${file("out.html")}
      --baseline ${file("known.json")} --update-baseline --browser-path ${file("chrome")} --allow-origin https://cdn.test`;
    const effect = ({ options, settings }) => [options, { ...settings, pages: undefined }];
    const byFlags = await requestOf(readArguments(["check", SITE, ...line.split(/\s+/)]));
    expect(effect(await requestWith(exporting(config)))).toEqual(effect(byFlags));
  });

  test("flags win over a page's overrides, and those over the rest; restraints add up", async () => {
    const pages = {
      "/admin/*": { seed: 3, writes: false, values: { b: "3" }, avoid: ["Purge"] },
      "*/Users.aspx": { seed: 4 },
    };
    const config = exporting({
      seed: 2,
      writes: true,
      crawl: true,
      avoid: ["Mail"],
      values: { a: "1", b: "2" },
      pages,
    });
    const plain = await requestWith(config);
    expect(plain.optionsFor(`${SITE}Shop.aspx`)).toMatchObject({ seed: 2, writes: true, avoid: ["Mail"] });
    expect(plain.optionsFor(`${SITE}Admin/Users.aspx`)).toMatchObject({
      seed: 4,
      writes: false,
      values: { a: "1", b: "3" },
    });
    const flagged = await requestWith(config, [
      "check",
      SITE,
      "--seed",
      "1",
      "--avoid",
      "Pay",
      "--no-writes",
      "--no-crawl",
    ]);
    expect(flagged.optionsFor(`${SITE}Admin/`)).toMatchObject({ seed: 1, avoid: ["Mail", "Purge", "Pay"] });
    expect([flagged.options.writes, flagged.settings.crawl]).toEqual([undefined, undefined]);
  });

  test("paths start from the file, and each command takes its own keys", async () => {
    const config = exporting({
      targets: ["site", SITE],
      controls: ["bin\\A.dll", "A.Pager"],
      references: ["B.dll"],
      webConfig: "web.config",
      headers: { a: "b" },
      strict: true,
      reset: "echo done > reset.txt",
    });
    const [controls, compare] = [await requestWith(config, ["controls"]), await requestWith(config, ["compare"])];
    const { targets, settings, folder, options } = controls;
    expect([targets[0], ...settings.references, settings.webConfig].map((path) => resolve(path))).toEqual(
      ["bin/A.dll", "B.dll", "web.config"].map((name) => join(folder, name)),
    );
    expect([targets[1], options.headers, options.strict]).toEqual(["A.Pager", undefined, true]);
    expect([resolve(compare.targets[0]), compare.targets[1]]).toEqual([join(compare.folder, "site"), SITE]);
    expect([compare.options.headers.a, compare.options.strict]).toEqual(["b", undefined]);
    await options.reset();
    expect(existsSync(join(folder, "reset.txt"))).toBe(true);
  });

  test("a law that there is only in a browser is known only with one", async () => {
    const config = { only: ["widgets-survive"], browserPath: process.execPath, controls: ["A.dll"], targets: [SITE] };
    for (const command of ["check", "controls"]) {
      const { options } = await requestWith(exporting({ ...config, browser: true }), [command]);
      expect([options.browser, resolve(options.browserPath)]).toEqual([true, process.execPath]);
      await expect(requestWith(exporting(config), [command])).rejects.toThrow('In the key "only"');
    }
  });

  test("--user goes to the file's login page, without the file's password", async () => {
    const config = exporting({ signIn: { path: "/Login.aspx", user: "ada", password: "hers" } });
    const { options } = await requestWith(config, ["check", SITE, "--user", "bob"]);
    expect(options.signIn).toEqual({ path: "/Login.aspx", user: "bob" });
  });
});

test.each([
  ["/Admin/*", "admin/users/edit.aspx?id=1", true],
  ["/Admin/*", "Administration.aspx", false],
  ["~\\Admin\\Users.aspx", "ADMIN/Users.aspx?id=1", true],
  ["/Default.aspx", "", true],
  ["/Shop/", "shop/default.aspx", true],
  ["/Edit.aspx?kind=user*", "edit.aspx?kind=User&id=2", true],
  ["/Edit.aspx?kind=user*", "edit.aspx?kind=role", false],
  ["/Büro (alt).aspx", "b%C3%BCro%20(alt).aspx", true],
  ["/a.aspx", "aXaspx", false],
])("the key %s and the page /%s match: %s", (pattern, path, matches) => {
  expect(matchesPage(pattern, SITE + path)).toBe(matches);
});

describe("the file", () => {
  const TYPED = `import { type Config, defineConfig } from "control-contracts";
    const avoid: Config["avoid"] = ["Löschen"];
    export default defineConfig({ avoid });`;
  const utf16 = Buffer.from(`\ufeff${TYPED}`, "utf16le");

  test.each([
    ["a.ts", TYPED],
    ["a.mts", `await Promise.resolve();\n${TYPED}`],
    ["a.mjs", 'import { defineConfig } from "control-contracts"; export default defineConfig({ avoid: ["Löschen"] });'],
    ["a.js", 'module.exports = { avoid: ["Löschen"] };'],
    ["imports.ts", 'import { avoid } from "./shared.js"; export default { avoid };'],
    ["requires.js", 'module.exports = require("control-contracts").defineConfig({ avoid: ["Löschen"] });'],
    ["indirect.ts", 'export { default } from "./typed.js";'],
    ["marked.ts", `\ufeff${TYPED.replaceAll("\n", "\r\n")}`],
    ["little-endian.ts", utf16],
    ["big-endian.ts", Buffer.from(utf16).swap16()],
    ["unmarked.ts", utf16.subarray(2)],
  ])("%s loads", async (name, content) => {
    const others = { "shared.ts": 'export const avoid: string[] = ["Löschen"];', "typed.ts": TYPED };
    expect((await requestWith(content, undefined, name, others)).options.avoid).toEqual(["Löschen"]);
  });

  const lines = (...body) =>
    ["// wrties: true", "interface Unused {", "}", "export default {", ...body, "};"].join("\n");
  test.each([
    [lines("wrties: true"), 'ts:5: There is no key "wrties". Did you mean "writes"?'],
    [lines("time: 3"), 'ts:5: There is no key "time". Did you mean "seconds"?'],
    [lines("seed: 1,", "colour: 3"), /ts:6: There is no key "colour". The keys are: .*crawl/],
    [lines("jobs: 0"), 'ts:5: The key "jobs" must be a whole number from 1 to 64, but it is 0.'],
    [lines("avoid: 'Delete'"), /ts:5: The key "avoid" must be a list .* but it is a string/],
    [lines("headers: {", "a: 'b',", "token: process.env.NOT_SET }"), /ts:7: .*its "token" is undefined/],
    [lines("signIn: {", "path: '/',", "usr: 'ada' }"), 'ts:7: There is no key "usr" in "signIn". Did you mean "user"?'],
    [
      lines("writes: true,", "pages: { '/a': { writes: true },", "'/b': { writes: 'yes' } }"),
      'ts:7: The key "writes" in "/b"',
    ],
    [lines("pages: { '/a': {", "jobs: 2 } }"), /ts:6: The key "jobs" in "\/a" is for the whole run/],
    [
      lines("pages: { '/a': { waivers: {", "'no-crsh': 'known' } } }"),
      /ts:6: In the key "waivers".*Did you mean "no-crash"/,
    ],
    [lines("ignore: ['a[[']"), /ts:5: In the key "ignore".*not a CSS selector/],
    [lines("laws: {", "mine: { says: 'x' } }"), /ts:6: In the key "laws".*"check"/],
    [lines("laws: {", "mine: () => true }"), /ts:6: The key "laws".*its "mine" is a function/],
    ["const admin = {\n  sede: 1 };\nexport default { pages: { '/a': admin } };", /ts:2: .*Did you mean "seed"/],
    [lines("seed: 1", "jobs: 2"), /^site.config.ts:6: Syntax error: Unexpected token/],
    [lines("seed: 1,", "jobs: nothing.here"), /ts:6: Loading site.config.ts threw ReferenceError/],
    ['import { rule } from "control-contracts";\n\nrule("x");', /ts:3: .*needs a "check" function/],
    ['\nimport "./gone.js";', 'ts:2: There is no module "./gone.js" to import.'],
    ['import "./broken.js";', /^broken.ts:2: Syntax error/],
    ["export const config = {};", /must export its options/],
    ["", /must export its options/],
    [Buffer.from(lines("avoid: ['Löschen']"), "latin1"), "ts:5: This line is not UTF-8."],
  ])("names the place of mistake %#", async (content, message) => {
    await expect(requestWith(content, undefined, undefined, { "broken.ts": "\nconst = 1;" })).rejects.toThrow(message);
  });
});
