// What the settings of fields promise, by the names that ASP.NET gives them.
import { Panel } from "../../../controls/basic/panel.js";
import type { Case } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import { type FieldView, HOST_LABELS } from "../../hosts/local/field-view.js";
import { ownMembersOf } from "../../hosts/local/own-members.js";
import type { Dataset } from "../../hosts/setup.js";
import {
  belatedSetting,
  CLASSES,
  FORMATS,
  type Holder,
  ignoredSetting,
  memberOf,
  type Setting,
  SWITCH,
  TARGETS,
  TEXTS,
  URLS,
  variantOf,
} from "../settings/setting.js";
import { localLaw, type LocalRun } from "../support/local.js";
import { clickLink } from "./cells.js";

type State = "in a DetailsView" | "with nulls" | "editing" | "inserting";
type FieldSetting = Setting<State>;

const FIELD: Holder = {
  path: ["field"],
  arrangement: [{ do: "set", path: ["view", "showFooter"], value: true, at: "init" }],
};
/** A field of commands stands in for the host's own buttons. */
const COMMANDS = { showEditButton: true, showInsertButton: true, buttonType: "link", ...HOST_LABELS };

const text = (name: string, more: Partial<FieldSetting> = {}): FieldSetting => ({ name, values: TEXTS, ...more });
const panelOf = (cssClass: string) => (): Panel => new Panel({ cssClass });
const template = (name: string, state?: State): FieldSetting => ({
  name,
  values: [panelOf(CLASSES[0]), panelOf(CLASSES[1])],
  state,
});

function settingsFor({ keys: [key = ""], records: [record = {}] }: Dataset): FieldSetting[] {
  const other = Object.keys(record).find((name) => name !== key) ?? key;
  return [
    text("headerText", { unless: "headerTemplate" }),
    text("headerText", { state: "in a DetailsView", given: { showHeader: true }, unless: "headerTemplate" }),
    text("footerText", { unless: "footerTemplate" }),
    text("text", { given: { dataTextField: "" } }),
    text("alternateText", { given: { dataAlternateTextField: "" } }),
    text("nullDisplayText", { state: "with nulls", unless: "text", given: { nullImageUrl: "" } }),
    text("editText", { given: { showEditButton: true } }),
    text("deleteText", { given: { showDeleteButton: true } }),
    text("selectText", { given: { showSelectButton: true } }),
    text("newText", { state: "in a DetailsView", given: { showInsertButton: true } }),
    text("updateText", { state: "editing", given: COMMANDS }),
    text("cancelText", { state: "editing", given: { ...COMMANDS, showCancelButton: true } }),
    text("insertText", { state: "inserting", given: COMMANDS }),
    ...["showEditButton", "showDeleteButton", "showSelectButton", "visible"].map((name) => ({ name, values: SWITCH })),
    { name: "showHeader", values: SWITCH, state: "in a DetailsView" },
    { name: "insertVisible", values: SWITCH, state: "inserting", beside: "dataField" },
    { name: "buttonType", values: ["link", "button"], given: { showEditButton: true } },
    { name: "sortExpression", values: ["", key], given: { headerText: TEXTS[0] }, unless: "headerTemplate" },
    ...["header", "item", "footer"].map((part) => ({ name: `${part}Style.cssClass`, values: CLASSES })),
    { name: "dataTextField", values: [key, other], beside: "text" },
    { name: "dataTextFormatString", values: FORMATS, given: { dataTextField: other } },
    { name: "navigateUrl", values: URLS, given: { dataNavigateUrlFields: [] } },
    { name: "target", values: TARGETS, beside: "navigateUrl", given: { navigateUrl: URLS[0] } },
    { name: "dataNavigateUrlFields", values: [[key], [other]], given: { dataNavigateUrlFormatString: "" } },
    { name: "dataNavigateUrlFormatString", values: FORMATS, given: { dataNavigateUrlFields: [key] } },
    { name: "dataNavigateUrlFormatString", values: ["{{{0}", "}}{0}"], given: { dataNavigateUrlFields: [key] } },
    { name: "dataImageUrlField", values: [key, other] },
    { name: "dataImageUrlFormatString", values: FORMATS, given: { dataImageUrlField: key } },
    { name: "dataAlternateTextField", values: [key, other] },
    { name: "dataAlternateTextFormatString", values: FORMATS, given: { dataAlternateTextField: key } },
    { name: "nullImageUrl", values: URLS, state: "with nulls" },
    ...["itemTemplate", "alternatingItemTemplate", "headerTemplate", "footerTemplate"].map((name) => template(name)),
    template("editItemTemplate", "editing"),
    template("insertItemTemplate", "inserting"),
  ];
}

interface Trial extends Case {
  readonly setting: FieldSetting;
}

async function trials({ host }: LocalRun): Promise<Trial[]> {
  const { field } = host.create() as FieldView;
  const datasets = await host.datasets();
  const [data] = datasets;
  // The alternating row is the second.
  if (!data || data.records.length < 2) return [];
  const bound = String(Reflect.get(field, "dataField"));
  const withNulls = datasets.find(({ records }) => records.some((record) => record[bound] === null));
  const starts: Record<State | "as it opens", Case | undefined> = {
    "as it opens": { setup: { data }, steps: [] },
    "in a DetailsView": { setup: inDetailsView({ data }), steps: [] },
    "with nulls": withNulls && { setup: { data: withNulls }, steps: [] },
    editing: { setup: { data }, steps: [clickLink(HOST_LABELS.editText)] },
    inserting: { setup: inDetailsView({ data }), steps: [clickLink(HOST_LABELS.newText)] },
  };
  return settingsFor(data).flatMap((setting) => {
    const start = starts[setting.state ?? "as it opens"];
    const isHad = memberOf(setting) in field && (setting.beside ?? "visible") in field;
    return start && isHad && field.visible ? [{ ...start, setting, variant: variantOf(setting) }] : [];
  });
}

/** Each case is as small as its setting allows, so a shrunk one is turned down. */
async function settingOf(run: LocalRun, { setup, steps, variant }: Case): Promise<FieldSetting> {
  const trial = (await run.once(trials)).find((one) => one.variant === variant);
  assume(trial && trial.steps.length === steps.length);
  assume(trial.setup.data?.records.length === setup.data?.records.length);
  assume(trial.setup.properties?.hostedIn === setup.properties?.hostedIn);
  return trial.setting;
}

export const fieldSettingsShow = localLaw({
  says: "a text, style, template or data setting of a field shows in its cells",
  needs: "a setting with one of ASP.NET's names",
  follows: ["changes-round-trip"],
  weight: 0,
  cases: (_, run) => run.once(trials),

  async checkCase(run, given) {
    const setting = await settingOf(run, given);
    const ignored = await ignoredSetting(run, given, FIELD, setting);
    // A subclass that fills its cells in its own way may mean to drop what it inherits.
    const isOwn = ownMembersOf((run.host.create() as FieldView).field).includes(memberOf(setting));
    return ignored && { ...ignored, isAdvice: !isOwn };
  },
});

export const fieldChangesShow = localLaw({
  says: "a setting of a field that is changed on a postback shows as if it had been declared",
  needs: "a setting with one of ASP.NET's names",
  follows: ["field-settings-show", "idle-postback"],
  weight: 0,
  // A template is not state, so it cannot be changed on one postback.
  cases: async (_, run) =>
    (await run.once(trials)).filter(({ steps, setting }) => steps.length === 0 && !setting.name.endsWith("Template")),
  checkCase: async (run, given) => belatedSetting(run, given, FIELD, await settingOf(run, given)),
});
