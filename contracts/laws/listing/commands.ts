import {
  assume,
  distinct,
  type Pages,
  property,
  pursue,
  type RowID,
  RowVisit,
  type Scenario,
  turnPages,
} from "../kit.js";
import { contrast, ownEvents } from "../support/examples.js";
import type { Complaint, StepVerdict } from "../support/each-step.js";
import { LOSES_STATE } from "../support/pages.js";
import { staleRowsByConvention } from "./excuses.js";
import { minus } from "./same-rows.js";
import { pickedOut, picksRecord } from "./selection.js";
import { eachRowStep, playGoals, type RowStep } from "./steps.js";

const BY_POSITION =
  "the command finds its record by position, in data that has been sorted, paged or changed since the row was shown. Keep each row's key, and use that.";
const BAD_KEY = "the key does not come back whole: part of a composite key is lost, or text is read as a number.";

/** Rows only move forward when one is deleted, so the first pages of a long listing tell which went. */
const PAGES_TO_COUNT = 6;

export const commandReachesRecord = property({
  says: "a command reaches the record that was shown beside it",
  about: "a command on a record that can be recognised",
  overlaps: LOSES_STATE,
  crashes: "new",
  ...eachRowStep({
    scenarios: [
      ["select", "sort", "select"],
      ["select", "next-page", "select"],
      ["sort", "edit"],
      ["next-page", "edit"],
      ["sort", "next-page", "delete"],
      ["remove-first", "delete"],
    ],
    takesCrashes: true,
    afterDeletes: deleteReachesRow,

    afterStep(step) {
      const { visit, now } = step;
      if (now.target === undefined || now.verb === "cancel") return undefined;
      if (visit.knowsRecords && now.writes.some(({ kind }) => kind !== "insert")) return writeReaches(now.target, step);
      const reached = pointedAt(step);
      if (reached.length === 0) return undefined;
      return reached.includes(now.target) ? "held" : complaint(step, `it reached ${visit.names(reached)}`, BY_POSITION);
    },
  }),
  excuses: [staleRowsByConvention],
});

function complaint({ visit, now }: Pick<RowStep, "visit" | "now">, what: string, cause: string): Complaint {
  const detail = contrast(`"${now.command?.action.label}" stood beside ${visit.names([now.target ?? ""])}`, what);
  return { detail, cause };
}

/** Where the records are not known, only a fresh tab can tell which row a delete has reached. */
async function deleteReachesRow(visit: RowVisit, scenario: Scenario): Promise<StepVerdict> {
  const { page } = visit.start;
  const isTelling = page.offering("delete").some(({ action }) => page.targetOf(action) !== undefined);
  assume(isTelling, "the rows look alike, so nothing tells which one a command has reached");
  const freshRows = (): Promise<Pages> => visit.inFreshTab(() => turnPages(visit, { limit: PAGES_TO_COUNT }));
  const before = await freshRows();
  await playGoals(visit, scenario.slice(0, -1));
  const meantEarlier = visit.deleted;
  await pursue(visit, "delete", 0);
  const { verb, target } = visit.last;
  assume(verb === "delete" && target !== undefined);

  const after = await freshRows();
  const gone = minus(before.rows.flat(), [...after.everything, ...meantEarlier]);
  if (gone.includes(target)) return "held";
  assume(gone.length === 1 && (after.isComplete || after.reached.has(target)));
  return complaint({ visit, now: visit.last }, `it deleted ${visit.names(gone)}`, BY_POSITION);
}

function writeReaches(target: RowID, step: RowStep): StepVerdict {
  const { visit, before, now } = step;
  const writes = now.writes.filter((write) => write.kind !== "insert");
  const reached = changedBy(step);
  const did = (what: string, cause: string): Complaint =>
    complaint(step, `it ${writes[0]?.kind === "delete" ? "deleted" : "updated"} ${what}`, cause);
  // Moving a record up, or making it the default, rightly writes to others too.
  if (reached.includes(target))
    return writes.length === 1 && reached.some((id) => id !== target) ? did(visit.names(reached), BAD_KEY) : "held";
  if (now.verb === "other" && writes.length > 1) return undefined;
  if (reached.length > 0) return did(visit.names(reached), BY_POSITION);
  return visit.exists(target, before)
    ? did(`no record, with the keys ${JSON.stringify(writes[0]?.keys)}`, BAD_KEY)
    : "held";
}

/** The store replaces each record that a write reaches. */
function changedBy({ visit, before, now }: RowStep): RowID[] {
  return before.records.filter((record) => !now.records.includes(record)).map((record) => visit.index.idOf(record));
}

/** The records that the page or the control's events point to after a command that wrote nothing. */
function pointedAt(step: RowStep): RowID[] {
  const { visit, before, now } = step;
  if (now.verb === "edit") return now.page.edited.filter((id) => id === now.target || !before.page.edited.includes(id));
  const picked = picksRecord(now) ? pickedOut(step) : [];
  if (picked.length > 0) return picked;
  const events = ownEvents(now);
  const texts = events.flatMap(({ args }) => plainValues(args, 3));
  return distinct(texts.flatMap((text) => visit.index.find(text).map(({ id }) => id)));
}

/** An event's row index and its old values do not say which record it is about. */
function plainValues(value: unknown, depth: number): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    /index$|^(?:old|prev|\$)/i.test(name) ? [] : plainValues(inner, depth - 1),
  );
}
