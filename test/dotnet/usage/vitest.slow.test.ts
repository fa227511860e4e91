import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shellWord } from "../../../contracts/report/shell.js";
import { describeWith } from "../../support/installed.js";
import { ROOT, useProject } from "../../support/project.js";

const project = useProject();
const VITEST = [process.execPath, join(ROOT, "node_modules/vitest/vitest.mjs")].map(shellWord).join(" ");
const quoted = (path) => JSON.stringify(join(ROOT, path));

project.write(
  "net.test.ts",
  `
  import { ControlContract, defineContract } from "control-contracts";
  import { dotnet } from "control-contracts/dotnet";
  import { describeContract, describeControl } from "control-contracts/vitest";

  const has = (member) => ({ says: "it has " + member, check: ({ description }) => description.members.includes(member) });
  const Paging = defineContract({
    name: "Paging",
    extends: [ControlContract],
    laws: { "has-page-count": has("pageCount"), "has-page-size": has("pageSize") },
  });

  describeControl(dotnet(${quoted("test/dotnet/usage/site/Tally.ascx")}), { only: ["input-kept", "no-crash"] });
  describeContract(Paging, dotnet(${quoted("examples/dotnet/Pager.cs")}), {
    only: ["properties-read-back", "has-page-count", "has-page-size"],
  });`,
);

function runSuites(variables = "") {
  const { status, stdout, output } = project.shell(`${variables} ${VITEST} run --reporter=json`);
  const tests = JSON.parse(stdout).testResults[0].assertionResults;
  const verdicts = tests.map((one) => `${one.fullName.split(":")[0]}: ${one.status}`);
  return { status, output, verdicts, failures: tests.flatMap(({ failureMessages }) => failureMessages) };
}

describeWith(["Mono"], "under vitest", () => {
  test("an .ascx goes to describeControl, and a C# class to describeContract", () => {
    const { verdicts, failures } = runSuites();
    expect(verdicts).toEqual([
      "Tally input-kept: passed",
      "Tally no-crash: failed",
      "Pager as Paging properties-read-back: passed",
      "Pager as Paging has-page-count: passed",
      "Pager as Paging has-page-size: failed",
    ]);
    expect(failures[0]).toMatch(/FormatException[^]*Tally\.ascx:4/);
  });
});

const nodeAlone = join(project.folder, "bin");
mkdirSync(nodeAlone);
symlinkSync(process.execPath, join(nodeAlone, "node"));
const WITHOUT_MONO = `PATH=${shellWord(nodeAlone)}`;

test("without Mono the suites are skipped, and say why", () => {
  const { status, output, verdicts } = runSuites(WITHOUT_MONO);
  expect([status, verdicts]).toEqual([0, ["Tally its laws: skipped", "Pager as Paging its laws: skipped"]]);
  expect(output).toMatch(/Skipped "Tally": .*needs Mono/);
});

test("without Mono they fail in CI", () => {
  const { status, verdicts, failures } = runSuites(`${WITHOUT_MONO} CI=true`);
  expect(status).toBe(1);
  expect(verdicts.filter((verdict) => !verdict.endsWith(": failed"))).toEqual([]);
  for (const failure of failures) expect(failure).toContain("needs Mono");
  expect(verdicts[0]).toBe("Tally can be checked: failed");
});
