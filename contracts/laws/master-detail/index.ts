import { isDeepStrictEqual } from "node:util";
import type { Control } from "../../../controls/core/control.js";
import { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import { GridMasterDetail } from "../../../controls/master-detail/grid-master-detail.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { ScenarioPlayer, type Scenarios } from "../../engine/generate/scenarios.js";
import { show } from "../../page/show.js";
import { ControlContract } from "../control/index.js";
import type { ControlRun } from "../support/old-shape.js";
import { stepLaw } from "../support/each-step.js";
import {
  bindingRefreshesBoth,
  codeSelectsRecord,
  detailOffersPossible,
  detailTellsFailure,
  selectionEndsEdit,
  selectionIsAnnounced,
  skinsReachPanes,
} from "./by-code.js";
import { choiceFindsRecord } from "./choices.js";
import { type Panes, panesIn, pickedIn } from "./panes.js";
import { PICK } from "./picking.js";
import { panesRefreshTogether } from "./refreshing.js";
import {
  selectionLeavesWithRecord,
  selectionReadyOnUse,
  selectionRestartsDetail,
  writeReachesOtherSource,
} from "./sources.js";

const PICKING: Scenarios = {
  fixed: [
    [...PICK, "idle", "edit", "type", "update", ...PICK, "delete", "idle"],
    [...PICK, "add-first", "edit", "type", "update"],
    [...PICK, "new", "fill", "insert", "sort", ...PICK],
    [...PICK, "edit", ...PICK, "next-page", ...PICK, "edit", "cancel"],
  ],
  phrases: [
    PICK,
    PICK,
    ["page"],
    ["sort"],
    ["edit"],
    ["edit", "type", "update"],
    ["cancel"],
    ["new", "fill", "insert"],
    ["delete"],
    ["idle"],
    ["add-first"],
    ["remove-first"],
  ],
};
const scenarios = (run: ControlRun): ScenarioPlayer => new ScenarioPlayer(run, PICKING);

const detailShowsSelection = stepLaw({
  says: "the detail shows the selected record, selectedValue is its key, and with no selection the detail is hidden",
  needs: "a record to select",
  takesCrashes: true,
  scenarios,

  afterStep({ visit, before, now }) {
    const panes = panesIn(visit, now);
    if (!panes) return undefined;
    const { selectedValue } = panes.control;
    const selected = pickedIn(visit, before, now) ?? panes.chosen;
    if (selected === undefined) {
      return selectedValue !== null || !panes.hasDetail
        ? undefined
        : {
            detail: "Nothing is selected, but the detail is shown.",
            cause: "the detail is not hidden when the selection is cleared.",
          };
    }
    if (!visit.idsIn(now).includes(selected) || !panes.listed.includes(selected) || panes.isAnonymous) return undefined;
    const record = visit.index.recordOf(selected);
    const key =
      visit.keys.length > 1
        ? Object.fromEntries(visit.keys.map((name) => [name, record[name]]))
        : record[visit.keys[0] ?? ""];
    const isKey = isDeepStrictEqual(selectedValue, key);
    if (isKey && String(panes.detail) === selected) return "held";
    return {
      detail: [
        `- the detail shows ${visit.names([selected])}, and selectedValue is ${show(key)}`,
        `+ the detail shows ${visit.names(panes.detail)}, and selectedValue is ${show(selectedValue)}`,
      ],
      cause: isKey
        ? "the detail is not bound again, or its panel is not refreshed."
        : "keys are compared by identity rather than by value, or are taken to be integers.",
    };
  },
});

const selectionSurvivesRebind = stepLaw({
  says: "after the master is bound again, the same record is selected if the master still shows it",
  needs: "a write in the detail",
  scenarios,

  afterStep({ visit, before, now, frames }) {
    const panes = panesIn(visit, now);
    if (
      !panes ||
      panes.isAnonymous ||
      pickedIn(visit, before, now) !== undefined ||
      /^(?:page|sort|select|other)$/.test(now.command?.verb ?? "")
    ) {
      return undefined;
    }
    const earlier = frames
      .slice(0, -1)
      .map((frame) => panesIn(visit, frame))
      .findLast((one) => one && !one.isAnonymous);
    const [was] = earlier?.detail ?? [];
    if (was === undefined || !visit.idsIn(now).includes(was) || !panes.listed.includes(was)) return undefined;
    const isNewRecord = panes.detail.some((id) => !visit.idsIn(before).includes(id));
    if (String(panes.detail) === was || isNewRecord) return now.writes.length > 0 ? "held" : undefined;
    return {
      detail: [`- ${visit.names([was])} is selected`, `+ ${visit.names(panes.detail)} is selected`],
      cause: "the selection is kept by position, or its key is compared by identity rather than by value.",
    };
  },
});

const pagingClearsSelection = stepLaw({
  says: "paging or sorting the grid clears the selection",
  needs: "a grid master to page or sort while a record is selected",
  scenarios,

  afterStep({ visit, before, now }) {
    const panes = panesIn(visit, now);
    const hasMoved = now.command?.verb === "page" || now.command?.verb === "sort";
    if (
      !(panes?.control instanceof GridMasterDetail) ||
      !hasMoved ||
      !panesIn(visit, before)?.isInMaster(now.item?.node)
    )
      return undefined;
    if (!panesIn(visit, before)?.hasDetail) return undefined;
    return panes.hasDetail
      ? {
          detail: `The detail still shows ${visit.names(panes.detail)}.`,
          cause: "the master's pageIndexChanged or sorted event is not wired.",
        }
      : "held";
  },
});

const masterFollowsWrites = stepLaw({
  says: "an insert, update or delete in the detail shows in the master",
  needs: "a write in the detail",
  scenarios,

  afterStep({ visit, before, now }) {
    const panes = panesIn(visit, now);
    if (!panes || now.writes.length === 0) return undefined;
    const current = ({ id, field, mark }: Panes["sightings"][number]): boolean =>
      visit.idsIn(now).includes(id) &&
      visit.index.find(String(visit.index.recordOf(id)[field])).some((seen) => seen.mark === mark);
    const stale = panes.sightings.find((seen) => !current(seen));
    const showedAll =
      !panes.isPaged && visit.idsIn(visit.opening).every((id) => panesIn(visit, visit.opening)?.listed.includes(id));
    const missed = showedAll
      ? visit.idsIn(now).filter((id) => !visit.idsIn(before).includes(id) && !panes.listed.includes(id))
      : [];
    if (!stale && missed.length === 0) return "held";
    return {
      detail: stale
        ? `The master still shows the old ${stale.field} of ${visit.names([stale.id])}.`
        : `The master does not show ${visit.names(missed)}.`,
      cause: "the master is not bound again after the write, or its panel is not refreshed.",
    };
  },
});

export const MasterDetailContract: Contract<Control> = defineContract<Control>({
  name: "MasterDetail",
  extends: [ControlContract],
  appliesTo: (control) => control instanceof DataBoundMasterDetail,
  laws: {
    "detail-shows-selection": detailShowsSelection,
    "selection-survives-rebind": selectionSurvivesRebind,
    "paging-clears-selection": pagingClearsSelection,
    "master-follows-writes": masterFollowsWrites,
    "code-selects-record": codeSelectsRecord,
    "selection-is-announced": selectionIsAnnounced,
    "selection-ends-edit": selectionEndsEdit,
    "binding-refreshes-both": bindingRefreshesBoth,
    "detail-offers-possible": detailOffersPossible,
    "detail-tells-failure": detailTellsFailure,
    "skins-reach-panes": skinsReachPanes,
    "panes-refresh-together": panesRefreshTogether,
    "selection-restarts-detail": selectionRestartsDetail,
    "write-reaches-other-source": writeReachesOtherSource,
    "selection-leaves-with-record": selectionLeavesWithRecord,
    "selection-ready-on-use": selectionReadyOnUse,
    "choice-finds-record": choiceFindsRecord,
  },
});
