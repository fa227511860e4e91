// Pages whose defect shows only if their script, words and differences are read correctly.
import { expect, test } from "vitest";
import { checkInProcess } from "../cli/in-process.js";
import { resultOf } from "../client/mock-site.js";
import { describeWith } from "../support/installed.js";
import { useCases } from "./cases.js";

describeWith(["Mono"], "reading a page", () => {
  const address = useCases();

  test("a status that reverts gets advice, although it reads like a notice", async () => {
    const { exit, advice, told } = await checkInProcess(address("reading/status-reverts.aspx"));
    expect([exit, advice], told).toEqual([0, ["idle-postback"]]);
  });

  test("a list that doubles on a long page is all that the difference names", async () => {
    const page = address("reading/long-page-diff.aspx?broken=1");
    const { report } = await checkInProcess(page, ["--only", "idle-postback"]);
    const { difference } = resultOf(report, "idle-postback").failure;
    expect(difference).toContain("+ Crate");
    expect(difference.join("\n")).not.toMatch(/^- |Never changes|Refresh/m);
  });
});

describeWith(["Mono", "Chromium"], "reading a page's script", () => {
  const address = useCases();

  test("a script that starts with an apostrophe in a comment is run", async () => {
    const { failed, told } = await checkInProcess(address("reading/comment-hides-script.aspx"), ["--browser"]);
    expect(failed, told).toEqual(["no-crash"]);
    expect(told).toContain("missing");
  });
});
