// A scenario says what a visitor means to do. Each of its goals becomes the steps that do it on the page at hand, or
// none.
import { DATA_CHANGES, type DataChange } from "../../hosts/data/store.js";
import { closest, isInside } from "../../page/dom/dom.js";
import type { Field } from "../../page/dom/model.js";
import { valueOf } from "../../page/dom/screen.js";
import { sampleText } from "../../page/forms/typing.js";
import { type Command, fieldNamedBy, isNext, pageNumberOf, type Verb } from "../../page/rows/commands.js";
import { isTextBox } from "../../page/rows/record-page.js";
import { assume } from "../visit/inconclusive.js";
import { MAX_PAGES, stepInPageList, stepToFarthestPage } from "../visit/paging.js";
import type { RowVisit } from "../visit/row-visit.js";
import { IDLE, NEW_TAB, type Step, stepFor } from "../visit/steps.js";

/**
 * "choose" picks an option of a list that posts back. "type" changes a box of the open form, and "fill" fills its empty
 * ones. "clear-page" deletes every row that is shown.
 */
export type Goal =
  | Verb
  | DataChange
  | "choose"
  | "type"
  | "fill"
  | "delete-first"
  | "next-page"
  | "last-page"
  | "clear-page"
  | "back"
  | "idle";
export type Scenario = readonly Goal[];

const MAX_DELETES = 10;
const WRITES: readonly Goal[] = ["update", "insert", "delete", "delete-first", "clear-page", "other"];

/** `salt` picks among rows. The first row is picked only if it is alone, since wrong code is often right there by luck. */
export async function pursue(visit: RowVisit, goal: Goal, salt: number): Promise<void> {
  if (!visit.mayWrite && (WRITES.includes(goal) || isDataChange(goal))) return;
  if (goal === "last-page") return goToLastPage(visit);
  if (goal === "clear-page") return clearPage(visit);
  if (goal === "remove-first" && !visit.knowsRecords) return deleteInAnotherTab(visit);
  await visit.play(stepsFor(visit, goal, salt));
}

async function goToLastPage(visit: RowVisit): Promise<void> {
  for (let turned = 0; turned < MAX_PAGES; turned++) {
    const before = visit.last.page.signature;
    // The kit's own records fill few pages.
    const jump = visit.knowsRecords ? undefined : stepToFarthestPage(visit, currentPage(visit));
    const [step] = jump ? [jump] : stepsFor(visit, "next-page", turned);
    if (!step || (await visit.take(step)).page.signature === before) return;
  }
}

/** It stops as soon as a delete leaves the page as full as it was, or leads to another. */
async function clearPage(visit: RowVisit): Promise<void> {
  assume(visit.last.page.shown.length <= MAX_DELETES, `the last page has more than ${MAX_DELETES} rows to delete`);
  for (let left = visit.last.page.shown.length; left > 0 && visit.last.page.shown.length === left; left--)
    await pursue(visit, "delete-first", 0);
}

async function deleteInAnotherTab(visit: RowVisit): Promise<void> {
  await visit.play([NEW_TAB, ...visit.entrance]);
  await pursue(visit, "delete-first", 0);
  await visit.take({ do: "switch-tab", tab: 0 });
}

const isDataChange = (goal: Goal): goal is DataChange => DATA_CHANGES.some((change) => change === goal);
const pick = <T>(items: readonly T[], salt: number): T[] =>
  items.length > 1 ? [items[1 + (salt % (items.length - 1))] as T] : [...items];

function stepsFor(visit: RowVisit, goal: Exclude<Goal, "last-page" | "clear-page">, salt: number): Step[] {
  const { run, last: frame } = visit;
  const { page } = frame;
  const offered = (...verbs: Verb[]): Command[] => page.offering(...verbs).filter(({ action }) => run.permits(action));
  const click = (commands: readonly Command[]): Step[] =>
    commands.slice(0, 1).map(({ action }) => stepFor(frame, { item: action }));
  const hasTarget = ({ action }: Command): boolean => page.targetOf(action) !== undefined;
  if (isDataChange(goal)) return [{ do: "change-data", change: goal }];
  switch (goal) {
    case "idle":
      return [IDLE];
    case "back":
      return visit.tab.canGoBack ? [{ do: "back" }] : [];
    case "delete-first":
      return click(offered("delete"));
    case "next-page": {
      const links = offered("page").filter((link) => isNext(link) || pageNumberOf(link) === currentPage(visit) + 1);
      return links.length > 0 ? click(links) : [stepInPageList(visit, "next") ?? []].flat();
    }
    case "other":
      return visit.isList ? click(pick(offered("other").filter(hasTarget), salt)) : [];
    case "insert":
      return click([...offered("insert"), ...offered("update")]);
    case "fill":
    case "type":
      return stepsToEnter(visit, goal, salt);
    case "choose": {
      const list = page.view.fields.find(
        (field) => field.postBack && field.choices.length > 0 && !field.disabled && run.permits(field),
      );
      const others = list ? [...list.choices.keys()].filter((index) => String(index) !== String(list.initial)) : [];
      return list ? pick(others, salt).map((index) => stepFor(frame, { item: list, value: [index] })) : [];
    }
    default: {
      // Of equal rows, nothing tells which one a command has reached.
      const telling = offered(goal).filter(hasTarget);
      return click(pick(telling.length > 0 && !visit.knowsRecords ? telling : offered(goal), salt));
    }
  }
}

function stepsToEnter(visit: RowVisit, goal: "fill" | "type", salt: number): Step[] {
  const { run, last: frame } = visit;
  const boxes =
    goal === "fill"
      ? formBoxes(visit, "insert", "update").filter((box) => valueOf(frame.screen, box) === "")
      : pick(
          formBoxes(visit, "update").filter(({ initial }) => !showsKey(visit, initial)),
          salt + 1,
        );
  return boxes
    .filter((box) => run.permits(box))
    .map((box, at) => stepFor(frame, { item: box, value: textFor(visit, box, visit.typed.size + at) }));
}

function currentPage({ frames }: RowVisit): number {
  const turn = frames.findLast(({ command }) => command?.verb === "page" || command?.verb === "sort")?.command;
  return (turn && pageNumberOf(turn)) ?? 1;
}

function showsKey({ keys, last }: RowVisit, text: unknown): boolean {
  return last.records.some((record) => keys.some((key) => String(record[key]) === text));
}

/**
 * The boxes nearest to a save button. One that was there before the button was, as a filter's is, does not belong to
 * it.
 */
function formBoxes({ last, opening }: RowVisit, ...verbs: Verb[]): Field[] {
  const [save] = verbs.flatMap((verb) => last.page.offering(verb));
  if (!save) return [];
  const wasThere = (name: string): boolean =>
    [...opening.page.view.actions, ...opening.page.view.fields].some((item) => item.name === name);
  const isStanding = opening.page.view.actions.some(({ label }) => label === save.action.label);
  const boxes = last.page.view.fields.filter((box) => isTextBox(box) && (isStanding || !wasThere(box.name)));
  const form = closest(save.action.node, (element) => boxes.some(({ node }) => isInside(node, element)));
  return boxes.filter(({ node }) => form && isInside(node, form));
}

export function fieldBehind({ fields }: RowVisit, box: Field): string | undefined {
  return fieldNamedBy(box.label, fields) ?? fieldNamedBy(box.name.slice(box.name.lastIndexOf("$") + 1), fields);
}

/** Text is made unique, so that the record can be recognised by it afterwards. */
function textFor(visit: RowVisit, box: Field, count: number): string {
  const sample = visit.opening.records[0]?.[fieldBehind(visit, box) ?? ""];
  if (box.initial === "" && typeof sample === "number") return String(700 + count);
  if (box.initial === "" && sample instanceof Date) return "2021-02-03";
  const text = sampleText(box, String(box.initial));
  return /^\p{L}+$/u.test(text) ? `${text}${String.fromCharCode(97 + (count % 26))}` : text;
}
