import { expect, test } from "vitest";
import { checkPage } from "control-contracts";
import { describePage } from "control-contracts/vitest";
import { failuresIn } from "../faults/fault.js";
import { describeWith, useSampleSite } from "../support/installed.js";

describeWith(["Mono"], "on Mono", () => {
  const address = useSampleSite();

  for (const name of ["BulletedList", "CheckBoxList", "DropDownList", "ListBox", "RadioButtonList"]) {
    describePage(() => address(`stock/${name}.aspx`), { name, cases: false });
  }

  test.each(["RenderOneBehind", "RebindInLoad", "UncheckLost"])("%s fails in at most four steps", async (name) => {
    const report = await checkPage(address(`twins/${name}.aspx?broken=1`), { only: ["idle-postback", "input-kept"] });
    const lengths = failuresIn(report).map(({ failure }) => failure.steps.length);
    expect(lengths.length).toBeGreaterThan(0);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(4);
  });
});
