// What knowing a control's records adds to the law about sorting: ties, nulls, and the values behind the text.
import {
  assume,
  attempt,
  type Case,
  type ControlSubject,
  distinct,
  fieldNamedBy,
  isOrdered,
  recordSetups,
  RowVisit,
  show,
  stepFor,
  type Symptom,
  turnPages,
  withTies,
} from "../kit.js";
import { contrast } from "../support/examples.js";
import { sortsOn } from "./same-rows.js";

const COLUMNS_TO_SORT_TWICE = 2;

export async function sortsOfRecords(subject: ControlSubject): Promise<Case[]> {
  const { paged } = await recordSetups(subject);
  const tied = await withTies(subject, paged);
  const cases: Case[] = [];
  for (const setup of tied ? [paged, tied] : [paged]) {
    const opened = await attempt(() => RowVisit.of(subject, setup));
    for (const [column, click] of (opened ? sortsOn(opened) : []).entries()) {
      cases.push({ setup, steps: [click] });
      if (setup !== paged || column >= COLUMNS_TO_SORT_TWICE) continue;
      // The label may have gained an arrow, so the second click is found by its place.
      const sorted = (await attempt(() => RowVisit.of(subject, setup, [click])))?.last;
      const again = sorted?.page.offering("sort")[column];
      if (sorted && again) cases.push({ setup, steps: [click, stepFor(sorted, { item: again.action })] });
    }
  }
  return cases;
}

/** Judges by the values of the field. The visit has done nothing but sort. */
export async function sameRecordsInOrder(visit: RowVisit): Promise<Symptom | undefined> {
  const { steps, frames, last } = visit;
  const { command, records, results } = last;
  assume(command && frames.slice(1).every(({ verb, writes }) => verb === "sort" && writes.length === 0));
  const field = fieldNamedBy(/^\d*$/.test(command.argument) ? command.action.label : command.argument, visit.fields);
  assume(command.isNamed || field !== undefined);
  const plain = await turnPages(await visit.again([]));
  const sorted = await turnPages(visit);
  const rows = distinct(sorted.rows.flat());
  const hasMoved = String(rows) !== String(distinct(plain.rows.flat()));
  // A label alone may be that of a filter, or of a switch for the column.
  assume(rows.length > 1 && (command.isNamed || hasMoved));

  const lost = [...plain.reached].filter((id) => !sorted.reached.has(id));
  // A control that shows only the top few shows others after a sort.
  if (lost.length > 0 && sorted.isComplete && plain.reached.size === records.length) {
    const cause = "the sort drops ties or nulls, or is forgotten when the page is turned.";
    return { detail: `Sorting lost ${visit.names(lost)}.`, cause };
  }
  // A further click may switch the sort off.
  if (field === undefined || (steps.length > 1 && !hasMoved)) return undefined;
  const values = rows.map((id) => visit.index.recordOf(id)[field]);
  const declared = String(results.sortDirection?.value).toLowerCase();
  const signs = declared === "descending" && !/ desc$/i.test(command.argument) ? [-1] : [1, -1];
  if (signs.some((sign) => isOrdered(values, sign))) return undefined;
  return {
    detail: contrast(`in ${signs.length === 1 ? "descending " : ""}order of ${field}`, values.map(show).join(", ")),
    cause: "values are compared as text, each page is sorted on its own, or the sort does not reach the binding.",
  };
}
