import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, useProject } from "../support/project.js";
import { blocksIn, read } from "./pages.js";

const PAGE = "docs/architecture.md";
const project = useProject();

test("the table of parts has each folder of the kit and each host, and no other", () => {
  const folders = ["contracts", "contracts/hosts"].flatMap((parent) =>
    readdirSync(join(ROOT, parent), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => `${parent}/${name}/`),
  );
  const listed = [...read(PAGE).matchAll(/^\| `(contracts\/.+?)` \|/gm)].map(([, folder]) => folder);
  expect(listed.sort()).toEqual(folders.sort());
});

const TRIAL = `
import { defineContract } from "control-contracts";
import { Page, Pager } from "control-contracts/controls";
import { Suite } from ${JSON.stringify(join(ROOT, "contracts/suite/suite.js"))};
import { actionsStay } from "./actions-stay.js";
import { pageHost } from "./page-host.js";

class LatePager extends Pager {
  protected override onPreRender(): void {}
}

for (const Kind of [Pager, LatePager]) {
  const createPage = () => new Page({ controls: [new Kind({ id: "pager" })] });
  const contracts = [defineContract({ name: "Example", laws: { actionsStay } })];
  const suite = new Suite({ contracts, factory: createPage, options: {}, startHost: async () => pageHost(createPage) });
  console.log((await suite.runAll()).results[0]?.status);
}
`;

test("the example law, on the example host, passes a pager and fails one that renders a request behind", () => {
  for (const example of blocksIn(PAGE, "ts")) {
    const [, path] = /^\/\/ (.*)/.exec(example);
    const inPlace = (_, imported) => JSON.stringify(join(ROOT, dirname(path), imported));
    project.write(basename(path), example.replace(/"(\.\.?\/.*?)"/g, inPlace));
  }
  project.write("trial.ts", TRIAL);

  expect(project.shell("npx tsc").output).toBe("");
  expect(project.shell("node --import tsx trial.ts").output).toBe("passed\nfailed\n");
}, 300_000);
