// What the settings of data-bound controls promise, by the names that ASP.NET gives them.
import {
  attempt,
  type Case,
  type ControlSubject,
  playScenario,
  type RecordFrame,
  recordSetups,
  type Scenario,
} from "../kit.js";
import {
  caseFor,
  CLASSES,
  FORMATS,
  memberOf,
  type Setting,
  type SettingCase,
  SWITCH,
  TARGETS,
  TEXTS,
  URLS,
} from "./setting.js";

/** How to reach each state of a listing, and how to know that it was reached. */
const STATES = {
  "with a record": { goals: [], holds: ({ page }) => page.shown.length > 0 },
  "with several records": { goals: [], holds: ({ page }) => page.shown.length > 1 },
  "with a pager": { goals: [], holds: ({ page }) => page.offering("page").length > 0 },
  selected: {
    goals: ["select"],
    holds: ({ verb, results }) => verb === "select" && results.selectedValue?.value != null,
  },
  editing: { goals: ["edit"], holds: ({ page }) => page.offering("update").length > 0 },
  inserting: { goals: ["new"], holds: ({ verb, page }) => verb === "new" && page.offering("insert").length > 0 },
} satisfies Record<string, { goals: Scenario; holds(frame: RecordFrame): boolean }>;

type ControlSetting = Setting<keyof typeof STATES | "empty" | "with inputs">;

const style = (name: string, more: Partial<ControlSetting>): ControlSetting => ({
  name: `${name}.cssClass`,
  values: CLASSES,
  state: "with a record",
  ...more,
});

const pager = (name: string, values: Setting["values"], mode = "numeric"): ControlSetting => ({
  name: `pagerSettings.${name}`,
  values,
  state: "with a pager",
  // On the second of three pages or more, with one number at a time, a pager needs all its links.
  given: { "pagerSettings.mode": mode, "pagerSettings.pageButtonCount": 1, pageIndex: 1 },
  unless: "pagerTemplate",
});

const LISTS: readonly ControlSetting[] = [
  { name: "cssClass", values: CLASSES, beside: "appendDataBoundItems" },
  { name: "dataTextFormatString", values: FORMATS },
  { name: "autoPostBack", values: SWITCH, state: "with inputs" },
  { name: "items.1.text", values: TEXTS, beside: "appendDataBoundItems" },
  { name: "items.1.text", values: TEXTS, beside: "repeatLayout", given: { repeatLayout: "flow" } },
  { name: "items.1.enabled", values: SWITCH, beside: "appendDataBoundItems", state: "with inputs" },
  { name: "items.1.enabled", values: SWITCH, beside: "bulletStyle", given: { displayMode: "hyperLink" } },
  { name: "rows", values: [3, 5], beside: "selectionMode" },
  { name: "repeatColumns", values: [2, 3], given: { repeatLayout: "table", repeatDirection: "horizontal" } },
  { name: "repeatColumns", values: [2, 3], given: { repeatLayout: "flow", repeatDirection: "horizontal" } },
  { name: "repeatDirection", values: ["vertical", "horizontal"], given: { repeatColumns: 2 } },
  { name: "repeatLayout", values: ["table", "flow"] },
  { name: "bulletStyle", values: ["circle", "square"] },
  { name: "bulletImageUrl", values: URLS, given: { bulletStyle: "customImage" } },
  { name: "firstBulletNumber", values: [2, 3], given: { bulletStyle: "numbered" } },
  { name: "displayMode", values: ["hyperLink", "linkButton"], beside: "bulletStyle" },
  { name: "target", values: TARGETS, beside: "bulletStyle", given: { displayMode: "hyperLink" } },
];

const TABLES: readonly ControlSetting[] = [
  { name: "cssClass", values: CLASSES, beside: "gridLines" },
  { name: "caption", values: TEXTS },
  { name: "headerText", values: TEXTS, unless: "headerTemplate" },
  { name: "footerText", values: TEXTS, unless: "footerTemplate" },
  { name: "emptyDataText", values: TEXTS, state: "empty", unless: "emptyDataTemplate" },
  { name: "showHeader", values: SWITCH, state: "with a record", beside: "columns" },
  { name: "showFooter", values: SWITCH, state: "with a record", beside: "columns" },
  { name: "autoGenerateColumns", values: SWITCH, state: "with a record" },
  { name: "autoGenerateRows", values: SWITCH, state: "with a record" },
  { name: "pageSize", values: [2, 3], state: "with a pager" },
  { name: "defaultMode", values: ["readOnly", "edit"], state: "with a record", beside: "autoGenerateRows" },
  { name: "detail.autoGenerateRows", values: SWITCH, state: "selected", beside: "detailFields" },
  style("rowStyle", {}),
  style("alternatingRowStyle", { state: "with several records" }),
  style("selectedRowStyle", { state: "selected" }),
  style("editRowStyle", { state: "editing" }),
  style("insertRowStyle", { state: "inserting" }),
  style("pagerStyle", { state: "with a pager" }),
  style("headerStyle", { beside: "columns", given: { showHeader: true } }),
  style("footerStyle", { beside: "columns", given: { showFooter: true } }),
  style("headerStyle", { beside: "headerText", given: { headerText: TEXTS[0] } }),
  style("footerStyle", { beside: "footerText", given: { footerText: TEXTS[0] } }),
  style("fieldHeaderStyle", { given: { autoGenerateRows: true } }),
  style("commandRowStyle", { given: { autoGenerateEditButton: true } }),
  style("emptyDataRowStyle", { state: "empty", given: { emptyDataText: TEXTS[0] } }),
  style("masterContainerStyle", { state: undefined }),
  style("detailContainerStyle", { state: undefined }),
  pager("visible", SWITCH),
  pager("position", ["top", "bottom"]),
  pager("pageButtonCount", [1, 3]),
  pager("mode", ["numeric", "nextPrevious"]),
  pager("previousPageText", TEXTS, "nextPrevious"),
  pager("nextPageText", TEXTS, "nextPrevious"),
  ...["numericFirstLast", "nextPreviousFirstLast"].flatMap((mode) => [
    pager("firstPageText", TEXTS, mode),
    pager("lastPageText", TEXTS, mode),
  ]),
];

/** A case for each setting that the control has, and whose state it can reach. */
export async function settingCases(subject: ControlSubject): Promise<SettingCase[]> {
  const { members } = subject.host.description;
  const reached = new Map<ControlSetting["state"], Case | undefined>();
  const cases: SettingCase[] = [];
  for (const setting of [...LISTS, ...TABLES]) {
    const { state, beside = memberOf(setting) } = setting;
    if (!members.includes(memberOf(setting)) || !members.includes(beside)) continue;
    if (!reached.has(state)) reached.set(state, await reach(subject, state));
    const start = reached.get(state);
    if (start) cases.push(caseFor(setting, start));
  }
  return cases;
}

async function reach(subject: ControlSubject, state: ControlSetting["state"]): Promise<Case | undefined> {
  const [data] = await subject.host.datasets();
  if (!data) return undefined;
  if (state === "empty") return { setup: { data: { ...data, name: "empty", records: [] } }, steps: [] };
  if (state === undefined || state === "with inputs") {
    // Fewer records would not fill the columns.
    const visit = data.records.length > 3 ? await attempt(() => subject.open({ data })) : undefined;
    return visit && (state === undefined || visit.view.fields.length > 0) ? { setup: { data }, steps: [] } : undefined;
  }
  const { paged } = await recordSetups(subject);
  const visit = paged.data?.name === "plain" ? await playScenario(subject, paged, STATES[state].goals, 0) : undefined;
  return visit && STATES[state].holds(visit.last) ? { setup: paged, steps: visit.steps } : undefined;
}
