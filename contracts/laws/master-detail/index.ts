import { isDeepStrictEqual } from "node:util";
import { type Control, DataBoundMasterDetail } from "../../../controls/index.js";
import { ControlContract } from "../control/index.js";
import {
  type Contract,
  type ControlSubject,
  defineContract,
  property,
  type RecordVisit,
  ScenarioPlayer,
  type Scenarios,
  show,
  type Sighting,
} from "../kit.js";
import { eachStep } from "../support/each-step.js";
import { contrast } from "../support/examples.js";
import {
  bindingRefreshesBoth,
  choiceFindsRecord,
  codeSelectsRecord,
  detailTellsFailure,
  panesRefreshTogether,
  selectionEndsEdit,
  selectionIsAnnounced,
  selectionLeavesWithRecord,
  selectionReadyOnUse,
  skinsReachPanes,
} from "./by-code.js";
import { keyOf, panesIn, PICK, pickedIn } from "./panes.js";
import { detailOffersPossible, selectionRestartsDetail, writeReachesOtherSource } from "./sources.js";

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
const scenarios = (subject: ControlSubject): ScenarioPlayer => new ScenarioPlayer(subject, PICKING);

const detailShowsSelection = property({
  says: "the detail shows the selected record, selectedValue is its key, and with no selection the detail is hidden",
  about: "a record to select",
  ...eachStep({
    scenarios,
    takesCrashes: true,
    afterStep({ visit, before, now }) {
      const panes = panesIn(visit, now);
      if (!panes) return undefined;
      const selectedValue = now.results.selectedValue?.value;
      const selected = pickedIn(visit, before, now) ?? panes.chosen;
      if (selected === undefined && selectedValue === null && panes.hasDetail) {
        const cause = "the detail is not hidden when the selection is cleared.";
        return { detail: "Nothing is selected, but the detail is shown.", cause };
      }
      if (selected === undefined || !visit.exists(selected, now) || !panes.listed.includes(selected)) return undefined;
      if (panes.isAnonymous) return undefined;
      const key = keyOf(visit, selected);
      const isKey = isDeepStrictEqual(selectedValue, key);
      if (isKey && String(panes.detail) === selected) return "held";
      return {
        detail: contrast(
          `the detail shows ${visit.names([selected])}, and selectedValue is ${show(key)}`,
          `the detail shows ${visit.names(panes.detail)}, and selectedValue is ${show(selectedValue)}`,
        ),
        cause: isKey
          ? "the detail is not bound again, or its panel is not refreshed."
          : "keys are compared by identity rather than by value, or are taken to be integers.",
      };
    },
  }),
});

const selectionSurvivesRebind = property({
  says: "after the master is bound again, the same record is selected if the master still shows it",
  about: "a write in the detail",
  ...eachStep({
    scenarios,
    afterStep({ visit, before, now, frames }) {
      const panes = panesIn(visit, now);
      const maySelect = ["page", "sort", "select", "other"].includes(now.command?.verb ?? "");
      if (!panes || panes.isAnonymous || maySelect || pickedIn(visit, before, now) !== undefined) return undefined;
      const earlier = frames.slice(0, -1).findLast((frame) => panesIn(visit, frame)?.isAnonymous === false);
      const was = earlier && panesIn(visit, earlier)?.detail[0];
      if (was === undefined || !visit.exists(was, now) || !panes.listed.includes(was)) return undefined;
      const isNewRecord = panes.detail.some((id) => !visit.exists(id, before));
      if (String(panes.detail) === was || isNewRecord) return now.writes.length > 0 ? "held" : undefined;
      return {
        detail: contrast(`${visit.names([was])} is selected`, `${visit.names(panes.detail)} is selected`),
        cause: "the selection is kept by position, or its key is compared by identity rather than by value.",
      };
    },
  }),
});

const pagingClearsSelection = property({
  says: "paging or sorting the grid clears the selection",
  about: "a grid master to page or sort while a record is selected",
  ...eachStep({
    scenarios,
    afterStep({ visit, before, now }) {
      if (now.command?.verb !== "page" && now.command?.verb !== "sort") return undefined;
      const [was, is] = [panesIn(visit, before), panesIn(visit, now)];
      if (!is?.isGrid || !was?.hasDetail || !was.isInMaster(now.item)) return undefined;
      const cause = "the master's pageIndexChanged or sorted event is not wired.";
      return is.hasDetail ? { detail: `The detail still shows ${visit.names(is.detail)}.`, cause } : "held";
    },
  }),
});

const masterFollowsWrites = property({
  says: "an insert, update or delete in the detail shows in the master",
  about: "a write in the detail",
  ...eachStep({
    scenarios,
    afterStep({ visit, before, now }) {
      const panes = now.writes.length > 0 && panesIn(visit, now);
      if (!panes) return undefined;
      const cause = "the master is not bound again after the write, or its panel is not refreshed.";
      const stale = panes.sightings.find((seen) => !visit.exists(seen.id, now) || !isPresentValue(seen, visit));
      if (stale)
        return { detail: `The master still shows the old ${stale.field} of ${visit.names([stale.id])}.`, cause };
      const missed = visit.idsIn(now).filter((id) => !visit.exists(id, before) && !panes.listed.includes(id));
      if (missed.length === 0 || now.page.offering("page").length > 0 || !listedEveryRecord(visit)) return "held";
      return { detail: `The master does not show ${visit.names(missed)}.`, cause };
    },
  }),
});

function isPresentValue({ id, field, mark }: Sighting, { index }: RecordVisit): boolean {
  return index.find(String(index.recordOf(id)[field])).some((seen) => seen.mark === mark);
}

function listedEveryRecord(visit: RecordVisit): boolean {
  return visit.idsIn(visit.opening).every((id) => panesIn(visit, visit.opening)?.listed.includes(id));
}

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
