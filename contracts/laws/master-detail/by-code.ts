// What a page's code can count on in a master/detail control.
import { Theme } from "../../../controls/core/theme.js";
import { WebControl } from "../../../controls/core/web-control.js";
import { ObjectDataSource } from "../../../controls/data/object-data-source.js";
import type { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import { DetailView } from "../../../controls/master-detail/detail-view.js";
import type { Case } from "../../engine/cases/cases.js";
import { pursue } from "../../engine/generate/goals.js";
import { recordSetups } from "../../engine/generate/record-setups.js";
import { playScenario } from "../../engine/generate/scenarios.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, set } from "../../engine/visit/operations.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import { labelFieldOf } from "../../hosts/local/bindings/flat.js";
import type { Moment } from "../../hosts/operations.js";
import { collapseSpace } from "../../page/dom/dom.js";
import { show } from "../../page/show.js";
import { fixedCases } from "../support/controls.js";
import { instanceIn, localLaw, openScripted } from "../support/local.js";
import { assumeOnPage } from "../support/old-shape.js";
import { unreportedFailure } from "../view/unsaved-input.js";
import { panesIn, pickedIn } from "./panes.js";
import { after, PICK, picking, selectedIn } from "./picking.js";

export const codeSelectsRecord = localLaw({
  says: "setting selectedValue selects that record, in the master and in the detail",
  needs: "a record to select",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: after(PICK, "construction", "load", "loadComplete"),

  async checkCase(run, given) {
    const { visit: clicked, picked } = await picking(run, given);
    const [key, moment] = [selectedIn(clicked), given.variant as Moment];
    const operations = [set("selectedValue", key, moment)];
    const isDeclared = moment === "construction";
    const visit = await new RecordVisit(run, given.setup, isDeclared ? operations : []).open();
    if (!isDeclared) await visit.postBack(operations);
    const panes = panesIn(visit, visit.last);
    assume(panes);
    if (String(panes.detail) === picked && (panes.chosen ?? picked) === picked) return undefined;
    const master = panes.chosen === undefined ? "" : `, and the master ${visit.names([panes.chosen])}`;
    return {
      visit,
      given: [
        `selectedValue is ${isDeclared ? "declared as" : `set during ${moment} of the postback to`} ${show(key)}`,
      ],
      detail: [`- the detail shows ${visit.names([picked])}`, `+ it shows ${visit.names(panes.detail)}${master}`],
      cause: "selectInMaster does not select, or the stored value is overwritten before it is read.",
    };
  },
});

export const selectionIsAnnounced = localLaw({
  says: "selectedValueChanged is raised when the visitor selects another record, or clears the selection",
  needs: "a record to select",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: async (...args) => [...(await after(PICK)(...args)), ...(await after([...PICK, "sort"])(...args))],
  watches: [{ do: "get", path: ["selectedValue"], at: "preRenderComplete", as: "selectedValue" }],

  async check(visit) {
    const [was, is] = [visit.previous, visit.last].map((frame) => frame.seen?.results.selectedValue?.value);
    assume(visit.previous.seen && visit.last.writes.length === 0 && show(was) !== show(is));
    if (visit.last.seen?.events.some(({ isSubject, name }) => isSubject && name === "selectedValueChanged"))
      return undefined;
    return {
      detail: `selectedValue went from ${show(was)} to ${show(is)}, with no event.`,
      cause: "the master's event sets selectedValue itself, instead of calling onMasterSelected.",
    };
  },
});

export const selectionEndsEdit = localLaw({
  says: "selecting another record ends an edit or an insert in the detail",
  needs: "a record to select while the detail is being edited",
  follows: ["detail-shows-selection"],
  weight: 0,

  async cases(_, run) {
    const { featured } = await recordSetups(run);
    const cases: Case[] = [];
    for (const opening of ["edit", "new"] as const) {
      const visit = await playScenario(run, featured, [...PICK, opening], 0);
      if (!visit) continue;
      for (const goal of PICK) await attempt(() => pursue(visit, goal, 1));
      cases.push({ setup: featured, steps: visit.steps });
    }
    return cases;
  },

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const visit = await RecordVisit.of(run, setup, steps);
    const [was, is] = [visit.previous, visit.last].map((frame) => instanceIn<DataBoundMasterDetail>(frame));
    assume(was && is && was.detail.currentMode !== was.detail.defaultMode);
    assume(
      pickedIn(visit, visit.previous, visit.last) !== undefined && show(was["shownValue"]) !== show(is["shownValue"]),
    );
    if (is.detail.currentMode === is.detail.defaultMode) return undefined;
    return {
      visit,
      detail: `The detail is still in the mode "${is.detail.currentMode}".`,
      cause: "the detail keeps its mode, so what was typed for one record can be saved to another.",
    };
  },
});

export const bindingRefreshesBoth = localLaw({
  says: "dataBind raises dataBinding, and shows the present data in the master and in the detail",
  needs: "a record to select",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: after(PICK),

  async checkCase(run, given) {
    const { visit, picked } = await picking(run, given);
    const { store } = visit.site;
    const [record, field] = [visit.index.recordOf(picked), store && labelFieldOf(store)];
    assume(store && field && typeof record[field] === "string" && !store.keys.includes(field));
    const [old, changed] = [collapseSpace(record[field]), "Renamed elsewhere"];
    const showsOld = (): boolean => visit.last.ownHtml.includes(`>${old}<`);
    assume(showsOld() && store.records.filter((one) => show(one).includes(old)).length === 1);

    store.update(Object.fromEntries(store.keys.map((key) => [key, record[key]])), { [field]: changed });
    const { seen } = await visit.postBack([call("dataBind", "loadComplete")]);
    const isRaised = seen?.events.some(({ isSubject, name }) => isSubject && name === "dataBinding");
    if (isRaised && !showsOld()) return undefined;
    return {
      visit,
      given: [`the ${field} of the selected record is changed elsewhere, and the last postback calls dataBind`],
      detail: isRaised ? `The page still shows "${old}".` : "It did not raise dataBinding.",
      cause: "an override of dataBind does not call the base class.",
    };
  },
});

const METHODS = { Edit: "updateMethod", Delete: "deleteMethod", New: "insertMethod" } as const;

export const detailOffersPossible = localLaw({
  says: "the detail's generated buttons offer no write that its source cannot do",
  needs: "a detail with generated buttons",
  weight: 0,
  cases: after(PICK, ...Object.keys(METHODS)),

  async checkCase(run, { setup, steps, variant = "" }) {
    const method = METHODS[variant as keyof typeof METHODS];
    const visit = await openScripted(run, setup, (control, page) =>
      page.on("init", () => {
        const source = page.findControl((control as DataBoundMasterDetail).detailDataSourceID);
        if (source instanceof ObjectDataSource) source[method] = undefined;
      }),
    );
    const { detail } = instanceIn<DataBoundMasterDetail>((await visit.play(steps)).last);
    // A detail of the author's own making offers what they declared.
    assume(setup.data && detail instanceof DetailView && detail.visible && detail.fields.length === 0);
    const isOffered = visit.view.actions.some(
      ({ label, name }) => label === variant && name.startsWith(detail.uniqueID),
    );
    if (!isOffered) return undefined;
    return {
      visit,
      given: [`the detail's source has no ${method}`],
      detail: `The detail offers "${variant}".`,
      cause: "the buttons are made without asking the source what it can do.",
    };
  },
});

export const detailTellsFailure = localLaw({
  says: "a write that fails in the detail is told to the visitor, who keeps what they typed",
  needs: "a write in the detail",
  follows: ["detail-shows-selection"],
  weight: 0,
  cases: after([...PICK, "edit", "type", "update"]),

  async checkCase(run, { setup, steps }) {
    assumeOnPage(steps);
    const { last } = await RecordVisit.of(run, setup, steps);
    assume(last.step && last.writes.length > 0);
    return unreportedFailure(await RecordVisit.of(run, setup, steps.slice(0, -1)), last.step);
  },
});

export const skinsReachPanes = localLaw({
  says: "masterSkinID and detailSkinID give the master and the detail their skins, whenever they are set",
  needs: "a page",
  weight: 0,
  cases: fixedCases("construction", "load"),

  async checkCase(run, { setup, variant }) {
    const visit = await openScripted(run, setup, (control, page) => {
      const skins = ["master", "detail"].map((skinID) => ({ skinID, cssClass: `${skinID}-skin` }));
      page.theme = skins.reduce((theme, skin) => theme.skin(WebControl, skin), new Theme());
      const assign = (): unknown => Object.assign(control, { masterSkinID: "master", detailSkinID: "detail" });
      if (variant === "construction") assign();
      else page.on("load", assign);
    });
    const control = instanceIn<DataBoundMasterDetail>(visit.last);
    assume([control, control.master, control.detail].every(({ enableTheming }) => enableTheming));
    const bare = (["master", "detail"] as const).find((pane) => !control[pane].cssClass.includes(`${pane}-skin`));
    return (
      bare && {
        visit,
        given: [`${bare}SkinID names a skin with a cssClass, and is set during ${variant}`],
        detail: `The ${bare} does not have that class.`,
        cause: "an override of fillContainer or of the property does not call the base class.",
      }
    );
  },
});
