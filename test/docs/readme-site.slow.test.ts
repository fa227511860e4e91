import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeWith } from "../support/installed.js";
import { ROOT, useProject } from "../support/project.js";
import { blocksIn } from "./pages.js";

const project = useProject();

describeWith(["Mono"], "the README's command for the example site", () => {
  test("finds two bugs on five pages, and prints the README's failure", () => {
    const [command] = blocksIn("README.md", "sh").filter((block) => block.includes("examples/site"));
    symlinkSync(join(ROOT, "examples"), join(project.folder, "examples"));
    // The packages are installed already, and the source stands in for the build that installing makes.
    const fromSource = command
      .replace("npm ci && ", "")
      .replace("npx control-contracts", `node --import tsx ${JSON.stringify(join(ROOT, "contracts/cli/main.ts"))}`);

    const { status, output } = project.shell(fromSource);
    expect(output).toContain("Findings on 5 pages (seed 1): 2 failures");
    expect(output).toContain(blocksIn("README.md", "")[0]);
    expect(status).toBe(1);
  }, 600_000);
});
