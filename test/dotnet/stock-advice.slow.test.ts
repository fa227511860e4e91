// Whatever a stock class does is advice, so its suite passes whichever laws it breaks. This holds it to exact findings.
import { checkControl } from "control-contracts";
import { dotnet } from "control-contracts/dotnet";
import { expect, test } from "vitest";
import { describeWith } from "../support/installed.js";

/** For each of Mono's classes, the laws that it goes against, each with the marks that say where. */
const ADVICE = {
  DropDownList: {
    "settings-show": ["items.1.enabled, false, true, with inputs, appendDataBoundItems"],
    "holds-without-view-state": ["dropDownList"],
  },
  ListBox: {
    "settings-show": ["items.1.enabled, false, true, with inputs, appendDataBoundItems"],
  },
  CheckBoxList: {
    "text-stays-text": ["#checkBoxList"],
    "render-repeatable": ["the control"],
    "change-event-exact": ["checkBoxList"],
  },
  RadioButtonList: {
    "text-stays-text": ["#radioButtonList"],
    "render-repeatable": ["the control"],
    "settings-show": ["items.1.enabled, false, true, with inputs, appendDataBoundItems"],
  },
  BulletedList: {},
  GridView: {
    "selection-follows-key": ["gridView Sort category"],
    "edit-follows-key": ["gridView Delete"],
    "command-reaches-record": ["gridView Select"],
    "properties-survive": ["cellSpacing"],
    "strings-stay-text": ["caption"],
    "render-repeatable": ["the control"],
    "order-independent": ["#gridView"],
  },
  DetailsView: {
    "command-reaches-record": ["detailsView Edit"],
    "properties-survive": ["enableModelValidation"],
    "strings-stay-text": ["caption"],
    "parts-survive": ["commandRowStyle"],
    "settings-show": ["pagerSettings.visible, false, true, with a pager, numeric, 1, 1"],
    "order-independent": ["#detailsView"],
  },
  Repeater: {
    "order-independent": ["#subjectRegion"],
  },
};

describeWith(["Mono"], "a stock .NET control", () => {
  test.each(Object.entries(ADVICE))("%s gets its known advice, and no other", async (type, known) => {
    const { ok, advice } = await checkControl(dotnet("System.Web", type));
    const told = advice.map(({ message }) => message).join("\n\n");
    expect(Object.fromEntries(advice.map(({ law, defect }) => [law, defect.marks])), told).toEqual(known);
    expect(ok).toBe(true);
  });
});
