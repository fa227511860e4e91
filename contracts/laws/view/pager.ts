import type { RecordView } from "../../../controls/views/record-view.js";
import { recordSetups } from "../../engine/generate/record-setups.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import { stepFor } from "../../engine/visit/steps.js";
import type { Operation } from "../../hosts/operations.js";
import { casesFor } from "../support/controls.js";
import { localLaw } from "../support/local.js";
import { viewIn } from "./clicks.js";

const hasOwnPager = ({ pagerTemplate, pagerSettings }: RecordView): boolean =>
  pagerTemplate !== undefined || !pagerSettings.visible;

export const pagerLeadsBothWays = localLaw({
  says: "in each mode, the pager leads to the page before and to the page after",
  needs: "a pager of three pages",
  follows: ["features-offered", "code-does-as-click"],
  weight: 0,
  cases: async (_, run) => casesFor((await recordSetups(run)).paged, ["numeric", "nextPrevious"]),

  async checkCase(run, { setup, variant }) {
    const settings = { "pagerSettings.mode": variant, "pagerSettings.pageButtonCount": 1, pageIndex: 1 };
    const setting = Object.entries(settings).map(([name, value]): Operation => ({
      do: "set",
      at: "load",
      path: name.split("."),
      value,
    }));
    const onSecondPage = async (): Promise<RecordVisit> => {
      const visit = await RecordVisit.of(run, setup);
      await visit.postBack(setting);
      return visit;
    };
    const visit = await onSecondPage();
    const [view, links] = [viewIn(visit.last), visit.last.page.offering("page")];
    assume(view.pageCount > 2 && view.pageIndex === 1 && links.length > 0 && !hasOwnPager(view));
    const reached = new Set<number>();
    for (const { action } of links)
      reached.add(viewIn(await (await onSecondPage()).take(stepFor(visit.last, { item: action }))).pageIndex);
    const missed = [0, 2].find((index) => !reached.has(index));
    if (missed === undefined) return undefined;
    return {
      visit,
      given: [`the postback turns to page 2, with the pager in the mode "${variant}" and a pageButtonCount of 1`],
      detail: `No link leads to page ${missed + 1}.`,
      cause: "the links beyond the page numbers that are shown are left out.",
    };
  },
});
