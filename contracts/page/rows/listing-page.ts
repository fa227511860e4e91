import type { AnyNode } from "domhandler";
import { placeOf } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import { type Command, commandOf, type Verb } from "./commands.js";
import type { RowID, RowPage } from "./row-page.js";
import { familyOf } from "../identity/families.js";
import { COMMAND_WORDS } from "../words.js";
import type { Listing, Row, Siblings } from "./model.js";
import { readAgain } from "./read.js";
import { commandKeyOf, commandsIn } from "./row-commands.js";
import type { RowNames } from "./row-names.js";

/** What actions have been seen to do to a listing, by `commandKeyOf`, or by `familyOf` where their labels are data. */
export type Effects = ReadonlyMap<string, Pick<Command, "verb" | "argument">>;

const NAMED_AT = "named at ";

/** The listing that a visit follows. */
export interface Followed {
  readonly first: Listing;
  readonly names: RowNames;
}

/** One page, read as the rows of one listing and the commands on them, with no knowledge of the data. */
export class ListingPage implements RowPage {
  readonly view: View;
  /** Nothing, on a page that shows none of its rows. */
  readonly listing: Siblings | undefined;
  readonly rows: readonly Row[];
  readonly shown: readonly RowID[];
  /** What the headers, footers and group headings say. */
  readonly setAside: readonly string[];
  readonly commands: readonly Command[];
  readonly edited: readonly RowID[];
  readonly pageList: Field | undefined;
  readonly #names: RowNames | undefined;
  readonly #targets = new Map<Action, RowID>();
  #traits: Map<string, RowID[]> | undefined;

  constructor(view: View, followed: Followed | undefined, effects: Effects) {
    const { listing, pager } = followed ? readAgain(followed.first, view) : { listing: undefined, pager: undefined };
    const names = (this.#names = followed?.names);
    this.view = view;
    this.listing = listing;
    this.rows = listing?.rows ?? [];
    this.pageList = pager?.list;
    this.setAside = listing?.others.map((row) => names?.textOf(row) ?? "") ?? [];
    const known = this.rows.map((row) => names?.nameOf(row));
    this.shown = this.rows.map((row, at) => known[at] ?? names?.textOf(row) ?? "");
    this.edited = this.rows.flatMap((row, at) => (names?.isEdited(row) ? (known[at] ?? []) : []));

    const inRows = this.rows.flatMap((row, at) => {
      const own = commandsIn(row).map((command) => withEffect(command, effects));
      const name = known[at];
      if (name !== undefined && known.indexOf(name) === known.lastIndexOf(name))
        for (const { action } of own) this.#targets.set(action, name);
      return own;
    });
    const found = [
      ...(pager?.links ?? []),
      ...movesBeside(listing, view, effects),
      ...sortHeadersOf(listing),
      ...inRows,
    ];
    const commands = new Map(found.map((command) => [command.action, command]));
    this.commands = view.actions.flatMap((action) => commands.get(action) ?? []);
  }

  get signature(): string {
    return this.rows.map(({ values }) => values.map(({ text }) => text).join("\t")).join("\n");
  }

  get traits(): ReadonlyMap<string, readonly RowID[]> {
    return (this.#traits ??= this.#findTraits());
  }

  offering(...verbs: Verb[]): Command[] {
    return this.commands.filter(({ verb }) => verbs.includes(verb));
  }

  targetOf(action: Action): RowID | undefined {
    return this.#targets.get(action);
  }

  /** The column whose header holds the action. */
  columnOf(action: Action): number | undefined {
    const column = this.listing?.columns.findIndex(({ actions }) => actions.includes(action)) ?? -1;
    return column < 0 ? undefined : column;
  }

  /** A row's looks, and each place outside the rows that names it, as "Selected: Tea" does. */
  #findTraits(): Map<string, RowID[]> {
    const owners = new Map<AnyNode, RowID | undefined>(
      this.rows.flatMap(({ nodes }, at) => nodes.map((node) => [node, this.shown[at]] as const)),
    );
    const traits = new Map<string, RowID[]>();
    for (const { kind, node, text } of this.view.lines) {
      let around: AnyNode | null = node;
      while (around && !owners.has(around)) around = around.parent;
      const isTrait = around ? kind === "look" : kind === "text" || kind === "field";
      const id = isTrait && (around ? owners.get(around) : this.#names?.namedIn(text));
      const trait = around ? text : NAMED_AT + placeOf(node);
      if (id && !traits.get(trait)?.includes(id)) traits.set(trait, [...(traits.get(trait) ?? []), id]);
    }
    return traits;
  }
}

/** Whether the trait is a place outside the rows that names one of them. */
export const namesRow = (trait: string): boolean => trait.startsWith(NAMED_AT);

function withEffect(command: Command, effects: Effects): Command {
  const { action, verb } = command;
  return verb === "other"
    ? { ...command, ...(effects.get(commandKeyOf(action)) ?? effects.get(familyOf(action))) }
    : command;
}

/** The actions outside the rows that have been seen to page or sort them, or that say that they sort. */
function movesBeside(listing: Siblings | undefined, { actions }: View, effects: Effects): Command[] {
  const inRows = new Set(listing?.rows.flatMap((row) => row.actions));
  return actions.flatMap((action): Command[] => {
    const seen = effects.get(commandKeyOf(action));
    if (inRows.has(action)) return [];
    if (seen?.verb === "page" || seen?.verb === "sort") return [{ action, isNamed: false, ...seen }];
    const saysSo = listing?.columns.length === 0 && COMMAND_WORDS.sort.test(action.label);
    return saysSo ? [{ action, verb: "sort", argument: "", isNamed: false }] : [];
  });
}

/** A header's link sorts if the framework says so, or if it stands above data and not above commands. */
function sortHeadersOf(listing: Siblings | undefined): Command[] {
  const values = listing?.rows.flatMap((row) => row.values) ?? [];
  return (listing?.columns ?? []).flatMap(({ actions }, column) => {
    const below = values.filter((value) => value.column === column);
    const labels = new Set(below.map(({ text }) => text));
    const hasData = below.some(({ kind }) => kind === "text") || 2 * labels.size > below.length;
    return actions.flatMap((action): Command[] => {
      const command = commandOf(action, undefined, []);
      if (command.isNamed) return command.verb === "sort" ? [command] : [];
      return hasData ? [{ ...command, verb: "sort" }] : [];
    });
  });
}
