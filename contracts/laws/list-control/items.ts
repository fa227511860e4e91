import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { call, get, set } from "../../engine/visit/operations.js";
import { IDLE } from "../../engine/visit/steps.js";
import type { Operation } from "../../hosts/operations.js";
import { changedLines } from "../../page/changes/changes.js";
import { collapseSpace, elementsUnder, rawText, scriptsUnder } from "../../page/dom/dom.js";
import { readDocument } from "../../page/dom/read-document.js";
import { show } from "../../page/show.js";
import type { ControlVisit } from "../kit.js";
import { controlLaw, fixedCases, onEachDataset, onUsualData } from "../support/controls.js";
import { ENTRY_FIELDS, itemsIn, LIST, type ListEntry } from "./list.js";

const lineOf = ({ text, value }: Omit<ListEntry, "selected">): string => `${show(text)} = ${show(value)}`;
const itemLines = (frame: Frame): string[] => itemsIn(frame).map(lineOf);
const EARLIER = "Earlier";

export const appendOrReplace = controlLaw({
  says: "binding replaces the items, or adds to them if appendDataBoundItems is set",
  needs: "data to bind",
  weight: 0,
  cases: async (...args) =>
    [...(await onUsualData(...args))].flatMap((one) => ["true", "false"].map((variant) => ({ ...one, variant }))),

  async checkCase(run, { setup, variant }) {
    const appends = variant === "true";
    const bindOnto = (items: readonly string[]): Promise<ControlVisit> =>
      run.open(setup, [
        set("appendDataBoundItems", appends, "load"),
        { do: "call", at: "load", path: ["items", "clear"] },
        ...items.map((item): Operation => ({ do: "call", at: "load", path: ["items", "add"], args: [item] })),
        call("dataBind", "load"),
        ...LIST,
      ]);
    const bound = itemLines((await bindOnto([])).last);
    const visit = await bindOnto([EARLIER]);
    const [found, earlier] = [itemLines(visit.last), lineOf({ text: EARLIER, value: EARLIER })];
    const rest = changedLines(
      bound,
      found.filter((line) => line !== earlier),
    );
    if (rest.length === 0 && found.includes(earlier) === appends) return undefined;
    return {
      visit,
      given: [`appendDataBoundItems is ${variant}, and the list has one item when it is bound`],
      detail: rest.length > 0 ? rest : `${appends ? "-" : "+"} ${earlier}`,
      cause: "performDataBinding does not follow appendDataBoundItems.",
    };
  },
});

export const itemsSurvive = controlLaw({
  says: "the items survive a postback without a rebind",
  needs: "data to bind",
  weight: 0,
  cases: onEachDataset,
  watches: [...LIST, get("enableViewState")],

  async check(visit) {
    assume(visit.last.value("enableViewState"));
    const selects = visit.site.store?.selects;
    await visit.play([IDLE, IDLE]);
    const wasRead = visit.site.store?.selects !== selects;
    const detail = wasRead
      ? ["The data source was read again."]
      : changedLines(itemLines(visit.opening), itemLines(visit.last));
    return detail.length === 0
      ? undefined
      : { detail, cause: "the items are left out of view state, or the list binds on every request." };
  },
});

export const itemsOffered = controlLaw({
  says: "a list offers its items",
  needs: "a list with items",
  follows: ["records-shown"],
  weight: 0,
  cases: fixedCases(),
  watches: [get("items", [...ENTRY_FIELDS, "enabled"]), get("visible")],

  check({ last }) {
    const items = last
      .value<readonly (ListEntry & { readonly enabled: boolean })[]>("items")
      .filter(({ enabled }) => enabled);
    assume(items.length > 0 && last.value("visible"));
    const written = writtenIn(last);
    const missing = items.filter(
      ({ text, value }) => ![text, value].some((part) => written.includes(collapseSpace(part))),
    );
    // A list may show a few items at a time, with a way to the others.
    const leadsOn = missing.length < items.length && last.ownView.actions.length > 0;
    if (missing.length === 0 || leadsOn) return undefined;
    return {
      detail: ["The page lacks these items:", ...missing.map(lineOf)],
      cause: "rendering leaves items out, or does not call the base class.",
    };
  },
});

/** The control's text and attributes, and the page's scripts, to which it may hand its items. */
function writtenIn(frame: Frame): string {
  const { root } = readDocument(frame.ownHtml);
  const scripts = scriptsUnder(frame.screen.document.root);
  const attributes = elementsUnder(root).flatMap(({ attribs }) => Object.values(attribs));
  return collapseSpace([rawText(root), frame.ownHtml, ...attributes, ...scripts].join(" "));
}
