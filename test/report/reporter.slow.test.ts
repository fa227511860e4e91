import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { stoppedSite, workspace } from "../cli/command.js";

const source = (path) => JSON.stringify(resolve(path));
const REPORTER = resolve("contracts/vitest/reporter.ts");

async function project(reporterOptions = {}) {
  const { start, path } = workspace();
  symlinkSync(resolve("node_modules"), path("node_modules"), "junction");
  const imports = `import { describeControl, describePage } from ${source("contracts/vitest.ts")}; import { Label } from ${source("controls/index.ts")};`;
  writeFileSync(
    path("vitest.config.mjs"),
    `export default { cacheDir: "cache", test: { reporters: [${JSON.stringify([REPORTER, reporterOptions])}] } };`,
  );
  writeFileSync(
    path("a.test.ts"),
    `${imports}
    describeControl(() => new Label(), { only: ["unique-names", "input-kept"] });
    describePage(${JSON.stringify(await stoppedSite())}, { name: "Stopped", only: ["no-crash"] });`,
  );
  writeFileSync(
    path("b.test.ts"),
    `${imports} import { test } from "vitest";
    class Twice extends Label { render(writer) { writer.raw('<p id="x">1</p><p id="x">2</p>'); } }
    describeControl(() => new Twice(), { only: ["unique-names"], cases: false });
    test("an ordinary test", () => { throw new Error("Unrelated"); });`,
  );
  return {
    path,
    vitest: (...args) =>
      start(process.execPath, [resolve("node_modules/vitest/vitest.mjs"), "--maxWorkers=1", ...args]),
  };
}

test("a run and its merged shards give the same report, at the path that was asked for", async () => {
  const { path, vitest } = await project();
  expect((await vitest("run")).stdout).toContain("reports/control-contracts.html");
  const whole = readFileSync(path("reports/control-contracts.html"), "utf8");
  expect(whole).toContain("3 subjects · 1 failed, 1 passed, 1 not exercised");
  expect(whole).toMatch(/Twice breaks <code>unique-names[^]*Stopped<\/strong> could not be checked[^]*<iframe/);
  expect(whole).not.toContain("Unrelated");

  for (const shard of ["1/2", "2/2"]) await vitest("run", "--reporter=blob", `--shard=${shard}`);
  await vitest("run", "--merge-reports", `--reporter=${REPORTER}`, "--outputFile.contracts=merged.html");
  expect(readFileSync(path("merged.html"), "utf8")).toBe(whole);
});

test("its own option names the file", async () => {
  const { path, vitest } = await project({ outputFile: "out/laws.html" });
  await vitest("run", "a.test", "-t", "Label");
  expect(readFileSync(path("out/laws.html"), "utf8")).toContain("No law is broken");
});
