import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
let project;

function shell(command, cwd = project) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:VITEST|CONTROL_CONTRACTS|CI$)/.test(name)));
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8", env: { ...env, NO_COLOR: "1" } });
  return { status, stdout, output: stdout + stderr };
}

function runSuites(name, body) {
  writeFileSync(join(project, name), `
    import { Button, Label } from "control-contracts/controls";
    import { describeControl } from "control-contracts/vitest";
    import { Counter } from "./counter.js";
    ${body}`);
  const { testResults } = JSON.parse(shell(`npx vitest run ${name} --reporter=json`).stdout);
  return testResults[0].assertionResults;
}

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "binding-"));
  symlinkSync(join(root, "node_modules"), join(project, "node_modules"));
  const config = `import base from ${JSON.stringify(join(root, "vitest.config.ts"))}; export default { resolve: base.resolve, cacheDir: ".cache" };`;
  writeFileSync(join(project, "vitest.config.mjs"), config);
  writeFileSync(join(project, "counter.ts"), readFileSync(join(root, "examples/counter/counter.ts"), "utf8").replace("this.controls.clear();", ""));
});
afterAll(() => rmSync(project, { recursive: true }));

test("the Counter without controls.clear() fails one test, whose replay command fails it again", () => {
  const results = runSuites("counter.test.ts", "describeControl(() => new Counter());");
  const failed = results.filter(({ status }) => status === "failed");
  expect(failed.map(({ fullName }) => fullName)).toEqual([expect.stringMatching(/^Counter idempotent-child-creation: idempotent child creation/)]);
  expect(results.find(({ title }) => title.startsWith("input-kept")).status).toBe("skipped");
  expect(readdirSync(join(project, "__cases__"))).toHaveLength(1);

  const replayed = shell(/Replay: (.*)/.exec(failed[0].failureMessages[0])[1]);
  expect(replayed.status).toBe(1);
  expect(replayed.output).toMatch(/Tests +1 failed \| \d+ skipped/);
});

test("a bad factory fails its own suite and no other, and a skipped suite builds nothing", () => {
  const results = runSuites("mixed.test.ts", `
    describeControl(() => { throw new Error("no database"); }, { name: "Broken" });
    describeControl.skip(() => { throw new Error("built"); }, { name: "Skipped" });
    describeControl(() => new Label(), { only: ["unique-names"] });`);
  expect(results.map(({ ancestorTitles, status }) => `${ancestorTitles[0]} ${status}`)).toEqual(["Broken failed", "Skipped skipped", "Label passed"]);
  expect(results[0].failureMessages[0]).toContain("The factory threw Error: no database");
});

test("only leaves the file's other suites out", () => {
  const results = runSuites("only.test.ts", `
    describeControl(() => new Label(), { only: ["unique-names"] });
    describeControl.only(() => new Button(), { only: ["unique-names"] });`);
  expect(results.map(({ status }) => status)).toEqual(["skipped", "passed"]);
});

test("`vitest contracts` selects the suites and nothing else", () => {
  const files = shell("npx vitest list contracts --filesOnly", root).stdout.trim().split("\n");
  expect(files.sort()).toEqual(readdirSync(join(root, "suites")).filter((name) => name.endsWith(".test.ts")).map((name) => `suites/${name}`).sort());
});
