import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { failuresIn } from "../faults/fault.js";
import { describeWith, useSampleSite } from "../support/installed.js";
import { CASES_FOLDER, testCase } from "./cases.js";

const told = (report) => failuresIn(report).map(({ failure }) => failure.message);

describeWith(["Mono"], "reaching a page's main action", () => {
  const address = useSampleSite(CASES_FOLDER, fileURLToPath(new URL("forms", import.meta.url)));
  const check = (path, ...only) => checkPage(address(path), { writes: true, ...(only.length > 0 && { only }) });

  testCase(address, { page: "everyday/client-validator.aspx", exits: [0] });
  testCase(address, { page: "everyday/script-wrapped-button.aspx", exits: [2] });
  testCase(address, { page: "everyday/hidden-dialog.aspx", exits: [2] });
  testCase(address, { page: "reported/create-new-crashes.aspx", flags: ["--writes"], exits: [0], broken: "failure" });
  testCase(address, { page: "everyday/validator-gate.aspx", flags: ["--writes"], exits: [1] });
  testCase(address, { page: "everyday/deletes-own-data.aspx", flags: ["--writes"], exits: [1] });

  test.each([
    ["Registration", "every valid form crashes"],
    ["ServerOnly", "every valid form crashes"],
    ["InPanel", "every valid form crashes"],
    ["Options", "one kind has no preview"],
  ])("%s gets a valid form, and no other that a browser would stop", async (page, exception) => {
    const intact = await check(`${page}.aspx`, "no-crash");
    expect(told(intact)).toEqual([]);
    expect(intact.validation).toEqual({ passed: true, refused: [] });
    expect(intact.actions.notTaken).toEqual([]);
    expect(told(await check(`${page}.aspx?broken=1`, "no-crash"))).toEqual([expect.stringContaining(exception)]);
  });

  test("a form that the server never accepts passes with a warning", async () => {
    const report = await check("NeverValid.aspx", "no-crash");
    expect(report).toMatchObject({ ok: true, validation: { passed: false } });
    expect(report.warnings).toEqual([
      'No submit by button "Look up" got past validation (voucher: "No such voucher").',
    ]);
  });

  test("shared rows are deleted, and that breaks no law", async () => {
    const report = await check("SharedRows.aspx");
    expect(told(report)).toEqual([]);
    expect(report.actions).toMatchObject({ offered: 2, taken: 2 });
  });

  test("a law finds a fault that needs a row before any row is deleted", async () => {
    expect(failuresIn(await check("SharedRows.aspx?fault=idle")).map(({ law }) => law)).toContain("idle-postback");
  });

  test("a crash on deleting the last row is reported, though it cannot happen twice", async () => {
    expect(told(await check("SharedRows.aspx?fault=empty"))).toEqual([
      expect.stringMatching(/the last row is special[^]*could not be repeated/),
    ]);
  });
});
