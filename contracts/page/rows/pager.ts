// Finds the links and lists that turn a listing's pages, as far as markup can tell. The rest shows only by its effect.
import { type AnyNode, type Element, isTag } from "domhandler";
import { closest } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import { type Command, commandOf } from "./commands.js";
import { PAGER_WORDS } from "../words.js";
import type { Pager, Row, Siblings } from "./model.js";

const MIN_DAYS = 27;

export const isNamedPageLink = ({ postBack }: Action): boolean => postBack?.argument.startsWith("Page$") === true;

/** A row of nothing but page links. A calendar's weeks pass for such, and are no data either. */
export function isPagerRow({ values, actions }: Row): boolean {
  const labels = values.filter(({ kind }) => kind === "label").length;
  const isOneCell = values.every(({ column }) => column === 0);
  if (isOneCell && actions.length > 0 && actions.every(isNamedPageLink)) return true;
  if (labels === 0 || !values.every(({ text }) => PAGER_WORDS.any.test(text))) return false;
  return isOneCell || 2 * labels >= values.length;
}

function isPageList({ role, postBack, choices, disabled }: Field): boolean {
  const countsPages = choices.every(({ label }, at) => Number(/\d+/.exec(label)?.[0]) === at + 1);
  return role === "drop-down" && postBack !== undefined && !disabled && choices.length > 1 && countsPages;
}

/** What `own` has for a pager, where `others` are the page's other listings. Without `own`, what none of them has. */
export function pagerOf(own: Siblings | undefined, others: readonly Siblings[], view: View): Pager {
  // A few paragraphs that happen to be alike do not take the pager from a table with a header.
  const rivals = others.filter(({ columns }) => columns.length > 0 || !own?.columns.length);
  const taken = new Set<Action | Field>(
    (own ? [own, ...rivals] : rivals).flatMap(({ rows, columns }) => [
      ...rows.flatMap(({ actions, fields }) => [...actions, ...fields]),
      ...columns.flatMap(({ actions }) => actions),
    ]),
  );
  const isOwn = (item: Action | Field): boolean => {
    if (taken.has(item)) return false;
    if (!own) return !rivals.some(({ container, kind }) => kind === "tr" && encloses(container, item.node));
    // A GridView, a DetailsView and a FormView each keep their pager inside their own table.
    const table = closest(item.node, ({ name, attribs }) => name === "table" && attribs.id !== undefined);
    if (table && item.kind === "action" && isNamedPageLink(item)) return table === own.container;
    return rivals.every((rival) => isNearer(item.node, own, rival));
  };
  const links = withoutCalendars(
    view.actions
      .map((action) => commandOf(action, undefined, []))
      .filter(({ verb, action }) => verb === "page" && isOwn(action)),
  );
  const inside = links.filter(({ action }) => own?.kind === "tr" && encloses(own.container, action.node));
  return {
    links: inside.length > 0 ? inside : links,
    list: view.fields.find((field) => isPageList(field) && isOwn(field)),
  };
}

function withoutCalendars(links: readonly Command[]): Command[] {
  const around = (tag: string, { action }: Command): Element | undefined =>
    closest(action.node, ({ name }) => name === tag);
  const isCalendar = (table: Element | undefined): boolean => {
    const days = links.filter((link) => around("table", link) === table);
    return days.length >= MIN_DAYS && new Set(days.map((day) => around("tr", day))).size > 3;
  };
  const calendars = [...new Set(links.map((link) => around("table", link)))].filter(isCalendar);
  return links.filter((link) => !calendars.includes(around("table", link)));
}

export function encloses(outer: AnyNode, inner: AnyNode): boolean {
  return closest(inner, (element) => element === outer) !== undefined;
}

/** By the smallest element that holds both, and then by the markup between them. */
function isNearer(node: Element, one: Siblings, other: Siblings): boolean {
  const holds = (element: Element, { container }: Siblings): boolean => encloses(element, container);
  const shared = closest(node, (element) => holds(element, one) || holds(element, other));
  if (shared && holds(shared, one) !== holds(shared, other)) return holds(shared, one);
  return distance(node, one) <= distance(node, other);
}

/** In characters of markup. */
export function distance(node: AnyNode, { container, kind, rows }: Siblings): number {
  const ends = kind === "tr" ? [container] : rows.flatMap(({ nodes }) => nodes).filter(isTag);
  const [start, end] = [(ends[0] ?? container).startIndex ?? 0, (ends.at(-1) ?? container).endIndex ?? 0];
  return Math.max(0, start - (node.endIndex ?? 0), (node.startIndex ?? 0) - end);
}
