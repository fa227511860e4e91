// Learns what a listing's actions do, by taking them, where neither the framework nor a known word says.
import { isFrameworkCommand, isWrite } from "../../page/actions/intent.js";
import type { Action } from "../../page/dom/model.js";
import { editorOpened } from "../../page/forms/editors.js";
import { familyOf } from "../../page/identity/families.js";
import { type Command, isBack, isNext, pageNumberOf } from "../../page/rows/commands.js";
import type { RowPage } from "../../page/rows/row-page.js";
import { distance } from "../../page/rows/pager.js";
import { commandKeyOf } from "../../page/rows/row-commands.js";
import type { Case } from "../cases/cases.js";
import { attempt } from "../visit/attempt.js";
import { RowVisit } from "../visit/row-visit.js";
import { type Step, stepFor } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";

type Effect = Pick<Command, "verb" | "argument">;

const MAX_TRIED = { beside: 6, waysBack: 3, inRows: 3 };

const effectsByPlace = (): Map<string, Map<string, Effect>> => new Map();

/** Plays a case on the listing at that place. The first time in a run, it tries out the listing's actions. */
export async function followListing(subject: Subject, place: string, { setup, steps }: Case): Promise<RowVisit> {
  const learnt = subject.once(effectsByPlace);
  const effects = learnt.get(place) ?? new Map<string, Effect>();
  const visit = await RowVisit.of(subject, setup, steps, { place, effects });
  if (learnt.has(place)) return visit;
  learnt.set(place, effects);
  await learnMoves(visit, effects);
  await learnRowCommands(visit, effects);
  return effects.size > 0 ? visit.again(steps) : visit;
}

/** A new visit that goes to the listing and takes these steps. */
function tryOut(visit: RowVisit, ...steps: Step[]): Promise<RowVisit | undefined> {
  return attempt(() => visit.again([...visit.entrance, ...steps]));
}

/** The harmless actions outside the rows and the header, the nearest first. */
function actionsBeside({ run }: RowVisit, page: RowPage): Action[] {
  const { listing, view, rows } = page;
  if (!listing) return [];
  const inside = new Set([...rows, ...listing.columns].flatMap(({ actions }) => actions));
  return view.actions
    .filter((action) => !inside.has(action) && !isFrameworkCommand(action) && !/^\d+$/.test(action.label))
    .filter((action) => run.permits(action) && run.intents.of(action) === "navigates")
    .sort((a, b) => distance(a.node, listing) - distance(b.node, listing));
}

const isNewPage = (page: RowPage, ...earlier: RowPage[]): boolean =>
  2 * page.shown.filter((id) => !earlier.some(({ shown }) => shown.includes(id))).length > page.shown.length;

const isReordered = (left: RowPage, right: RowPage): boolean =>
  String(left.shown) !== String(right.shown) && String(left.shown.toSorted()) === String(right.shown.toSorted());

/** Finds the links that sort from outside the header, and the one that leads to the next page. */
async function learnMoves(visit: RowVisit, effects: Map<string, Effect>): Promise<void> {
  const { start } = visit;
  const links = start.page.offering("page");
  const isNumbered = links.some((link) => pageNumberOf(link) === 2 || (link.isNamed && isNext(link)));
  if (isNumbered || start.page.pageList || start.page.rows.length < 2) return;

  const turns: Turn[] = [];
  for (const action of actionsBeside(visit, start.page).slice(0, MAX_TRIED.beside)) {
    const step = stepFor(start, { item: action });
    const page = (await tryOut(visit, step))?.last.page;
    if (page && isReordered(start.page, page)) effects.set(commandKeyOf(action), { verb: "sort", argument: "" });
    if (!page || !isNewPage(page, start.page) || page.rows.length > start.page.rows.length) continue;
    const turn = await attempt(() => asTurn(visit, action, step));
    if (turn) turns.push(turn);
    if (turn?.goesOn) break;
  }
  // Last leads to other rows as well, but only once.
  const turn = turns.find(({ goesOn }) => goesOn) ?? turns[0];
  if (!turn) return;
  effects.set(commandKeyOf(turn.next), { verb: "page", argument: "Next" });
  effects.set(commandKeyOf(turn.back), { verb: "page", argument: "Prev" });
}

interface Turn {
  readonly next: Action;
  readonly back: Action;
  readonly goesOn: boolean;
}

/** A filter or a tab shows other rows too. A pager has a way back, and either goes on or counts its pages. */
async function asTurn(visit: RowVisit, next: Action, step: Step): Promise<Turn | undefined> {
  const first = visit.start.page;
  const turned = await visit.again([...visit.entrance, step]);
  const second = turned.last;
  const offered = actionsBeside(visit, second.page);
  const again = offered.find((action) => commandKeyOf(action) === commandKeyOf(next));
  const third = again && (await turned.take(stepFor(second, { item: again }))).page;
  const goesOn = third !== undefined && isNewPage(third, first, second.page);
  if (!goesOn && !countsPages(first, second.page)) return undefined;

  const isNew = (action: Action): boolean =>
    !first.view.actions.some((old) => commandKeyOf(old) === commandKeyOf(action));
  const known = second.page
    .offering("page")
    .filter(isBack)
    .map(({ action }) => action);
  const others = offered.filter((action) => action !== again);
  const waysBack = new Set([...known, ...others.filter(isNew), ...others]);
  for (const back of [...waysBack].slice(0, MAX_TRIED.waysBack)) {
    const page = (await tryOut(visit, step, stepFor(second, { item: back })))?.last.page;
    if (page?.signature === first.signature) return { next, back, goesOn };
  }
  return undefined;
}

/** Whether a text outside the rows goes from 1 to 2, as "Page 1 of 2" does, or on to the next row's number. */
function countsPages(first: RowPage, second: RowPage): boolean {
  const numbersOn = ({ view, rows }: RowPage): string[] => {
    const inRows = new Set(rows.flatMap(({ values }) => values.map(({ text }) => text)));
    const texts = view.lines.filter(({ kind, text }) => kind === "text" && !inRows.has(text));
    return texts.flatMap(({ text }) => text.match(/\d+/g) ?? []);
  };
  const later = numbersOn(second);
  return numbersOn(first).some(
    (number, at) => number === "1" && [2, first.rows.length + 1].includes(Number(later[at])),
  );
}

async function learnRowCommands(visit: RowVisit, effects: Map<string, Effect>): Promise<void> {
  const { start } = visit;
  const { rows, commands } = start.page;
  const row = rows[1] ?? rows[0];
  const unknown = start.page.offering("other").filter(({ action }) => row?.actions.includes(action));
  for (const { action } of unknown.slice(0, MAX_TRIED.inRows)) {
    const sharesLabel = commands.some((other) => other.action !== action && other.action.label === action.label);
    const verb = await verbOf(visit, action);
    if (verb) effects.set(sharesLabel ? commandKeyOf(action) : familyOf(action), { verb, argument: "" });
  }
}

async function verbOf(visit: RowVisit, action: Action): Promise<Command["verb"] | undefined> {
  const { run, start } = visit;
  // A write is not spent on learning. The laws that delete judge by the rows that go.
  if (isWrite(run.intents.of(action))) return action.asks || run.intents.wasSeenToWrite(action) ? "delete" : undefined;
  const after = (await tryOut(visit, stepFor(start, { item: action })))?.last;
  if (!after?.page.listing || after.target === undefined) return undefined;
  if (editorOpened(start.view, action, after.view) && after.page.rows.some(({ fields }) => fields.length > 0))
    return "edit";
  if (after.page.signature === start.page.signature) return "select";
  const stayed = start.page.shown.filter((id) => after.page.shown.includes(id));
  const hasGone = !stayed.includes(after.target) && stayed.length === start.page.shown.length - 1;
  const hasClosedUp = stayed.every((id, at) => after.page.shown[at] === id);
  return hasGone && hasClosedUp ? "delete" : undefined;
}
