import {
  assume,
  call,
  changedLines,
  collapseSpace,
  eachDataset,
  elementsUnder,
  example,
  Frame,
  get,
  IDLE,
  type Operation,
  rawText,
  readDocument,
  scriptsUnder,
  set,
  show,
  usualDataset,
} from "../kit.js";
import { fewAtATime, type MissingItems } from "./excuses.js";
import { ENTRY_FIELDS, itemsIn, LIST, type ListEntry } from "./list.js";

const lineOf = ({ text, value }: Omit<ListEntry, "selected">): string => `${show(text)} = ${show(value)}`;
const itemLines = (frame: Frame): string[] => itemsIn(frame).map(lineOf);
const EARLIER = "Earlier";

export const appendOrReplace = example({
  says: "binding replaces the items, or adds to them if appendDataBoundItems is set",
  about: "data to bind",
  cases: async (subject) =>
    (await usualDataset(subject)).flatMap(({ setup }) =>
      [true, false].map((appends) => ({ setup, variant: String(appends), appends })),
    ),

  async check(subject, { setup, appends }) {
    const bound = itemLines((await subject.open(setup, bindingOnto([], appends))).last);
    const visit = await subject.open(setup, bindingOnto([EARLIER], appends));
    const [found, earlier] = [itemLines(visit.last), lineOf({ text: EARLIER, value: EARLIER })];
    const others = found.filter((line) => line !== earlier);
    const rest = changedLines(bound, others);
    if (rest.length === 0 && found.includes(earlier) === appends) return undefined;
    return {
      visit,
      given: [`appendDataBoundItems is ${appends}, and the list has one item when it is bound`],
      detail: rest.length > 0 ? rest : `${appends ? "-" : "+"} ${earlier}`,
      cause: "performDataBinding does not follow appendDataBoundItems.",
    };
  },
});

const bindingOnto = (items: readonly string[], appends: boolean): Operation[] => [
  set("appendDataBoundItems", appends, "load"),
  { do: "call", at: "load", path: ["items", "clear"] },
  ...items.map((item): Operation => ({ do: "call", at: "load", path: ["items", "add"], args: [item] })),
  call("dataBind", "load"),
  ...LIST,
];

export const itemsSurvive = example({
  says: "the items survive a postback without a rebind",
  about: "data to bind",
  cases: eachDataset,

  async check(subject, { setup }) {
    const visit = await subject.open(setup, [...LIST, get("enableViewState")]);
    assume(visit.last.value("enableViewState"));
    const selects = visit.site.store?.selects;
    await visit.play([IDLE, IDLE]);
    const cause = "the items are left out of view state, or the list binds on every request.";
    if (visit.site.store?.selects !== selects) return { visit, detail: "The data source was read again.", cause };
    const detail = changedLines(itemLines(visit.opening), itemLines(visit.last));
    return detail.length === 0 ? undefined : { visit, detail, cause };
  },
});

export const itemsOffered = example({
  says: "a list offers its items",
  about: "a list with items",
  follows: ["records-shown"],

  async check(subject, { setup }): Promise<MissingItems | undefined> {
    const visit = await subject.open(setup, [get("items", [...ENTRY_FIELDS, "enabled"]), get("visible")]);
    const items = visit.last.value<(ListEntry & { enabled: boolean })[]>("items").filter(({ enabled }) => enabled);
    assume(items.length > 0 && visit.last.value("visible"));
    const written = writtenIn(visit.last);
    const missing = items.filter(
      ({ text, value }) => ![text, value].some((part) => written.includes(collapseSpace(part))),
    );
    if (missing.length === 0) return undefined;
    return {
      visit,
      showsSome: missing.length < items.length,
      detail: ["The page lacks these items:", ...missing.map(lineOf)],
      cause: "rendering leaves items out, or does not call the base class.",
    };
  },
  excuses: [fewAtATime],
});

/** The control's text and attributes, and the page's scripts, to which it may hand its items. */
function writtenIn(frame: Frame): string {
  const { root } = readDocument(frame.ownHtml);
  const scripts = scriptsUnder(frame.screen.document.root);
  const attributes = elementsUnder(root).flatMap(({ attribs }) => Object.values(attribs));
  return collapseSpace([rawText(root), frame.ownHtml, ...attributes, ...scripts].join(" "));
}
