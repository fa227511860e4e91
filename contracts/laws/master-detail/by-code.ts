// What a page's code can count on in a master/detail control.
import {
  type ContainerType,
  type DataBoundMasterDetail,
  sameValue,
  Theme,
  WebControl,
} from "../../../controls/index.js";
import { labelFieldOf } from "../../hosts/local/bindings/flat.js";
import {
  assume,
  attempt,
  call,
  type Case,
  changed,
  collapseSpace,
  eachOf,
  example,
  get,
  instanceIn,
  type LocalSubject,
  type Moment,
  openScripted,
  type Operation,
  playScenario,
  pursue,
  type RecordID,
  recordSetups,
  RecordVisit,
  type Script,
  set,
  show,
  type Visit,
} from "../local.js";
import { changeElsewhere, contrast, hasRaised, lastStepOf, setAll, steadyChanges } from "../support/examples.js";
import { refuseWrites, tellsOfFailure } from "../support/failed-write.js";
import { readableEarly } from "../support/reading-early.js";
import { afterPicking, casesAfter, detailCommand, panesIn, pick, PICK, pickedIn } from "./panes.js";

const follows = ["detail-shows-selection"];
const at = (...moments: Moment[]): { variant: string; moment: Moment }[] =>
  moments.map((moment) => ({ variant: moment, moment }));

export const codeSelectsRecord = example({
  says: "setting selectedValue selects that record, in the master and in the detail",
  about: "a record to select",
  follows,
  cases: (subject) => afterPicking(subject, at("construction", "load", "loadComplete")),

  async check(subject, { moment, ...given }) {
    const { visit: clicked, picked } = await pick(subject, given);
    const key = clicked.last.value("selectedValue");
    const operations = [set("selectedValue", key, moment)];
    const isDeclared = moment === "construction";
    const visit = await new RecordVisit(subject, given.setup, isDeclared ? operations : []).open();
    if (!isDeclared) await visit.postBack(operations);
    const panes = panesIn(visit);
    assume(panes);
    if (String(panes.detail) === picked && (panes.chosen ?? picked) === picked) return undefined;
    const how = isDeclared ? "declared as" : `set during ${moment} of the postback to`;
    const master = panes.chosen === undefined ? "" : `, and the master ${visit.names([panes.chosen])}`;
    return {
      visit,
      given: [`selectedValue is ${how} ${show(key)}`],
      detail: contrast(`the detail shows ${visit.names([picked])}`, `it shows ${visit.names(panes.detail)}${master}`),
      cause: "selectInMaster does not select, or the stored value is overwritten before it is read.",
    };
  },
});

export const selectionIsAnnounced = example({
  says: "selectedValueChanged is raised when the visitor selects another record, or clears the selection",
  about: "a record to select",
  follows,
  cases: async (subject) => [...(await subject.once(casesAfter)), ...(await casesAfter(subject, [...PICK, "sort"]))],

  async check(subject, given) {
    const visit = await subject.playOnPage(given, [{ ...get("selectedValue"), at: "preRenderComplete" }]);
    const [was, is] = [visit.previous, visit.last].map((frame) => show(frame.value("selectedValue")));
    assume(visit.last.writes.length === 0 && was !== is);
    if (hasRaised(visit.last, "selectedValueChanged")) return undefined;
    const cause = "the master's event sets selectedValue itself, instead of calling onMasterSelected.";
    return { visit, detail: `selectedValue went from ${was} to ${is}, with no event.`, cause };
  },
});

export const selectionEndsEdit = example({
  says: "selecting another record ends an edit or an insert in the detail",
  about: "a record to select while the detail is being edited",
  follows,
  async cases(subject) {
    const { featured } = await recordSetups(subject);
    const cases: Case[] = [];
    for (const opening of ["edit", "new"] as const) {
      const visit = await playScenario(subject, featured, [...PICK, opening], 0);
      if (!visit) continue;
      for (const goal of PICK) await attempt(() => pursue(visit, goal, 1));
      cases.push({ setup: featured, steps: visit.steps });
    }
    return cases;
  },

  async check(subject, given) {
    const { plain: visit } = await lastStepOf(subject, given);
    const [was, is] = [visit.previous, visit.last].map((frame) => show(frame.value("selectedValue")));
    assume(panesIn(visit, visit.previous)?.openMode && pickedIn(visit) !== undefined && was !== is);
    const mode = panesIn(visit)?.openMode;
    const cause = "the detail keeps its mode, so what was typed for one record can be saved to another.";
    return mode === undefined ? undefined : { visit, detail: `The detail is still in the mode "${mode}".`, cause };
  },
});

/** The field that both panes show. */
function labelFieldIn({ site: { store } }: Visit): string {
  assume(store);
  return labelFieldOf(store);
}

function renameElsewhere(visit: RecordVisit, id: RecordID): void {
  changeElsewhere(visit, id, { [labelFieldIn(visit)]: "Renamed elsewhere" });
}

export const bindingRefreshesBoth = example({
  says: "dataBind raises dataBinding, and shows the present data in the master and in the detail",
  about: "a record to select",
  follows,
  cases: (subject) => subject.once(casesAfter),

  async check(subject, given) {
    const { visit, picked } = await pick(subject, given);
    const field = labelFieldIn(visit);
    const label = visit.index.recordOf(picked)[field];
    assume(typeof label === "string");
    const old = collapseSpace(label);
    const showsOld = (): boolean => visit.last.ownHtml.includes(`>${old}<`);
    assume(showsOld() && visit.last.records.filter((one) => show(one).includes(old)).length === 1);

    renameElsewhere(visit, picked);
    const isRaised = hasRaised(await visit.postBack([call("dataBind", "loadComplete")]), "dataBinding");
    if (isRaised && !showsOld()) return undefined;
    return {
      visit,
      given: [`the ${field} of the selected record is changed elsewhere, and the last postback calls dataBind`],
      detail: isRaised ? `The page still shows "${old}".` : "It did not raise dataBinding.",
      cause: "an override of dataBind does not call the base class.",
    };
  },
});

/** Something that changes one pane, in a request that comes from the other. */
interface PaneChange {
  readonly says: string;
  /** The pane of the last click, which is refreshed anyway. */
  readonly from: ContainerType;
  prepare?(visit: RecordVisit, picked: RecordID): unknown;
  /** What the page's code does during that click. */
  readonly operations?: readonly Operation[];
}

const REBINDING = {
  says: "the selected record is changed elsewhere, and the last postback calls dataBind",
  prepare: renameElsewhere,
  operations: [call("dataBind", "loadComplete")],
};

const PANE_CHANGES = eachOf<PaneChange>({
  "a binding, from the master": { ...REBINDING, from: "master" },
  "a binding, from the detail": { ...REBINDING, from: "detail" },
  "a selection by code": {
    says: "the last postback sets selectedValue to null",
    from: "detail",
    operations: [set("selectedValue", null, "loadComplete")],
  },
  "an old message": {
    says: "the data source refuses the delete",
    from: "master",
    prepare: (visit) => refuseWrites(visit).then(() => pursue(visit, "delete", 0)),
  },
});

export const panesRefreshTogether = example({
  says: "a partial postback from one pane shows what has changed in the other, as a full one does",
  about: "a record to select",
  follows: [...follows, "binding-refreshes-both", "code-selects-record", "partial-equals-full"],
  cases: (subject) => afterPicking(subject, PANE_CHANGES),

  async check(subject, given) {
    const play = async (isFull: boolean): Promise<RecordVisit> => {
      const { visit, picked, step } = await pick(subject, given);
      await given.prepare?.(visit, picked);
      // Neither Edit in the detail nor Select on the selected row changes the other pane by itself.
      const click = given.from === "master" ? step : detailCommand("edit", visit);
      assume(click.do === "click");
      await visit.take(isFull ? { ...click, full: true } : click, given.operations);
      return visit;
    };
    const visit = await play(false);
    assume(visit.last.sent === "partial");
    return changed({
      visit,
      changes: await steadyChanges(subject, await play(true), visit, () => play(true)),
      given: [given.says],
      detail: "After a full postback (-) and a partial one (+):",
      cause: "the pane changes, and refresh is not called for it.",
    });
  },
});

export const selectionLeavesWithRecord = example({
  says: "once the master has lost the selected record, selectedValue is no longer its key",
  about: "a record to select",
  follows: [...follows, "master-follows-writes", "binding-refreshes-both"],
  cases: (subject) =>
    afterPicking(subject, eachOf({ "a delete": { isDeleted: true }, "a binding": { isDeleted: false } })),

  async check(subject, given) {
    const { visit, picked } = await pick(subject, given);
    const key = visit.last.value("selectedValue");
    const reading: Operation = { ...get("selectedValue"), at: "loadComplete", as: "after load" };
    if (given.isDeleted) {
      await visit.take(detailCommand("delete", visit), [reading]);
    } else {
      await visit.take({ do: "change-data", change: "keep-one" });
      await visit.postBack([call("dataBind", "loadComplete"), reading]);
    }
    assume(!visit.exists(picked, visit.last));
    if (!sameValue(visit.last.value("after load"), key)) return undefined;
    return {
      visit,
      given: given.isDeleted ? [] : ["the last postback calls dataBind"],
      detail: `selectedValue is still ${show(key)} when load is complete.`,
      cause: "the selection is settled only just before rendering, and not each time that the master is bound.",
    };
  },
});

export const selectionReadyOnUse = example({
  says: "selectedValue, and the state of the master and the detail, can be read before the control has built them by itself",
  about: "data to bind",
  ...readableEarly({ member: "selectedValue" }, { member: "master.selectedIndex" }, { member: "detail.rows.length" }),
});

/** A master that is a list knows a choice only by its item's value. Each of these tempts it to another item. */
const CHOICES = eachOf<{ says: string; operations?: Operation[]; hasEqualTexts?: boolean }>({
  "a binding": {
    says: "the postback of the choice calls dataBind during load",
    operations: [call("dataBind", "load", "postback")],
  },
  "equal texts": { says: "all the records have the same text", hasEqualTexts: true },
  "no keys": { says: "the control has no dataKeyNames", operations: setAll({ dataKeyNames: [] }) },
});

export const choiceFindsRecord = example({
  says: "a choice in a list master selects that very item, among equal texts, without keys, and through a binding",
  about: "a list master",
  follows,
  cases: (subject) =>
    subject.host.description.members.includes("dataTextField") ? afterPicking(subject, CHOICES) : [],

  async check(subject, { setup, steps, says, operations = [], hasEqualTexts }) {
    assume(setup.data && steps.length === 1 && steps[0]?.do === "enter");
    const index = get("master.selectedIndex");
    const { last: plain } = await subject.play(setup, steps, [index, get("dataTextField"), get("dataValueField")]);
    const text = plain.value<string>("dataTextField");
    assume(!hasEqualTexts || ![...setup.data.keys, plain.value("dataValueField")].includes(text));
    const alike = { ...setup.data, records: setup.data.records.map((record) => ({ ...record, [text]: "Alike" })) };
    const visit = await subject.play(hasEqualTexts ? { ...setup, data: alike } : setup, steps, [...operations, index]);
    const [expected, found] = [plain, visit.last].map((frame) => frame.value("master.selectedIndex"));
    if (found === expected) return undefined;
    return {
      visit,
      given: [says],
      detail: contrast(`item ${expected} is selected`, `item ${found} is selected`),
      cause: "the items' values do not tell the records apart, or change when the list is bound again.",
    };
  },
});

export const detailTellsFailure = example({
  says: "a write that fails in the detail is told to the visitor, who keeps what they typed",
  about: "a write in the detail",
  follows,
  cases: (subject) => casesAfter(subject, [...PICK, "edit", "type", "update"]),
  ...tellsOfFailure,
});

export const skinsReachPanes = example({
  says: "masterSkinID and detailSkinID give the master and the detail their skins, whenever they are set",
  about: "a page",
  cases: () => at("construction", "load"),

  async check(subject: LocalSubject, { setup, moment }) {
    const skinIDs = setAll({ masterSkinID: "master", detailSkinID: "detail" }, moment);
    const visit = await openScripted(subject, setup, givePageSkins, skinIDs);
    const control = instanceIn<DataBoundMasterDetail>(visit.last);
    assume([control, control.master, control.detail].every(({ enableTheming }) => enableTheming));
    const bare = (["master", "detail"] as const).find((pane) => !control[pane].cssClass.includes(`${pane}-skin`));
    if (!bare) return undefined;
    return {
      visit,
      given: [`${bare}SkinID names a skin with a cssClass, and is set during ${moment}`],
      detail: `The ${bare} does not have that class.`,
      cause: "an override of fillContainer or of the property does not call the base class.",
    };
  },
});

const givePageSkins: Script = (_, page) => {
  page.theme = new Theme()
    .skin(WebControl, { skinID: "master", cssClass: "master-skin" })
    .skin(WebControl, { skinID: "detail", cssClass: "detail-skin" });
};
