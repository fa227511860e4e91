// A command loads only what it needs.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeWith } from "../support/installed.js";
import { counterSite, NODE_ARGUMENTS, workspace } from "./command.js";

const ROOT = new URL("../../", import.meta.url).href;
const NOT_FOR_A_SITE = [
  /^contracts\/(?:suite\/control-suite|hosts\/local\/|hosts\/browser\/|compare\/)/,
  // Saved cases need the serializer, and reading rows needs records, which take a function from core/errors.
  /^controls\/(?!(?:core\/serializer|core\/errors|data\/records)\.ts)/,
  /node_modules\/playwright-core\//,
];
const NOT_FOR_HELP = [...NOT_FOR_A_SITE, /^contracts\/(?:laws|suite|engine\/judge|engine\/generate)\//];

/** Runs the command, and gives the modules that it loaded, with the project's own as paths from its root. */
async function loadedBy({ start, path }: ReturnType<typeof workspace>, ...args: string[]): Promise<string[]> {
  const nodeArguments = NODE_ARGUMENTS.toSpliced(-1, 0, "--import", new URL("list-modules.mjs", import.meta.url).href);
  const env = { ...process.env, MODULE_LIST: path("modules.txt") };
  const { code, stdout, stderr } = await start(process.execPath, [...nodeArguments, ...args], { env });
  expect(code, stdout + stderr).toBe(0);
  const modules = readFileSync(path("modules.txt"), "utf8").replaceAll(ROOT, "").split("\n");
  expect(modules).toContain("contracts/cli/run.ts");
  return modules;
}

const matching = (modules: string[], patterns: RegExp[]): string[] =>
  modules.filter((module) => patterns.some((pattern) => pattern.test(module)));

test("--help loads no laws and no search", async () => {
  expect(matching(await loadedBy(workspace(), "--help"), NOT_FOR_HELP)).toEqual([]);
});

test("a check of a page loads nothing for controls, browsers or comparing", async () => {
  const modules = await loadedBy(workspace(), "check", (await counterSite()).good);
  expect(modules).toContain("contracts/suite/page-suite.ts");
  expect(matching(modules, NOT_FOR_A_SITE)).toEqual([]);
});

test("nor does one with a configuration file and a baseline", async () => {
  const [site, folder] = [await counterSite(), workspace()];
  writeFileSync(
    folder.path("control-contracts.config.ts"),
    'export default { baseline: "b.json", only: ["no-crash"] };',
  );
  const modules = await loadedBy(folder, "check", site.good);
  expect(modules).toEqual(expect.arrayContaining(["contracts/cli/configuration.ts", "contracts/site/baseline.ts"]));
  expect(matching(modules, NOT_FOR_A_SITE)).toEqual([]);
});

describeWith(["Mono"], "a check of a folder", () => {
  test("loads nothing for controls, browsers or comparing", async () => {
    const folder = workspace();
    mkdirSync(folder.path("site"));
    writeFileSync(folder.path("site/Default.aspx"), '<%@ Page Language="C#" %><form runat="server">Hello</form>');
    const modules = await loadedBy(folder, "check", "site", "--only", "no-crash");
    expect(modules).toContain("contracts/hosts/folder/index.ts");
    expect(matching(modules, NOT_FOR_A_SITE)).toEqual([]);
  });
});
