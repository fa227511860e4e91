// What knowing a control's records adds to the law about sorting: ties, nulls, and the values behind the text.
import type { Case } from "../../engine/cases/cases.js";
import { recordSetups } from "../../engine/generate/record-setups.js";
import { playScenario } from "../../engine/generate/scenarios.js";
import type { Violation } from "../../engine/violation.js";
import { attempt } from "../../engine/visit/attempt.js";
import { assume } from "../../engine/visit/inconclusive.js";
import { RecordVisit } from "../../engine/visit/record-visit.js";
import { stepFor } from "../../engine/visit/steps.js";
import { type Command, fieldNamedBy } from "../../page/rows/commands.js";
import { isOrdered } from "../../page/rows/order.js";
import { distinct } from "../../page/rows/record-page.js";
import { show } from "../../page/show.js";
import type { ControlRun } from "../support/old-shape.js";
import { sortsOn } from "./same-rows.js";

export async function sortedRecords(run: ControlRun): Promise<Case[]> {
  const { paged } = await recordSetups(run);
  const tied = paged.data && (await run.host.datasets()).find(({ name }) => name.startsWith("tied"));
  const cases: Case[] = [];
  for (const setup of tied ? [paged, { ...paged, data: tied }] : [paged]) {
    const opened = await playScenario(run, setup, [], 0);
    for (const [at, click] of (opened ? sortsOn(opened) : []).entries()) {
      cases.push({ setup, steps: [click] });
      // The label may have gained an arrow, so the second click is found by its place.
      const again =
        setup === paged && at < 2 ? await sortedTwice(await playScenario(run, setup, [], 0), click, at) : undefined;
      if (again) cases.push({ setup, steps: again });
    }
  }
  return cases;
}

export async function recordsInOrder(run: ControlRun, given: Case): Promise<Violation | undefined> {
  const visit = await RecordVisit.of(run, given.setup, given.steps);
  const sorted = visit.last;
  const { command } = sorted;
  assume(
    command && visit.frames.slice(1).every((frame) => frame.command?.verb === "sort" && frame.writes.length === 0),
  );
  const field = fieldOf(command, visit);
  assume(command.isNamed || field !== undefined);
  const plain = await (await visit.again([])).allRows();
  const { rows: listed, reached, isComplete } = await visit.allRows();
  const [rows, unsorted] = [distinct(listed.flat()), String(distinct(plain.rows.flat()))];
  // A label alone may be that of a filter, or of a switch for the column.
  assume(rows.length > 1 && (command.isNamed || String(rows) !== unsorted));

  // A control that shows only the top few shows others after a sort.
  const lost =
    isComplete && plain.reached.size === sorted.records.length
      ? [...plain.reached].filter((id) => !reached.has(id))
      : [];
  if (lost.length > 0) {
    return {
      visit,
      detail: `Sorting lost ${visit.names(lost)}.`,
      cause: "the sort drops ties or nulls, or is forgotten when the page is turned.",
    };
  }
  if (field === undefined || (given.steps.length > 1 && String(rows) === unsorted)) return undefined;
  const values = rows.map((id) => visit.index.recordOf(id)[field]);
  const declared = String(sorted.results.sortDirection?.value).toLowerCase();
  const signs = declared === "descending" && !/ desc$/i.test(command.argument) ? [-1] : [1, -1];
  if (signs.some((sign) => isOrdered(values, sign))) return undefined;
  return {
    visit,
    detail: [`- in ${signs.length === 1 ? "descending " : ""}order of ${field}`, `+ ${values.map(show).join(", ")}`],
    cause: "values are compared as text, each page is sorted on its own, or the sort does not reach the binding.",
  };
}

function fieldOf({ argument, action }: Command, { fields }: RecordVisit): string | undefined {
  return argument === "" || /^\d+$/.test(argument)
    ? fieldNamedBy(action.label, fields)
    : fieldNamedBy(argument, fields);
}

async function sortedTwice(
  visit: RecordVisit | undefined,
  click: Case["steps"][number],
  column: number,
): Promise<Case["steps"] | undefined> {
  const frame = visit && (await attempt(() => visit.take(click)));
  const again = frame?.page.offering("sort")[column];
  return frame && again && [click, stepFor(frame, { item: again.action })];
}
