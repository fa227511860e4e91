// What the settings of fields promise, by the names that ASP.NET gives them.
import { Panel } from "../../../controls/index.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import { HOST_LABELS } from "../../hosts/local/field-view.js";
import { type Case, type ControlSubject, type Dataset, example, get, set } from "../kit.js";
import {
  caseFor,
  changeShows,
  CLASSES,
  FORMATS,
  memberOf,
  type Setting,
  type SettingCase,
  settingShows,
  SWITCH,
  TARGETS,
  TEXTS,
  URLS,
} from "../support/setting.js";
import { clickLink } from "./cells.js";
import { fieldInheritsSetting } from "./excuses.js";

type State = "in a DetailsView" | "with nulls" | "editing" | "inserting";
type FieldSetting = Setting<State>;

const IN_FIELD = { holder: ["field"], arrangement: [set("view.showFooter", true, "init")] };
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

async function fieldSettingCases({ host }: ControlSubject): Promise<SettingCase[]> {
  const datasets = await host.datasets();
  const [data] = datasets;
  // The alternating row is the second.
  if (!data || data.records.length < 2) return [];
  const settings = settingsFor(data);
  const membersOf = (setting: Setting): string[] => [memberOf(setting), setting.beside ?? "visible"];
  const field = await host.tryAlone([...new Set(settings.flatMap(membersOf))].map((member) => get(member)));
  if (!field.visible?.value) return [];
  const withNulls = datasets.find(({ records }) => records.some((one) => one[String(field.dataField?.value)] === null));
  const starts: Record<State | "as it opens", Case | undefined> = {
    "as it opens": { setup: { data }, steps: [] },
    "in a DetailsView": { setup: inDetailsView({ data }), steps: [] },
    "with nulls": withNulls && { setup: { data: withNulls }, steps: [] },
    editing: { setup: { data }, steps: [clickLink(HOST_LABELS.editText)] },
    inserting: { setup: inDetailsView({ data }), steps: [clickLink(HOST_LABELS.newText)] },
  };
  return settings.flatMap((setting) => {
    const start = starts[setting.state ?? "as it opens"];
    const hasSetting = membersOf(setting).every((member) => !field[member]?.isMissing);
    return start && hasSetting ? { ...caseFor(setting, start), ...IN_FIELD } : [];
  });
}

export const fieldSettingsShow = example({
  says: "a text, style, template or data setting of a field shows in its cells",
  about: "a setting with one of ASP.NET's names",
  follows: ["changes-round-trip"],
  cases: (subject) => subject.once(fieldSettingCases),
  check: settingShows,
  excuses: [fieldInheritsSetting],
});

export const fieldChangesShow = example({
  says: "a setting of a field that is changed on a postback shows as if it had been declared",
  about: "a setting with one of ASP.NET's names",
  follows: ["field-settings-show", "idle-postback"],
  async cases(subject) {
    const cases = await subject.once(fieldSettingCases);
    // A template is not state, so it cannot be changed on one postback.
    return cases.filter(({ steps, setting }) => steps.length === 0 && !setting.name.endsWith("Template"));
  },
  check: changeShows,
});
