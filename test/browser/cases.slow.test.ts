import { expect, test } from "vitest";
import { checkInProcess } from "../cli/in-process.js";
import { describeWith } from "../support/installed.js";
import { useCases } from "../webforms/cases.js";
import { SCRIPT_FAULTS } from "./script-faults.js";

describeWith(["Mono", "Chromium"], "pages that need script", () => {
  const address = useCases();

  test.each(SCRIPT_FAULTS)("$page is correct, and its broken variant breaks $breaks", async ({ page, breaks }) => {
    const intact = await checkInProcess(address(page), ["--writes", "--browser"]);
    expect(intact.exit, intact.told).toBe(0);
    expect(intact.report.results.find(({ law }) => law === breaks[0]).status).toBe("passed");
    const broken = await checkInProcess(address(`${page}?broken=1`), ["--writes", "--browser"]);
    expect(broken.failed, broken.told).toEqual(breaks);
  });

  test.each([
    ["everyday/script-wrapped-button.aspx", ['click button "Show" (show)'], "the only button is broken"],
    ["everyday/hidden-dialog.aspx", ['click link "More"', 'click button "Go" (go)'], "the dialog's button is broken"],
    ["everyday/page-method.aspx", [], "InvalidOperationException: the list is broken"],
  ])("%s crashes", async (page, steps, message) => {
    const { exit, failed, report, told } = await checkInProcess(address(page), ["--browser"]);
    expect([exit, failed], told).toEqual([1, ["no-crash"]]);
    const { failure } = report.results.find(({ law }) => law === "no-crash");
    expect(failure.steps).toEqual(steps);
    expect(failure.message).toContain(message);
  });
});
