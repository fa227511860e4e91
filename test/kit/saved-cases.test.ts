import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkControl } from "control-contracts";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { formatCase, readCase } from "../../contracts/engine/cases/saved-cases.js";
import { Counter } from "../../examples/counter/counter.js";

/** Crashes on reaching `limit`, which is further than any default sequence goes when it is 40. */
function crashingAt(limit) {
  class Overflow extends Counter {
    protected onPreRender() {
      if (this.count >= limit) throw new RangeError("too many");
    }
  }
  return () => new Overflow();
}

const only = ["no-crash"];
let cases;
beforeEach(() => {
  cases = mkdtempSync(join(tmpdir(), "cases-"));
});
afterEach(() => rmSync(cases, { recursive: true }));

async function saveFailure() {
  const { results } = await checkControl(crashingAt(2), { cases, only });
  return results[0].failure;
}

describe("a failure", () => {
  test("is saved once, as versioned steps", async () => {
    const { savedAs, savedCase, steps } = await saveFailure();
    await saveFailure();
    expect(steps).toEqual(['click button "+" (overflow$up)', 'click button "+" (overflow$up)']);
    expect(readdirSync(cases)).toHaveLength(1);
    expect(readFileSync(savedAs, "utf8")).toBe(savedCase);
    expect(JSON.parse(savedCase)).toMatchObject({
      version: 1,
      subject: "Overflow",
      law: "no-crash",
      steps: [{ do: "click" }, { do: "click" }],
    });
  });

  test("replays alone, on any seed, and passes once the control is mended", async () => {
    const { savedAs: replay, steps } = await saveFailure();
    expect((await checkControl(crashingAt(2), { replay, seed: 99 })).results).toMatchObject([
      { law: "no-crash", status: "failed", failure: { steps } },
    ]);
    expect((await checkControl(crashingAt(Infinity), { replay })).results).toMatchObject([
      { law: "no-crash", status: "passed" },
    ]);
  });

  test("runs first in later runs, even where no generated sequence would reach it", async () => {
    const { savedAs, savedCase } = await saveFailure();
    const saved = JSON.parse(savedCase);
    writeFileSync(savedAs, JSON.stringify({ ...saved, steps: Array(40).fill(saved.steps[0]) }));
    expect((await checkControl(crashingAt(40), { only })).ok).toBe(true);
    expect((await checkControl(crashingAt(40), { cases, only })).ok).toBe(false);
  });

  test("of a derived law replays alone too", async () => {
    class FixedId extends Counter {
      protected renderContents(writer) {
        writer.element("b", { id: "total" });
      }
    }
    const { results } = await checkControl(() => new FixedId(), { cases, only: ["holds-beside-another"] });
    const replayed = await checkControl(() => new FixedId(), { replay: results[0].failure.savedAs });
    expect(replayed.results[0].failure.message).toContain('More than one element has the id "total"');
  });

  test("is still reported when it cannot be saved", async () => {
    writeFileSync(join(cases, "file"), "");
    const { results } = await checkControl(crashingAt(2), { cases: join(cases, "file", "below"), only });
    expect(results[0].failure.message).toMatch(/too many[^]*could not be saved/);
  });
});

describe("a saved case", () => {
  test.each([
    ["a byte-order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("opens after being saved with %s", async (_, resave) => {
    const { savedAs, savedCase } = await saveFailure();
    writeFileSync(savedAs, resave(savedCase));
    expect(formatCase(readCase(savedAs))).toBe(savedCase);
  });

  test.each([
    ["is cut short", (text) => text.slice(0, 60), /JSON/],
    ["is empty", () => "", /JSON/],
    ["has no version", () => "[]", /no "version"/],
    ["is from a later release", (text) => text.replace('"version": 1', '"version": 2'), /format version is 2/],
    ["has an unknown step", (text) => text.replace('"click"', '"jump"'), /step 1 is not a valid step/],
    [
      "has an unknown ordering",
      (text) => text.replace('"setup": {}', '"setup": { "order": ["backwards"] }'),
      /"order" in its setup/,
    ],
  ])("that %s is an error that names the file, and is left as it is", async (_, corrupt, problem) => {
    const { savedAs, savedCase } = await saveFailure();
    writeFileSync(savedAs, corrupt(savedCase));
    for (const options of [{ cases, only }, { replay: savedAs }]) {
      const error = await checkControl(crashingAt(2), options).catch((thrown) => thrown);
      expect(error.message).toContain(savedAs);
      expect(error.message).toMatch(problem);
    }
    expect(readFileSync(savedAs, "utf8")).toBe(corrupt(savedCase));
  });

  test("of format version 1 opens whole", () => {
    const file = fileURLToPath(new URL("released/case-version-1.json", import.meta.url));
    const saved = readCase(file);
    expect(saved.case.setup.data.records[0].made).toEqual(new Date(86_400_000));
    expect(JSON.parse(formatCase(saved))).toEqual(JSON.parse(readFileSync(file, "utf8")));
  });
});
