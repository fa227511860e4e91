// A field in the view that the kit puts around it, read through operations and from the page.
import type { FieldValues, RowState } from "../../../controls/index.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import { CELL_ATTRIBUTE, HOST_LABELS } from "../../hosts/local/field-view.js";
import {
  type Action,
  assume,
  type Case,
  type ControlSubject,
  type Element,
  elementsUnder,
  type Field,
  type Frame,
  get,
  isInside,
  type Operation,
  set,
  type Setup,
  shownText,
  type Step,
  type Visit,
} from "../kit.js";

/** One of the field's data cells. */
export interface Cell {
  /** Its place among them, counting those that are not on the page. */
  readonly index: number;
  readonly rowState: RowState;
  /** Empty in an insert row. */
  readonly record: FieldValues;
  readonly element: Element;
  readonly text: string;
  /** Those that take input. */
  readonly inputs: readonly Field[];
  readonly actions: readonly Action[];
}

const TEXT_MEMBERS = ["dataField", "dataFormatString", "nullDisplayText", "dataTextField", "dataValueField"] as const;
const OTHER_MEMBERS = ["applyFormatInEditMode", "convertEmptyStringToNull", "buttonType"] as const;

/** Those of the field's properties that laws ask about, as far as it has them. */
export type FieldProperties = Partial<
  Record<(typeof TEXT_MEMBERS)[number], string> & Record<(typeof OTHER_MEMBERS)[number], unknown>
>;

/** What the functions here need a visit to watch. */
export const CELLS: readonly Operation[] = [
  { do: "call", path: ["describeCells"], as: "cells" },
  get("field", [...TEXT_MEMBERS, ...OTHER_MEMBERS]),
];

/** Plays a case with some of the field's properties declared otherwise, if it has them. */
export async function playWith(
  subject: ControlSubject,
  { setup, steps }: Case,
  declared: FieldValues = {},
  watches: readonly Operation[] = [],
): Promise<Visit> {
  const operations = [...CELLS, ...watches];
  for (const [name, value] of Object.entries(declared)) {
    const { tried } = await subject.host.tryAlone([{ do: "set", path: [name], value, as: "tried" }]);
    assume(!tried?.isMissing);
    operations.push(set(`field.${name}`, value, "construction"));
  }
  return subject.play(setup, steps, operations);
}

export const fieldIn = (visit: Visit): FieldProperties => visit.last.value("field");

export function cellsIn(visit: Visit, frame: Frame = visit.last): Cell[] {
  const rows = frame.value<{ rowState: RowState; dataItemIndex: number }[]>("cells");
  const { fields, actions } = frame.view;
  return elementsUnder(frame.screen.document.root).flatMap((element) => {
    const index = Number(element.attribs[CELL_ATTRIBUTE]);
    const row = rows[index];
    if (!row) return [];
    return {
      index,
      element,
      rowState: row.rowState,
      record: (row.rowState !== "insert" && visit.site.store?.records[row.dataItemIndex]) || {},
      text: shownText(element),
      inputs: fields.filter(({ node, disabled, readOnly }) => !disabled && !readOnly && isInside(node, element)),
      actions: actions.filter(({ node }) => isInside(node, element)),
    };
  });
}

/** The cell that is being edited or inserted. */
export function openCell(visit: Visit): Cell {
  const cell = cellsIn(visit).find(({ rowState }) => rowState === "edit" || rowState === "insert");
  assume(cell);
  return cell;
}

/** What the open cell showed before the last step opened it. */
export function textBeforeEdit(visit: Visit): string | undefined {
  const { record } = openCell(visit);
  return cellsIn(visit, visit.previous).find((cell) => cell.record === record)?.text;
}

export const clickLink = (label: string, nth = 0): Step => ({ do: "click", on: { role: "link", label, nth } });

/** Saves the cell's row, and gives the values that reached the data source, if any did. */
export async function save(visit: Visit, { rowState }: Cell): Promise<FieldValues | undefined> {
  await visit.take(clickLink(rowState === "insert" ? HOST_LABELS.insertText : HOST_LABELS.updateText));
  const write = visit.site.store?.writes.at(-1);
  return write?.kind === "delete" ? undefined : write?.values;
}

/** Edits each record in a GridView, then the second in a DetailsView, and if asked inserts there. */
export function editCases(setup: Setup, inserting = false): Case[] {
  const edit = HOST_LABELS.editText;
  return [
    ...(setup.data?.records ?? []).slice(0, 6).map((_, nth) => ({ setup, steps: [clickLink(edit, nth)] })),
    { setup: inDetailsView(setup), steps: [clickLink("2"), clickLink(edit)] },
    ...(inserting ? [{ setup: inDetailsView(setup), steps: [clickLink(HOST_LABELS.newText)] }] : []),
  ];
}
