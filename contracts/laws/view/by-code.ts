// What a page's code does to a view on a postback.
import { BoundField, GridView, type RecordView } from "../../../controls/index.js";
import {
  assume,
  callWith,
  type Case,
  type ControlSubject,
  Crash,
  crashViolation,
  example,
  type Frame,
  type Moment,
  type Operation,
  orCrash,
  type RecordFrame,
  recordSetups,
  RecordVisit,
  set,
  show,
  stepFor,
  type Verb,
  type Violation,
} from "../kit.js";
import { settingCases } from "../support/control-settings.js";
import { changeShows, TEXTS } from "../support/setting.js";
import { contrast, setAll } from "../support/examples.js";
import { endingIn, fieldsMemberOf, lastClickOf, viewIn } from "./clicks.js";

export const codeDoesAsClick = example({
  says: "pageIndex, sort, selectedIndex, editIndex and changeMode do from code what the click does",
  about: "a command",
  cases: (subject) => endingIn(subject, ["page", "sort", "select", "edit", "new", "cancel"]),

  async check(subject, given) {
    const { verb, plain, approach } = await lastClickOf(subject, given);
    assume(plain.last.writes.length === 0);
    const [text, operation] = codeFor(verb, viewIn(plain.last));
    const visit = await approach();
    const [expected, found] = [outcomeOf(verb, plain.last), outcomeOf(verb, await visit.postBack([operation]))];
    if (expected === found) return undefined;
    return {
      visit,
      given: [`the last postback ${text}`],
      detail: contrast(`${expected}, as after a click on "${plain.last.item?.label}"`, found),
      cause: "the member stores its value without asking for a binding, or an override does not call the base class.",
    };
  },
});

/** The code that takes a view to where a click has taken this one. */
function codeFor(verb: Verb, clicked: RecordView): [text: string, operation: Operation] {
  const setting = (name: string): [string, Operation] => {
    const value: unknown = Reflect.get(clicked, name);
    return [`sets ${name} to ${show(value)}`, set(name, value, "loadComplete")];
  };
  const calling = (name: string, ...args: unknown[]): [string, Operation] => [
    `calls ${name}(${args.map(show).join(", ")})`,
    callWith(name, args, "loadComplete"),
  ];
  if (verb === "page") return setting("pageIndex");
  if (verb === "sort") return calling("sort", clicked.sortExpression, clicked.sortDirection);
  if (verb === "select") return setting("selectedIndex");
  return clicked instanceof GridView ? setting("editIndex") : calling("changeMode", clicked.currentMode);
}

/** Only what the command is about, since a subclass may do more on a click. */
function outcomeOf(verb: Verb, frame: RecordFrame): string {
  const { page } = frame;
  if (verb === "page" || verb === "sort") return `the page shows the records ${show(page.shown)}`;
  if (verb === "select") return `selectedValue is ${show(frame.value("selectedValue"))}`;
  const saves = page.offering("update", "insert").map(({ action }) => action.label);
  return `the page edits the records ${show(page.edited)}, and offers ${show(saves)}`;
}

export const changesShow = example({
  says: "a setting that is changed on a postback, or a field that is added, shows as if it had been declared",
  about: "a setting with one of ASP.NET's names",
  follows: ["settings-show", "idle-postback", "properties-survive", "parts-survive"],
  async cases(subject) {
    const settings = (await subject.once(settingCases)).filter(({ steps }) => steps.length === 0);
    return [...settings, { variant: "a field is added", setting: undefined }];
  },
  check: (subject, given) => (given.setting ? changeShows(subject, given) : addedFieldShows(subject, given)),
});

/** View state has to name a class that it has not met. */
class AddedField extends BoundField {}

async function addedFieldShows(subject: ControlSubject, { setup }: Case): Promise<Violation | undefined> {
  const fields = fieldsMemberOf(subject);
  const adding = (at: Moment): Operation[] => [
    callWith(`${fields}.add`, [new AddedField({ dataField: setup.data?.keys[0], dataFormatString: TEXTS[0] })], at),
  ];
  const isShownIn = (frame: Frame): boolean => frame.ownHtml.includes(TEXTS[0]);
  // A view that chooses its own fields shows no others, whenever they come.
  assume(isShownIn((await subject.open(setup, adding("construction"))).last));

  const visit = await subject.open(setup);
  const given = [`the first postback adds a field to ${fields}`];
  const cause = "the collection does not make the view bind again, or its state is not saved and loaded.";
  for (const operations of [adding("load"), []]) {
    const frame = await orCrash(visit.postBack(operations));
    if (frame instanceof Crash) return { ...crashViolation(frame, cause), given };
    if (!isShownIn(frame)) return { visit, given, detail: "The field's cells are not shown.", cause };
  }
  return undefined;
}

export const pagerLeadsBothWays = example({
  says: "in each mode, the pager leads to the page before and to the page after",
  about: "a pager of three pages",
  follows: ["features-offered", "code-does-as-click"],
  async cases(subject) {
    const { paged } = await recordSetups(subject);
    return ["numeric", "nextPrevious"].map((mode) => ({ setup: paged, variant: mode, mode }));
  },

  async check(subject, { setup, mode }) {
    const visit = await RecordVisit.of(subject, setup);
    const settings = { "pagerSettings.mode": mode, "pagerSettings.pageButtonCount": 1, pageIndex: 1 };
    const second = await visit.postBack(setAll(settings, "load"));
    const { pageCount, pageIndex, pagerTemplate, pagerSettings } = viewIn(second);
    const links = second.page.offering("page");
    assume(pageCount > 2 && pageIndex === 1 && links.length > 0 && !pagerTemplate && pagerSettings.visible);
    const reached = new Set<number>();
    for (const { action } of links) {
      const other = await subject.open(setup);
      await other.postBack(setAll(settings, "load"));
      reached.add(viewIn(await other.take(stepFor(second, { item: action }))).pageIndex);
    }
    const missed = [0, 2].find((index) => !reached.has(index));
    if (missed === undefined) return undefined;
    return {
      visit,
      given: [`the postback turns to page 2, with the pager in the mode "${mode}" and a pageButtonCount of 1`],
      detail: `No link leads to page ${missed + 1}.`,
      cause: "the links beyond the page numbers that are shown are left out.",
    };
  },
});
