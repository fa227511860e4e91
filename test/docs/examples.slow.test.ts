import { expect, test } from "vitest";
import { useProject } from "../support/project.js";
import { blocksIn, PAGES } from "./pages.js";

const project = useProject();

test("every example compiles and passes", () => {
  // Those of the architecture are files of the kit, and have a test of their own.
  const examples = PAGES.filter((page) => page !== "docs/architecture.md").flatMap((page) => blocksIn(page, "ts"));
  const names = examples.map((example) => /^\/\/ ([\w.-]+\.ts)\n/.exec(example)?.[1]);
  expect(names.filter((name, at) => name === undefined || names.indexOf(name) !== at)).toEqual([]);
  for (const [at, example] of examples.entries()) project.write(names[at], example);

  expect(project.shell("npx tsc").output).toBe("");
  const { status, output } = project.shell("npx vitest run --reporter=dot --maxWorkers=1");
  expect(output).toContain(`Test Files  ${names.filter((name) => name.endsWith(".test.ts")).length} passed`);
  expect(status).toBe(0);
}, 900_000);
