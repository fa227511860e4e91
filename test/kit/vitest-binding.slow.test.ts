import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, shell, useProject } from "../support/project.js";

const project = useProject();
project.write(
  "counter.ts",
  readFileSync(join(ROOT, "examples/counter/counter.ts"), "utf8").replace("this.controls.clear();", ""),
);

function runSuites(name, body) {
  project.write(
    name,
    `
    import { Button, Label } from "control-contracts/controls";
    import { describeControl } from "control-contracts/vitest";
    import { Counter } from "./counter.js";
    ${body}`,
  );
  const { testResults } = JSON.parse(project.shell(`npx vitest run ${name} --reporter=json`).stdout);
  return testResults[0].assertionResults;
}

test("the Counter without controls.clear() fails one test, whose replay command fails it again", () => {
  const results = runSuites("counter.test.ts", "describeControl(() => new Counter());");
  const failed = results.filter(({ status }) => status === "failed");
  expect(failed.map(({ fullName }) => fullName)).toEqual([
    expect.stringMatching(/^Counter idempotent-child-creation: idempotent child creation/),
  ]);
  expect(results.find(({ title }) => title.startsWith("input-kept")).status).toBe("skipped");
  expect(readdirSync(join(project.folder, "__cases__"))).toHaveLength(1);

  const replayed = project.shell(/Replay: (.*)/.exec(failed[0].failureMessages[0])[1]);
  expect(replayed.status).toBe(1);
  expect(replayed.output).toMatch(/Tests +1 failed \| \d+ skipped/);
});

test("a bad factory fails its own suite and no other, and a skipped suite builds nothing", () => {
  const results = runSuites(
    "mixed.test.ts",
    `
    describeControl(() => { throw new Error("no database"); }, { name: "Broken" });
    describeControl.skip(() => { throw new Error("built"); }, { name: "Skipped" });
    describeControl(() => new Label(), { only: ["unique-names"] });`,
  );
  expect(results.map(({ ancestorTitles, status }) => `${ancestorTitles[0]} ${status}`)).toEqual([
    "Broken failed",
    "Skipped skipped",
    "Label passed",
  ]);
  expect(results[0].failureMessages[0]).toContain("The factory threw Error: no database");
});

test("only leaves the file's other suites out", () => {
  const results = runSuites(
    "only.test.ts",
    `
    describeControl(() => new Label(), { only: ["unique-names"] });
    describeControl.only(() => new Button(), { only: ["unique-names"] });`,
  );
  expect(results.map(({ status }) => status)).toEqual(["skipped", "passed"]);
});

test("`vitest contracts` selects the suites and nothing else", () => {
  const files = shell("npx vitest list contracts --filesOnly", ROOT).stdout.trim().split("\n");
  expect(files.sort()).toEqual(
    readdirSync(join(ROOT, "suites"))
      .filter((name) => name.endsWith(".test.ts"))
      .map((name) => `suites/${name}`)
      .sort(),
  );
});
