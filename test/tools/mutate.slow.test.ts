import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { measure } from "../../tools/mutate/measure.js";
import { sampleOf, statementsIn, statementsNamed, statementsUnder } from "../../tools/mutate/statements.js";

const SUM = `export function sum(limit: number, log: string[] = []): number {
  if (limit < 0) throw new RangeError("négatif");
  let [total, next] = [0, 0];
  while (next < limit) {
    next += 1;
    if (next > 0) total += next;
    else continue;
  }
  log.push("done");
  return total;
}`;
const SUITE = `import { describe, test } from "vitest";
import { sum } from "../controls/sum.js";
describe("Sum", () => test("adds: up", () => { if (sum(3) !== EXPECTED) throw new Error("wrong sum"); }));`;

function project(expected: number) {
  const root = mkdtempSync(join(tmpdir(), "mutate-test-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": '{ "compilerOptions": {} }',
    "controls/sum.ts": SUM,
    "suites/sum.test.ts": SUITE.replace("EXPECTED", String(expected)),
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const all = statementsUnder(root, ["controls"]);
  return { root, all, chosen: all, patienceSeconds: 1 };
}

test("each deletion is caught, survives or is never reached, and the project stays as it is", async () => {
  const plan = project(6);
  expect((await measure(plan)).map(({ text, status, law }) => [text, status, law])).toEqual([
    ['throw new RangeError("négatif");', "unreached", undefined],
    ["next += 1;", "caught", "(no answer)"],
    ["total += next;", "caught", "(Error)"],
    ["continue;", "unreached", undefined],
    ['log.push("done");', "survived", undefined],
  ]);
  expect(readFileSync(join(plan.root, "controls/sum.ts"), "utf8")).toBe(SUM);
});

test("a suite that fails with nothing deleted stops the measurement", async () => {
  await expect(measure(project(7))).rejects.toThrow("Sum fails with nothing deleted");
});

test("an early return can be deleted, but not a closing one or a call of the base constructor", () => {
  const source = "class A extends B { constructor(a) { super(); if (a) return; this.a = () => { return 1; }; } }";
  expect(statementsIn("a.ts", source).map(({ text }) => text)).toEqual(["return;", "this.a = () => { return 1; };"]);
});

test("a seed picks the sample, and a name picks a statement", () => {
  const all = statementsIn("a.ts", "step();\n".repeat(50));
  const lines = (seed) => sampleOf(all, seed, 10).map(({ line }) => line);
  expect(new Set(lines(1)).size).toBe(10);
  expect(lines(1)).toEqual(lines(1));
  expect(lines(1)).not.toEqual(lines(2));
  expect(statementsNamed(all, "a.ts:3")).toEqual([all[2]]);
  expect(() => statementsNamed(all, "a.ts:99")).toThrow('No statement that can be deleted is at "a.ts:99"');
});
