import type { AnyNode, Element } from "domhandler";
import { isInside } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { View } from "../dom/view.js";
import type { Command, Verb } from "./commands.js";
import type { Row, Siblings } from "./model.js";
import type { Sighting } from "./record-index.js";

/** A record's key where the records are known, and otherwise what its row shows. */
export type RowID = string;

/** A place where the page shows a value of a known record. */
export interface Mention extends Sighting {
  readonly node: AnyNode;
  /** The same for the mentions that make up one column: where they stand, and the words around them. */
  readonly column: string;
}

/** A look or a wording, with the row that has it, if any does. */
export type Trait = readonly [trait: string, id: RowID | undefined];

type FoundRows = Pick<RowPage, "view" | "shown" | "signature" | "commands" | "edited"> &
  Partial<Pick<RowPage, "listing" | "setAside" | "pageList" | "mentions">> & {
    readonly targets: ReadonlyMap<Action, RowID | undefined>;
    /** Few laws ask for these, so they are looked for only then. */
    findTraits(): Trait[];
  };

/**
 * One page, read as rows and the commands on them. `readListingPage` finds the rows by their markup, and
 * `readRecordPage` by the values of known records.
 */
export class RowPage {
  declare readonly view: View;
  /** The rows, in order. */
  declare readonly shown: readonly RowID[];
  /** Equal for pages with the same rows. */
  declare readonly signature: string;
  declare readonly commands: readonly Command[];
  /** The rows that are being edited. */
  declare readonly edited: readonly RowID[];
  /** The markup of the rows, if they were found by that and the page shows any. */
  declare readonly listing: Siblings | undefined;
  /** A drop-down of page numbers. */
  declare readonly pageList: Field | undefined;
  /** What the headers, footers and group headings say, where a row might have been taken for one. */
  readonly setAside: readonly string[] = [];
  /** Leaves out the options of lists, which may be a filter's. */
  readonly mentions: readonly Mention[] = [];
  readonly #targets: FoundRows["targets"];
  readonly #findTraits: FoundRows["findTraits"];
  #traits: Map<string, RowID[]> | undefined;

  constructor({ targets, findTraits, ...found }: FoundRows) {
    Object.assign(this, found);
    this.#targets = targets;
    this.#findTraits = findTraits;
  }

  get rows(): readonly Row[] {
    return this.listing?.rows ?? [];
  }

  get hasPager(): boolean {
    return this.offering("page").length > 0 || this.pageList !== undefined;
  }

  /** The looks and words of the page, each with the rows that have it. */
  get traits(): ReadonlyMap<string, readonly RowID[]> {
    return (this.#traits ??= rowsByTrait(this.#findTraits()));
  }

  offering(...verbs: Verb[]): Command[] {
    return this.commands.filter(({ verb }) => verbs.includes(verb));
  }

  /** The row that a visitor would take the action to be about, if that is plain. */
  targetOf(action: Action): RowID | undefined {
    return this.#targets.get(action);
  }

  /** The column whose header holds the action. */
  columnOf(action: Action): number | undefined {
    const column = this.listing?.columns.findIndex(({ actions }) => actions.includes(action)) ?? -1;
    return column < 0 ? undefined : column;
  }

  /** The known records that the element mentions. */
  shownIn(container: Element | undefined): RowID[] {
    const inside = this.mentions.filter(({ node }) => container && isInside(node, container));
    return [...new Set(inside.map(({ id }) => id))];
  }
}

function rowsByTrait(found: readonly Trait[]): Map<string, RowID[]> {
  const traits = new Map<string, RowID[]>();
  for (const [trait, id] of found) {
    const rows = traits.get(trait) ?? [];
    if (id && !rows.includes(id)) traits.set(trait, [...rows, id]);
  }
  return traits;
}
