import type { Control } from "../../../controls/core/control.js";
import type { Dataset } from "../../hosts/setup.js";
import { changedLines } from "../../page/changes/changes.js";
import { localLaw, type LocalVisit } from "../support/local.js";
import { listIn, type Mark, onEachPage, onKitData, type Part, recordName, templateOf } from "./marks.js";

const common = { needs: "an item built from a template", weight: 0.4, cases: onKitData };
const describe = ({ part, record, isRecord }: Mark): string => (isRecord ? record : `the ${part}`);

/** The records that are shown, in the data's order. Once the list is sorted or written to, any order may be right. */
function inDataOrder(shown: string[], visit: LocalVisit): string[] {
  const data = visit.setup.data as Dataset;
  if (visit.site.store?.writes.length !== 0 || listIn(visit.last)["selectSortExpression"] !== "") return shown;
  return data.records.map((record) => recordName(data, record)).filter((name) => shown.includes(name));
}

export const itemsInOrder = localLaw({
  says: "the page shows the header, each item once in the data's order, and the footer",
  ...common,

  checkCase: onEachPage((marks, visit) => {
    const only = (part: Part): string[] =>
      marks
        .filter((mark) => mark.part === part)
        .slice(0, 1)
        .map(describe);
    const records = marks.filter(({ isRecord }) => isRecord);
    const found = marks
      .filter(({ isRecord, part }) => isRecord || part === "header" || part === "footer")
      .map(describe);
    const expected = [...only("header"), ...inDataOrder(records.map(describe), visit), ...only("footer")];
    const detail = changedLines([expected.join(", ")], [found.join(", ")]);
    if (detail.length > 0)
      return {
        detail,
        cause: "createItems adds the parts, or rendering writes them, in another order or more than once.",
      };
    const { items } = listIn(visit.last);
    const places = records.map(({ parent }) => items.findIndex((item) => item === parent));
    const wrong = places.findIndex((place, at) => place <= (places[at - 1] ?? -1) || items[place]?.itemIndex !== place);
    if (wrong < 0) return undefined;
    return {
      detail: `The page shows ${records[wrong]?.record}, but items does not have it in that place.`,
      cause: "the item was not added with addRecord.",
    };
  }),
});

export const separatorsBetweenItems = localLaw({
  says: "one separator stands between each item and the next, and none anywhere else",
  ...common,

  checkCase: onEachPage((marks, _, { host }) => {
    // A control that was given no separator need not show the kit's.
    if (!marks.some(({ part }) => part === "separator") && !templateOf(host.create(), "separator")) return undefined;
    const isCell = (mark: Mark | undefined): boolean =>
      mark !== undefined && (mark.isRecord || mark.part === "insertItem" || mark.part === "emptyItem");
    for (const [at, mark] of marks.entries()) {
      const [before, after] = [marks[at - 1], marks[at + 1]];
      const isStray = mark.part === "separator" && !(isCell(before) && isCell(after));
      if (!isStray && !(mark.isRecord && after?.isRecord)) continue;
      const between = `between ${isStray ? (before ? describe(before) : "the start") : describe(mark)} and ${after ? describe(after) : "the end"}`;
      return {
        detail: `There is ${isStray ? "a" : "no"} separator ${between}.`,
        cause: "a separator belongs before each item but the first, on a postback too.",
      };
    }
    return undefined;
  }),
});

function partFor(list: Control, index: number, alternates: boolean): Part {
  if (index === Reflect.get(list, "editIndex") && templateOf(list, "editItem")) return "editItem";
  if (index === Reflect.get(list, "selectedIndex") && templateOf(list, "selectedItem")) return "selectedItem";
  return alternates && index % 2 === 1 ? "alternatingItem" : "item";
}

export const templateFitsItem = localLaw({
  says: "every second item has the alternating template, and the selected and the edited item have theirs",
  ...common,

  checkCase: onEachPage((marks, visit, { host }) => {
    const list = listIn(visit.last);
    const alternates =
      marks.some(({ part }) => part === "alternatingItem") ||
      templateOf(host.create(), "alternatingItem") !== undefined;
    for (const { part, record, parent } of marks) {
      const index = list.items.findIndex((item) => item === parent);
      const expected = partFor(list, index, alternates);
      // An edited item with no template of its own may fall back on any.
      if (index < 0 || part === expected || (index === Reflect.get(list, "editIndex") && expected !== "editItem"))
        continue;
      const detail = [
        `- item ${index}, ${record}, is built from ${expected}Template`,
        `+ it is built from ${part}Template`,
      ];
      return {
        detail,
        cause:
          "the template is chosen by something other than the item's index, or the list did not bind again after the index changed.",
      };
    }
    return undefined;
  }),
});
