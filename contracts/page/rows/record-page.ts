import { type AnyNode, type Element, isTag } from "domhandler";
import { closest, isInside } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import { type Command, commandOf, type Renderer, type Verb } from "./commands.js";
import type { RecordID, RecordIndex, Sighting } from "./record-index.js";
import type { RowPage } from "./row-page.js";
import { withoutNumbers } from "../identity/families.js";

export interface Mention extends Sighting {
  readonly node: AnyNode;
  /** The same for the mentions that make up one column: where they stand, and the words around them. */
  readonly column: string;
}

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];
export const isTextBox = (field: Field): boolean =>
  (field.role === "text box" || field.role === "text area") && !field.disabled && !field.readOnly;

const only = <T>(items: Iterable<T>): T | undefined => (distinct(items).length === 1 ? distinct(items)[0] : undefined);

/** One page, read as records and the commands on them. */
export class RecordPage implements RowPage {
  readonly view: View;
  /** Leaves out the options of lists, which may be a filter's. */
  readonly mentions: readonly Mention[];
  /** The records mentioned, in order. */
  readonly shown: readonly RecordID[];
  readonly commands: readonly Command[];
  /** The records that have an Update of their own. */
  readonly edited: readonly RecordID[];
  readonly #holders = new Map<AnyNode, Set<RecordID>>();
  readonly #targets = new Map<Action, RecordID | undefined>();
  #traits: Map<string, RecordID[]> | undefined;

  /**
   * `control` is the instance that rendered the page. `typed` is what the visitor has entered, which says nothing of
   * the row that it is in.
   */
  constructor(
    view: View,
    control: Renderer | undefined,
    index: RecordIndex,
    fields: readonly string[],
    typed: ReadonlySet<string>,
  ) {
    this.view = view;
    this.mentions = textsIn(view, typed).flatMap(([node, text]) =>
      index.find(text).map((seen) => ({ ...seen, node, column: columnOf(node, text, seen) })),
    );
    this.shown = distinct(this.mentions.map(({ id }) => id));
    for (const { node, id } of this.mentions) {
      for (let above: AnyNode | null = node; above; above = above.parent)
        this.#holders.set(above, (this.#holders.get(above) ?? new Set()).add(id));
    }
    const controls = new Map(control?.children.flatMap((child) => byName(child, undefined)));
    const commands = view.actions.map((action) =>
      commandOf(
        action,
        controls.get(action.name)?.control ?? (action.name === control?.uniqueID ? control : undefined),
        fields,
      ),
    );
    // Where one record is shown, the pager is as near to it as its own buttons are.
    const isInRow = ({ action }: Command): boolean =>
      index.find(action.label).length > 0 || (this.shown.length > 1 && this.recordAround(action.node) !== undefined);
    const isMisread = (command: Command): boolean =>
      !command.isNamed && (command.verb === "page" || command.verb === "sort") && isInRow(command);
    this.commands = commands.map((command) => (isMisread(command) ? { ...command, verb: "other" } : command));
    for (const command of this.commands) {
      const item = controls.get(command.action.name)?.item;
      this.#targets.set(command.action, this.#findTarget(command, item, index));
    }
    this.edited = distinct(this.offering("update").flatMap(({ action }) => this.targetOf(action) ?? []));
  }

  get signature(): string {
    return String(this.shown);
  }

  /** The looks and words of the page, each with the records in whose rows it stands. */
  get traits(): ReadonlyMap<string, readonly RecordID[]> {
    return (this.#traits ??= this.#findTraits());
  }

  offering(...verbs: Verb[]): Command[] {
    return this.commands.filter(({ verb }) => verbs.includes(verb));
  }

  /** The record that a visitor would take the action to be about, if that is plain. */
  targetOf(action: Action): RecordID | undefined {
    return this.#targets.get(action);
  }

  /** The record in whose row the node stands. */
  recordAround(node: AnyNode): RecordID | undefined {
    const row = this.#rowAround(node);
    return row && only(this.#holders.get(row) ?? []);
  }

  shownIn(container: Element | undefined): RecordID[] {
    return [...((container && this.#holders.get(container)) ?? [])];
  }

  #findTraits(): Map<string, RecordID[]> {
    const mentioning = new Set(this.mentions.map(({ node }) => node));
    const others = this.view.lines.filter(({ kind, node }) => kind === "look" || !mentioning.has(node));
    const found = [
      ...this.mentions.map(({ column, id }) => [column, id] as const),
      ...others.map(
        ({ kind, text, node }) => [kind === "look" ? text : withoutNumbers(text), this.recordAround(node)] as const,
      ),
    ];
    const traits = new Map<string, RecordID[]>();
    for (const [trait, id] of found)
      if (id !== undefined) traits.set(trait, distinct([...(traits.get(trait) ?? []), id]));
    return traits;
  }

  #rowAround(node: AnyNode): Element | undefined {
    return closest(node, (element) => this.#holders.has(element));
  }

  #findTarget({ action, verb }: Command, item: Renderer | undefined, index: RecordIndex): RecordID | undefined {
    if (verb === "page" || verb === "sort" || verb === "new" || verb === "insert") return undefined;
    const row = this.#rowAround(action.node);
    const peers = this.commands.filter((other) => other.action.label === action.label).map((other) => other.action);
    // A row that shows nothing recognisable must not be taken for its neighbour.
    const rivals = [
      ...peers.filter((peer) => peer !== action),
      ...(verb === "update" ? this.offering("edit").map((edit) => edit.action) : []),
    ];
    const around = row && !rivals.some(({ node }) => isInside(node, row)) ? this.recordAround(action.node) : undefined;
    if (around !== undefined) return around;
    // Items with no element of their own are still naming containers, or at least come in order.
    if (item)
      return only(
        byName(item, undefined).flatMap(([, { control }]) => index.find(control.text ?? "").map(({ id }) => id)),
      );
    const inOrder = distinct(
      this.mentions.filter(({ column }) => column === this.mentions[0]?.column).map(({ id }) => id),
    );
    return peers.length > 1 && peers.length === this.shown.length && inOrder.length === peers.length
      ? inOrder[peers.indexOf(action)]
      : undefined;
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
export function recordsListedOn(pages: readonly RecordPage[]): RecordID[][] {
  const columns = new Set(pages.flatMap(({ mentions }) => mentions.map(({ column }) => column)));
  const listed = [...columns].map((wanted) =>
    pages.map(({ mentions }) => mentions.filter(({ column }) => column === wanted).map(({ id }) => id)),
  );
  const varying = listed.filter((rows) => rows.length === 1 || rows.some((ids) => String(ids) !== String(rows[0])));
  const size = (rows: RecordID[][]): number => new Set(rows.flat()).size;
  return varying.reduce((best, rows) => (size(rows) > size(best) ? rows : best), []);
}
