import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { resultOf } from "../client/mock-site.js";
import { failuresIn } from "../faults/fault.js";
import { describeWith, useSampleSite } from "../support/installed.js";
import { MORE_FOLDER } from "./verdicts.js";

describeWith(["Mono"], "likely causes", () => {
  const address = useSampleSite(MORE_FOLDER);

  test.each([
    ["twins/SetBeforeTracking.aspx?broken=1", "idle-postback", /first request only, and not saved/],
    ["twins/ChildNotRecreated.aspx?broken=1", "idle-postback", /not built again/],
    ["twins/RebindInLoad.aspx?broken=1", "idle-postback", /binds or sets the input again/],
    ["twins/PanelNotRefreshed.aspx?broken=1", "idle-postback", /partial reply did not refresh/],
    ["faulty/CountsPostbacks.aspx", "idle-postback", /every request adds/],
    ["faulty/LabelReverts.aspx", "idle-postback", /every request sets it back/],
    ["faulty/StaleAfterInsert.aspx", "idle-postback", /before the step's handler ran, as in Page_Load/],
    ["twins/SecondClickNeeded.aspx?broken=1", "first-click", /automatic id/],
    ["faulty/SaveDropsColumn.aspx", "unchanged-save", /no input for/],
    ["faulty/RawAttribute.aspx", "text-stays-text", /<%= %>/],
    ["faulty/CrashOnEmpty.aspx", "no-crash", /^none$/],
  ])("%s under %s", async (path, law, cause) => {
    const { failure } = resultOf(await checkPage(address(path), { writes: true, only: [law] }), law);
    expect(failure.cause ?? "none").toMatch(cause);
  });

  test.each([
    ["faulty/ItemsAddedAgain.aspx", "idle-postback", ["first-click", "state-bounded", "cycles-settle"]],
    ["faulty/TimerOutsidePanel.aspx", "partial-equals-full", ["idle-postback"]],
    ["faulty/WriteInPanel.aspx", "partial-equals-full", ["no-crash"]],
    ["twins/NoNamingContainer.aspx?broken=1", "unique-names", ["no-crash"]],
  ])("%s is reported once, under %s", async (path, law, later) => {
    const report = await checkPage(address(path), { only: [law, ...later] });
    expect(failuresIn(report).map((result) => result.law)).toEqual([law]);
    for (const other of later)
      expect(resultOf(report, other)).toMatchObject({
        status: "not-exercised",
        reason: expect.stringContaining(`same defect as ${law}`),
      });
  });
});
