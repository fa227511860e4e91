import { type AnyNode, type Element, isTag } from "domhandler";
import { closest, isInside } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import { type Command, commandOf, type Renderer } from "./commands.js";
import type { RecordID, RecordIndex, Sighting } from "./record-index.js";
import { type Mention, RowPage, type Trait } from "./row-page.js";
import { withoutNumbers } from "../identity/families.js";

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];
export const isTextBox = (field: Field): boolean =>
  (field.role === "text box" || field.role === "text area") && !field.disabled && !field.readOnly;

const only = <T>(items: Iterable<T>): T | undefined => (distinct(items).length === 1 ? distinct(items)[0] : undefined);

/** What helps to read a control's page. */
export interface RecordAids {
  readonly index: RecordIndex;
  /** The instance that rendered the page. */
  readonly control: Renderer | undefined;
  /** What the visitor has entered, which says nothing of the row that it is in. */
  readonly typed: ReadonlySet<string>;
}

/** Finds the rows by the values of known records, whatever the markup. */
export function readRecordPage(view: View, { index, control, typed }: RecordAids): RowPage {
  const mentions = textsIn(view, typed).flatMap(([node, text]) =>
    index.find(text).map((seen) => ({ ...seen, node, column: columnOf(node, text, seen) })),
  );
  const rows = new MentionedRows(mentions, index);
  const controls = new Map(control?.children.flatMap((child) => byName(child, undefined)));
  const commands = view.actions.map((action): Command => {
    const postsTo = controls.get(action.name)?.control ?? (action.name === control?.uniqueID ? control : undefined);
    const command = commandOf(action, postsTo, index.fields);
    const seemsToMoveRows = !command.isNamed && (command.verb === "page" || command.verb === "sort");
    return seemsToMoveRows && rows.holds(action) ? { ...command, verb: "other" } : command;
  });
  const targets = new Map(
    commands.map((one) => [one.action, rows.targetOf(one, commands, controls.get(one.action.name)?.item)]),
  );
  return new RowPage({
    view,
    mentions,
    shown: rows.shown,
    signature: String(rows.shown),
    commands,
    targets,
    edited: distinct(commands.flatMap(({ verb, action }) => (verb === "update" ? (targets.get(action) ?? []) : []))),
    findTraits: () => rows.traitsIn(view),
  });
}

/** A node's row is the nearest element around it that mentions a record. */
class MentionedRows {
  readonly shown: readonly RecordID[];
  readonly #mentions: readonly Mention[];
  readonly #index: RecordIndex;
  readonly #holders = new Map<AnyNode, Set<RecordID>>();

  constructor(mentions: readonly Mention[], index: RecordIndex) {
    this.shown = distinct(mentions.map(({ id }) => id));
    this.#mentions = mentions;
    this.#index = index;
    for (const { node, id } of mentions) {
      for (let above: AnyNode | null = node; above; above = above.parent)
        this.#holders.set(above, (this.#holders.get(above) ?? new Set()).add(id));
    }
  }

  /** Where one record is shown, the pager is as near to it as its own buttons are, so only a label can tell. */
  holds({ label, node }: Action): boolean {
    return this.#index.find(label).length > 0 || (this.shown.length > 1 && this.#recordAround(node) !== undefined);
  }

  traitsIn({ lines }: View): Trait[] {
    const mentioning = new Set(this.#mentions.map(({ node }) => node));
    const others = lines.filter(({ kind, node }) => kind === "look" || !mentioning.has(node));
    return [
      ...this.#mentions.map(({ column, id }): Trait => [column, id]),
      ...others.map(({ kind, text, node }): Trait => [
        kind === "look" ? text : withoutNumbers(text),
        this.#recordAround(node),
      ]),
    ];
  }

  /** `item` is the naming container of the command's control. */
  targetOf({ action, verb }: Command, all: readonly Command[], item: Renderer | undefined): RecordID | undefined {
    if (verb === "page" || verb === "sort" || verb === "new" || verb === "insert") return undefined;
    const row = this.#rowAround(action.node);
    const peers = all.map((other) => other.action).filter(({ label }) => label === action.label);
    // A row that shows nothing recognisable must not be taken for its neighbour.
    const edits = verb === "update" ? all.filter((other) => other.verb === "edit") : [];
    const rivals = [...peers.filter((peer) => peer !== action), ...edits.map((edit) => edit.action)];
    const around = row && !rivals.some(({ node }) => isInside(node, row)) ? this.#recordAround(action.node) : undefined;
    if (around !== undefined) return around;

    // Items with no element of their own are still naming containers, or at least come in order.
    if (item) {
      const texts = byName(item, undefined).map(([, { control }]) => control.text ?? "");
      return only(texts.flatMap((text) => this.#index.find(text).map(({ id }) => id)));
    }
    const firstColumn = this.#mentions.filter(({ column }) => column === this.#mentions[0]?.column);
    const inOrder = distinct(firstColumn.map(({ id }) => id));
    const hasOneForEach = peers.length > 1 && peers.length === this.shown.length && inOrder.length === peers.length;
    return hasOneForEach ? inOrder[peers.indexOf(action)] : undefined;
  }

  #recordAround(node: AnyNode): RecordID | undefined {
    const row = this.#rowAround(node);
    return row && only(this.#holders.get(row) ?? []);
  }

  #rowAround(node: AnyNode): Element | undefined {
    return closest(node, (element) => this.#holders.has(element));
  }
}

/** The control and those under it, each with the nearest naming container above it. */
function byName(
  control: Renderer,
  item: Renderer | undefined,
): [string, { control: Renderer; item: Renderer | undefined }][] {
  const below = control.children.flatMap((child) => byName(child, control.isNamingContainer ? control : item));
  return [[control.uniqueID, { control, item }], ...below];
}

function textsIn({ lines, fields }: View, typed: ReadonlySet<string>): [AnyNode, string][] {
  const boxes = new Map<AnyNode, unknown>(fields.map(({ node, initial }) => [node, initial]));
  return lines.flatMap(({ kind, node, text }): [AnyNode, string][] => {
    if (kind !== "field") return kind === "look" ? [] : [[node, text]];
    const value = boxes.get(node);
    return typeof value === "string" && !typed.has(value) ? [[node, value]] : [];
  });
}

function columnOf(node: AnyNode, text: string, { field, mark }: Sighting): string {
  let path = "";
  for (let at: AnyNode | null = node; at; at = at.parent) {
    if (isTag(at)) path += at.name === "td" ? `/td${at.parent?.children.indexOf(at)}` : `/${at.name}`;
  }
  return `${field} ${path} ${withoutNumbers(text.toLowerCase().replace(mark, ""))}`;
}

/**
 * The records of each page's rows: those of the column that lists the most. A caption, or an index that every page
 * repeats, is not that.
 */
export function recordsListedOn(pages: readonly RowPage[]): RecordID[][] {
  const columns = new Set(pages.flatMap(({ mentions }) => mentions.map(({ column }) => column)));
  const listed = [...columns].map((wanted) =>
    pages.map(({ mentions }) => mentions.filter(({ column }) => column === wanted).map(({ id }) => id)),
  );
  const varying = listed.filter((rows) => rows.length === 1 || rows.some((ids) => String(ids) !== String(rows[0])));
  const size = (rows: RecordID[][]): number => new Set(rows.flat()).size;
  return varying.reduce((best, rows) => (size(rows) > size(best) ? rows : best), []);
}
