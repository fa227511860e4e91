// A list whose items come from the page's code.
import { type Control, InputList, type ListControl, type ListItem } from "../../../controls/index.js";
import {
  assume,
  attempt,
  call,
  changedLines,
  Crash,
  crashViolation,
  eachOf,
  example,
  instanceIn,
  type LocalSubject,
  type Moment,
  openScripted,
  orCrash,
  type Script,
  show,
  type Visit,
} from "../local.js";
import { combinations, contrast } from "../support/examples.js";
import { POSTBACK, type Program, PROGRAMS } from "./programs.js";

/** Takes away the data that the factory gave a list, so that a law can give it items. */
function withoutData(control: Control): ListControl {
  const unbound = { dataSourceID: "", dataSource: undefined, dataTextField: "", dataValueField: "" };
  return Object.assign(control as ListControl, unbound, { appendDataBoundItems: false });
}

/** For each item, whether it is selected. */
type Reading = (list: ListControl) => boolean[];
const byItems: Reading = ({ items }) => [...items].map(({ selected }) => selected);
const byIndex: Reading = ({ items, selectedIndex }) => [...items].map((_, at) => at === selectedIndex);

export const selectionFollowsCode = example({
  says: "items and selection can be set by code in any order, and the last word on the selection holds",
  about: "a list that takes its items from the page",
  follows: ["selection-agrees", "selection-as-declared", "append-or-replace", "items-survive", "input-kept"],
  cases: async (subject: LocalSubject) =>
    (await takesItems(subject)) ? combinations([{ setup: {} }], eachOf(PROGRAMS)) : [],

  async check(subject, { code, ends, endsIfMultiple = ends }) {
    const all = (subject.host.create() as ListControl).allowsMultiple ? endsIfMultiple : ends;
    const first = all.replace(/(?<=[A-Z].*)[A-Z]/g, (later) => later.toLowerCase());
    const given = [`the page's code ${code.map(({ says }) => says).join("; ")}`];
    const cause = "an override keeps the items or the selection in a place of its own, or sets them again by itself.";
    // Asking may settle a selection, so each way to ask has a visit of its own.
    for (const [name, reading, expected] of [
      ["each item's selected", byItems, all],
      ["selectedIndex", byIndex, first],
    ] as const) {
      const ran = await orCrash(runCode(subject, code, reading));
      if (ran instanceof Crash) return { ...crashViolation(ran, cause), given };
      const byDefault = /[A-Z]/.test(expected) ? expected : expected.replace(/^./, (one) => one.toUpperCase());
      if ([expected, byDefault].includes(ran.values.join(""))) continue;
      const detail = [`Going by ${name}:`, ...contrast(describeItems([...expected]), describeItems(ran.values))];
      return { visit: ran.visit, given, detail, cause };
    }
    return undefined;
  },
});

/** Runs the code on an emptied list, and gives its values as a program's `ends` does. */
async function runCode(
  subject: LocalSubject,
  code: Program["code"],
  reading: Reading,
): Promise<{ visit: Visit; values: string[] }> {
  const left = [...code];
  let values: string[] = [];
  const visit = await openScripted(subject, {}, (control, page) => {
    const list = withoutData(control);
    page.on("loadComplete", () => {
      if (!page.isPostBack) list.items.clear();
      const kept: ListItem[] = [];
      for (let next = left.shift(); next && next !== POSTBACK; next = left.shift()) next.does(list, kept);
      // Reading before a postback would be one more statement.
      if (page.isPostBack !== code.includes(POSTBACK)) return;
      const selected = reading(list);
      values = [...list.items].map(({ value }, at) => (selected[at] ? value.toUpperCase() : value));
    });
  });
  if (code.includes(POSTBACK)) await visit.postBack();
  return { visit, values };
}

/** Whether the list leaves its items to the page. One that fills itself, or wants records of its own kind, does not. */
async function takesItems(subject: LocalSubject): Promise<boolean> {
  const ran = await attempt(() => runCode(subject, PROGRAMS["a value before binding"]?.code ?? [], byIndex));
  return ran?.values.join("").toLowerCase() === "abc";
}

function describeItems(values: readonly string[]): string {
  return values.map((value) => (/^[A-Z]$/.test(value) ? `[${value.toLowerCase()}]` : value)).join(", ") || "no items";
}

const CULTURE = "de-DE";
const NUMBERS = [1234.5, 0.25];

const giveNumbers: Script = (control, page) => {
  page.culture = CULTURE;
  withoutData(control).dataSource = NUMBERS;
};

export const itemsFollowCulture = example({
  says: "items that are bound before the list joins its page follow that page's culture",
  about: "a list that can be bound to numbers",
  follows: ["selection-follows-code"],

  async check(subject: LocalSubject) {
    const boundAt = (moment: Moment): Promise<Visit | undefined> =>
      attempt(() => openScripted(subject, {}, giveNumbers, [call("dataBind", moment)]));
    const textsIn = ({ last }: Visit): string[] =>
      Array.from(instanceIn<ListControl>(last).items, ({ text }) => show(text));
    const [late, visit] = [await boundAt("load"), await boundAt("construction")];
    assume(late && visit && [late, visit].every((one) => textsIn(one).length === NUMBERS.length));
    const detail = changedLines(textsIn(late), textsIn(visit));
    if (detail.length === 0) return undefined;
    return {
      visit,
      given: [`the page's culture is ${CULTURE}, and the list is bound to ${NUMBERS.join(" and ")}`],
      detail: ["Bound during load (-) and before joining the page (+):", ...detail],
      cause: "an override formats the text while there is no page, and not again once there is one.",
    };
  },
});

function declareItems(control: Control, values: string): void {
  const { items } = withoutData(control);
  items.clear();
  for (const value of values) items.add({ value, selected: value === "b" });
}

export const lostChoiceIgnored = example({
  says: "a choice of an item that the list no longer has changes nothing",
  about: "a list for one choice that takes its items from the page",
  follows: ["selection-follows-code", "change-event-exact"],

  async check(subject: LocalSubject) {
    let values = "abc";
    const visit = await attempt(() => openScripted(subject, {}, (control) => declareItems(control, values)));
    const list = visit?.view.fields.find(({ choices, multiple }) => !multiple && choices[2]?.value === "c");
    assume(visit && list && instanceIn(visit.last) instanceof InputList);
    values = "ab";
    await visit.use(list, [2]);
    const { selectedValue } = instanceIn<ListControl>((await visit.sendInput()).last);
    if (selectedValue === "b") return undefined;
    return {
      visit,
      given: ["the first request declares the items a, b and c, with b selected, and the postback only a and b"],
      detail: contrast('selectedValue is "b"', `selectedValue is ${show(selectedValue)}`),
      cause: "an override of loadPostData selects the posted value without looking for its item.",
    };
  },
});
