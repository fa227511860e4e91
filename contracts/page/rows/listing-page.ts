import type { AnyNode } from "domhandler";
import { placeOf } from "../dom/dom.js";
import type { View } from "../dom/view.js";
import { type Command, commandOf } from "./commands.js";
import { type RowID, RowPage, type Trait } from "./row-page.js";
import { familyOf } from "../identity/families.js";
import { COMMAND_WORDS } from "../words.js";
import type { Listing, Row, Siblings } from "./model.js";
import { readAgain } from "./read.js";
import { commandKeyOf, commandsIn } from "./row-commands.js";
import type { RowNames } from "./row-names.js";

/** What actions have been seen to do to a listing, by `commandKeyOf`, or by `familyOf` where their labels are data. */
export type ListingEffects = ReadonlyMap<string, Pick<Command, "verb" | "argument">>;

const NAMED_AT = "named at ";

/** The listing that a visit follows. */
export interface Followed {
  readonly first: Listing;
  readonly names: RowNames;
}

const NO_LISTING = { listing: undefined, pager: undefined };

/** Finds the rows of one listing by their markup, with no knowledge of the data. */
export function readListingPage(view: View, followed: Followed | undefined, effects: ListingEffects): RowPage {
  const { listing, pager } = followed ? readAgain(followed.first, view) : NO_LISTING;
  const names = followed?.names;
  const rows = listing?.rows ?? [];
  const known = rows.map((row) => names?.nameOf(row));
  const shown = rows.map((row, at) => known[at] ?? names?.textOf(row) ?? "");
  // Nothing tells which of two equal rows a command is about.
  const sole = known.map((name) => (known.indexOf(name) === known.lastIndexOf(name) ? name : undefined));

  const inRows = rows.map((row) => commandsIn(row).map((command) => withEffect(command, effects)));
  const moves = [...(pager?.links ?? []), ...movesBeside(listing, view, effects), ...sortHeadersOf(listing)];
  const commands = new Map([...moves, ...inRows.flat()].map((command) => [command.action, command]));
  return new RowPage({
    view,
    listing,
    shown,
    signature: rows.map(({ values }) => values.map(({ text }) => text).join("\t")).join("\n"),
    setAside: listing?.others.map((row) => names?.textOf(row) ?? "") ?? [],
    pageList: pager?.list,
    commands: view.actions.flatMap((action) => commands.get(action) ?? []),
    targets: new Map(inRows.flatMap((own, at) => own.map(({ action }) => [action, sole[at]] as const))),
    edited: rows.flatMap((row, at) => (names?.isEdited(row) ? (known[at] ?? []) : [])),
    findTraits: () => traitsOf(view, rows, shown, names),
  });
}

/** A row's looks, and each place outside the rows that names it, as "Selected: Tea" does. */
function traitsOf({ lines }: View, rows: readonly Row[], shown: readonly RowID[], names?: RowNames): Trait[] {
  const owners = new Map(rows.flatMap(({ nodes }, at) => nodes.map((node) => [node, shown[at]] as const)));
  return lines.flatMap(({ kind, node, text }): Trait[] => {
    let around: AnyNode | null = node;
    while (around && !owners.has(around)) around = around.parent;
    if (around) return kind === "look" ? [[text, owners.get(around)]] : [];
    return kind === "text" || kind === "field" ? [[NAMED_AT + placeOf(node), names?.namedIn(text)]] : [];
  });
}

/** Whether the trait is a place outside the rows that names one of them. */
export const namesRow = (trait: string): boolean => trait.startsWith(NAMED_AT);

function withEffect(command: Command, effects: ListingEffects): Command {
  const { action, verb } = command;
  return verb === "other"
    ? { ...command, ...(effects.get(commandKeyOf(action)) ?? effects.get(familyOf(action))) }
    : command;
}

/** The actions outside the rows that have been seen to page or sort them, or that say that they sort. */
function movesBeside(listing: Siblings | undefined, { actions }: View, effects: ListingEffects): Command[] {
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
