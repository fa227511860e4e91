import type { ListControl } from "../../../controls/lists/list-control.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { changedLines } from "../../page/changes/changes.js";
import { show } from "../../page/show.js";
import { fixedCases } from "../support/controls.js";
import { instanceIn, localLaw, type LocalRun, type LocalVisit, openScripted } from "../support/local.js";
import { withoutData } from "./without-data.js";

const CULTURE = "de-DE";
const NUMBERS = [1234.5, 0.25];

function openBound(run: LocalRun, isEarly: boolean): Promise<LocalVisit> {
  return openScripted(run, {}, (control, page) => {
    page.culture = CULTURE;
    const list = withoutData(control);
    list.dataSource = NUMBERS;
    if (isEarly) list.dataBind();
    else page.on("load", () => list.dataBind());
  });
}

export const itemsFollowCulture = localLaw({
  says: "items that are bound before the list joins its page follow that page's culture",
  needs: "a list that can be bound to numbers",
  follows: ["selection-follows-code"],
  weight: 0,
  cases: fixedCases(),

  async checkCase(run) {
    const [late, visit] = [await attempt(() => openBound(run, false)), await attempt(() => openBound(run, true))];
    assume(late && visit);
    const [expected = [], found = []] = [late, visit].map(({ last }) =>
      Array.from(instanceIn<ListControl>(last).items, ({ text }) => show(text)),
    );
    assume(expected.length === NUMBERS.length && found.length === NUMBERS.length);
    const detail = changedLines(expected, found);
    if (detail.length === 0) return undefined;
    return {
      visit,
      given: [`the page's culture is ${CULTURE}, and the list is bound to ${NUMBERS.join(" and ")}`],
      detail: ["Bound during load (-) and before joining the page (+):", ...detail],
      cause: "an override formats the text while there is no page, and not again once there is one.",
    };
  },
});
