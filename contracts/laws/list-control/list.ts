// A list control as its properties give it, and as the page shows it.
import { type Field, Frame, get, type Operation, valueOf } from "../kit.js";

export interface ListEntry {
  readonly text: string;
  readonly value: string;
  readonly selected: boolean;
}

export const ENTRY_FIELDS: readonly (keyof ListEntry)[] = ["text", "value", "selected"];
/** The index comes first, since reading it may mark the first item of a drop-down as selected. */
export const LIST: readonly Operation[] = [get("selectedIndex"), get("items", ENTRY_FIELDS)];

/** For a visit that watches `LIST`, as the others here are. */
export const itemsIn = (frame: Frame): readonly ListEntry[] => frame.value("items");

export const valuesIn = (frame: Frame): string[] => itemsIn(frame).map(({ value }) => value);

export function selectedIn(frame: Frame): number[] {
  const marked = itemsIn(frame).flatMap(({ selected }, index) => (selected ? [index] : []));
  const index = frame.value<number>("selectedIndex");
  return marked.length > 0 || index < 0 ? marked : [index];
}

/** The positions that the page shows as chosen, if it shows the items as one field or as a box each. */
export function chosenOnPage(frame: Frame): { chosen: readonly number[]; multiple: boolean } | undefined {
  const values = valuesIn(frame);
  const { fields } = frame.ownView;
  const [only] = fields;
  if (fields.length === 1 && only?.choices.length === values.length && values.length > 0) {
    return { chosen: valueOf(frame.screen, only) as number[], multiple: only.multiple };
  }
  if (fields.length !== values.length || values.length < 2 || fields.some(({ role }) => role !== "check box"))
    return undefined;
  // A layout in columns may show the boxes in another order than the items', so they are matched by value.
  const indexes = fields.map(({ node }) => values.indexOf(node.attribs.value ?? ""));
  const chosen = indexes.filter((_, at) => valueOf(frame.screen, fields[at] as Field));
  return chosen.includes(-1) || new Set(values).size < values.length
    ? undefined
    : { chosen: chosen.sort((a, b) => a - b), multiple: true };
}
