import { type Control, type ItemCommandEventArgs, TemplatedListControl } from "../../../controls/index.js";
import { DataBoundContract } from "../data-bound/index.js";
import {
  assume,
  changedLines,
  collapseSpace,
  type Contract,
  type Dataset,
  defineContract,
  liveEvents,
  type LocalSubject,
  type LocalVisit,
  property,
  type Symptom,
} from "../local.js";
import { clickAmong, contrast } from "../support/examples.js";
import {
  eachPage,
  listIn,
  type Mark,
  marksIn,
  onKitData,
  openMarked,
  type Part,
  PROBE_COMMAND,
  recordName,
  templateOf,
} from "./marks.js";

const about = "an item built from a template";
const nameOf = ({ part, record, isRecord }: Mark): string => (isRecord ? record : `the ${part}`);
const recordOf = (item: Control | undefined): string => item?.findControl<Mark>("kitMark")?.record || "no record";

const itemsInOrder = property({
  says: "the page shows the header, each item once in the data's order, and the footer",
  about,
  search: { weight: 0.4 },
  ...eachPage((marks, visit) => outOfOrder(marks, visit) ?? outOfPlace(marks, listIn(visit.last))),
});

function outOfOrder(marks: Mark[], visit: LocalVisit): Symptom | undefined {
  const only = (part: Part): string[] => (marks.some((mark) => mark.part === part) ? [`the ${part}`] : []);
  const records = marks.filter(({ isRecord }) => isRecord).map(nameOf);
  const expected = [...only("header"), ...inDataOrder(records, visit), ...only("footer")];
  const found = marks.filter(({ isRecord, part }) => isRecord || part === "header" || part === "footer").map(nameOf);
  const detail = changedLines([expected.join(", ")], [found.join(", ")]);
  const cause = "createItems adds the parts, or rendering writes them, in another order or more than once.";
  return detail.length > 0 ? { detail, cause } : undefined;
}

/** Once the list is sorted or written to, any order may be right. A subclass may sort with no public sign of it. */
function inDataOrder(shown: string[], visit: LocalVisit): string[] {
  const data = visit.setup.data as Dataset;
  if (visit.site.store?.writes.length !== 0 || listIn(visit.last)["selectSortExpression"] !== "") return shown;
  return data.records.map((record) => recordName(data, record)).filter((name) => shown.includes(name));
}

function outOfPlace(marks: Mark[], { items }: TemplatedListControl): Symptom | undefined {
  const records = marks.filter(({ isRecord }) => isRecord);
  const places = records.map(({ parent }) => items.findIndex((item) => item === parent));
  const wrong = places.findIndex((place, at) => place <= (places[at - 1] ?? -1) || items[place]?.itemIndex !== place);
  const detail = `The page shows ${records[wrong]?.record}, but items does not have it in that place.`;
  return wrong < 0 ? undefined : { detail, cause: "the item was not added with addRecord." };
}

const separatorsBetweenItems = property({
  says: "one separator stands between each item and the next, and none anywhere else",
  about,
  search: { weight: 0.4 },
  ...eachPage((marks, _, subject) => {
    if (!isMeantToShow("separator", marks, subject)) return undefined;
    const cause = "a separator belongs before each item but the first, on a postback too.";
    for (const [at, mark] of marks.entries()) {
      const [before, after] = [marks[at - 1], marks[at + 1]];
      if (mark.isRecord && after?.isRecord) return { detail: `There is no separator ${between(mark, after)}.`, cause };
      if (mark.part === "separator" && !(isItem(before) && isItem(after)))
        return { detail: `There is a separator ${between(before, after)}.`, cause };
    }
    return undefined;
  }),
});

/** A control that was not given such a template need not show the one that the kit supplies. */
function isMeantToShow(part: Part, marks: Mark[], { host }: LocalSubject): boolean {
  return marks.some((mark) => mark.part === part) || templateOf(host.create(), part) !== undefined;
}

const isItem = (mark?: Mark): boolean => mark?.isRecord || mark?.part === "insertItem" || mark?.part === "emptyItem";
const between = (before?: Mark, after?: Mark): string =>
  `between ${before ? nameOf(before) : "the start"} and ${after ? nameOf(after) : "the end"}`;

const templateFitsItem = property({
  says: "every second item has the alternating template, and the selected and the edited item have theirs",
  about,
  search: { weight: 0.4 },
  ...eachPage((marks, visit, subject) => {
    const list = listIn(visit.last);
    const alternates = isMeantToShow("alternatingItem", marks, subject);
    for (const { part, record, parent } of marks) {
      const index = list.items.findIndex((item) => item === parent);
      const expected = index < 0 ? undefined : partFor(list, index, alternates);
      if (expected === undefined || part === expected) continue;
      return {
        detail: contrast(
          `item ${index}, ${record}, is built from ${expected}Template`,
          `it is built from ${part}Template`,
        ),
        cause:
          "the template is chosen by something other than the item's index, or the list did not bind again after the index changed.",
      };
    }
    return undefined;
  }),
});

/** Nothing, for an edited item with no template of its own, which may fall back on any. */
function partFor(list: Control, index: number, alternates: boolean): Part | undefined {
  if (index === Reflect.get(list, "editIndex")) return templateOf(list, "editItem") && "editItem";
  if (index === Reflect.get(list, "selectedIndex") && templateOf(list, "selectedItem")) return "selectedItem";
  return alternates && index % 2 === 1 ? "alternatingItem" : "item";
}

const commandCarriesItem = property({
  says: "a command from an item raises itemCommand once, with that item and its own argument",
  about,
  search: { weight: 0.75 },
  cases: onKitData,

  async check(subject, given) {
    const visit = await (await openMarked(subject, given, true)).play(given.steps);
    await visit.sendInput();
    const shown = marksIn(visit.last).flatMap(({ isRecord, record }) => (isRecord ? record : []));
    assume(shown.length > 0);
    for (const record of new Set([shown[1], shown.at(-1), shown[0]].filter((one) => one !== undefined))) {
      const clicked = await clickAmong(visit, visit.last.ownView.actions, collapseSpace(record));
      const found = liveEvents<ItemCommandEventArgs>(clicked, "itemCommand").map(({ args }) =>
        describeCommand(args?.commandName, args?.commandArgument, recordOf(args?.item)),
      );
      const expected = describeCommand(PROBE_COMMAND, record, record);
      if (found.join() === expected) continue;
      return {
        visit,
        given: ["each item has a link that raises a command"],
        detail: [`- ${expected}`, ...(found.length > 0 ? found : ["no itemCommand"]).map((line) => `+ ${line}`)],
        cause:
          "the item is looked up by a position that counts other children, or an override of onItemCommand or onBubbleEvent does not pass the command on once.",
      };
    }
    return undefined;
  },
});

const describeCommand = (name: unknown, argument: unknown, item: string): string =>
  `itemCommand ${name}, with the argument of ${argument} and the item of ${item}`;

const itemEventsInOrder = property({
  says: "each item raises itemCreated on every request, and then itemDataBound if it was bound",
  about,
  search: { weight: 0.25 },
  ...eachPage((marks, { last }) => {
    const events = liveEvents<{ item?: Control }>(last, "itemCreated", "itemDataBound");
    for (const item of listIn(last).items.filter((one) => marks.some(({ parent }) => parent === one))) {
      const raised = events.flatMap(({ name, args }) => (args?.item === item ? name : [])).join(", ");
      const expected = item.dataItem === undefined ? "itemCreated" : "itemCreated, itemDataBound";
      if (raised === expected) continue;
      const cause =
        "the control raises the events itself as well as through addRecord, or holds them back when it rebuilds from state.";
      return { detail: [`For the item of ${recordOf(item)}:`, ...contrast(expected, raised || "neither")], cause };
    }
    return undefined;
  }),
});

/**
 * Its laws add marks to the control's templates, and supply those that are missing, so a control needs none of its own.
 */
export const TemplatedContract: Contract<Control> = defineContract<Control>({
  name: "Templated",
  extends: [DataBoundContract],
  appliesTo: (control) => control instanceof TemplatedListControl,
  laws: {
    "items-in-order": itemsInOrder,
    "separators-between-items": separatorsBetweenItems,
    "template-fits-item": templateFitsItem,
    "command-carries-item": commandCarriesItem,
    "item-events-in-order": itemEventsInOrder,
  },
});
