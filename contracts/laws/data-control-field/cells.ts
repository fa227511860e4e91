import type { Element } from "domhandler";
import type { FieldValues } from "../../../controls/data/records.js";
import type { DataControlField, RowState } from "../../../controls/fields/data-control-field.js";
import type { Case } from "../../engine/cases/cases.js";
import { Frame } from "../../engine/visit/frame.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { Step } from "../../engine/visit/steps.js";
import { inDetailsView } from "../../hosts/local/field-host.js";
import { CELL_ATTRIBUTE, type FieldView, HOST_LABELS } from "../../hosts/local/field-view.js";
import type { Setup } from "../../hosts/setup.js";
import { elementsUnder, isInside, shownText } from "../../page/dom/dom.js";
import type { Action, Field } from "../../page/dom/model.js";
import { instanceIn, type LocalRun, type LocalVisit, openScripted } from "../support/local.js";

/** One of the field's data cells, as the page shows it and as the field reads it. */
export interface Cell {
  readonly field: DataControlField;
  readonly rowState: RowState;
  /** Empty in an insert row. */
  readonly record: FieldValues;
  readonly element: Element;
  readonly text: string;
  /** Those that take input. */
  readonly inputs: readonly Field[];
  readonly actions: readonly Action[];
  extract(includeReadOnly?: boolean): FieldValues;
}

export function cellsIn(visit: LocalVisit, frame: Frame = visit.last): Cell[] {
  const { field, cells } = instanceIn<FieldView>(frame);
  const elements = elementsUnder(frame.screen.document.root).filter(({ attribs }) => CELL_ATTRIBUTE in attribs);
  return elements.flatMap((element) => {
    const { cell, row } = cells[Number(element.attribs[CELL_ATTRIBUTE])] ?? {};
    if (!cell || !row) return [];
    const extract = (includeReadOnly = false): FieldValues => {
      const values: FieldValues = {};
      field.extractValuesFromCell(values, cell, row.rowState, includeReadOnly);
      return values;
    };
    return [
      {
        field,
        element,
        extract,
        rowState: row.rowState,
        record: (row.rowState !== "insert" && visit.site.store?.records[row.dataItemIndex]) || {},
        text: shownText(element),
        inputs: frame.view.fields.filter(
          ({ node, disabled, readOnly }) => !disabled && !readOnly && isInside(node, element),
        ),
        actions: frame.view.actions.filter(({ node }) => isInside(node, element)),
      },
    ];
  });
}

/** The cell that is being edited or inserted. */
export function openCell(visit: LocalVisit): Cell {
  const cell = cellsIn(visit).find(({ rowState }) => rowState === "edit" || rowState === "insert");
  assume(cell);
  return cell;
}

export const clickLink = (label: string, nth = 0): Step => ({ do: "click", on: { role: "link", label, nth } });

export const saveStep = ({ rowState }: Cell): Step =>
  clickLink(rowState === "insert" ? HOST_LABELS.insertText : HOST_LABELS.updateText);

/** Edits each record in a GridView, then the second in a DetailsView, and if asked inserts there. */
export function editCases(setup: Setup, inserting = false): Case[] {
  const edit = HOST_LABELS.editText;
  return [
    ...(setup.data?.records ?? []).slice(0, 6).map((_, nth) => ({ setup, steps: [clickLink(edit, nth)] })),
    { setup: inDetailsView(setup), steps: [clickLink("2"), clickLink(edit)] },
    ...(inserting ? [{ setup: inDetailsView(setup), steps: [clickLink(HOST_LABELS.newText)] }] : []),
  ];
}

export async function allSetups({ host }: LocalRun): Promise<Setup[]> {
  return (await host.datasets()).map((data) => ({ data }));
}

/** Plays a case with some of the field's properties declared otherwise, if it has them. */
export async function playWith(run: LocalRun, { setup, steps }: Case, properties: FieldValues): Promise<LocalVisit> {
  const { field } = run.host.create() as FieldView;
  assume(Object.keys(properties).every((name) => name in field));
  return (await openScripted(run, setup, (host) => Object.assign((host as FieldView).field, properties))).play(steps);
}
