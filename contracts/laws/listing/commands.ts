import { pursue } from "../../engine/generate/goals.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { ListingVisit } from "../../engine/visit/listing-visit.js";
import type { RowVisit } from "../../engine/visit/row-visit.js";
import { type Complaint, knowsRecords, type StepVerdict, type Transition } from "../support/each-step.js";
import { visitorsEvents } from "../../hosts/observation.js";
import { distinct } from "../../page/rows/record-page.js";
import { namesRow } from "../../page/rows/listing-page.js";
import type { RowID } from "../../page/rows/row-page.js";
import { minus } from "./same-rows.js";
import { type Mark, markedBy, newlyMarked, picksRecord, selectionMarks } from "./selection.js";
import { isKeptByPositionByConvention, listingStepLaw, playGoals } from "./step-law.js";

const BY_POSITION =
  "the command finds its record by position, in data that has been sorted, paged or changed since the row was shown. Keep each row's key, and use that.";
const BAD_KEY = "the key does not come back whole: part of a composite key is lost, or text is read as a number.";

/** Rows only move forward when one is deleted, so the first pages of a long listing tell which went. */
const PAGES_TO_COUNT = 6;

export const commandReachesRecord = listingStepLaw({
  says: "a command reaches the record that was shown beside it",
  needs: "a command on a record that can be recognised",
  takesCrashes: true,
  scenarios: [
    ["select", "sort", "select"],
    ["select", "next-page", "select"],
    ["sort", "edit"],
    ["next-page", "edit"],
    ["sort", "next-page", "delete"],
    ["remove-first", "delete"],
  ],

  afterStep(transition) {
    const { visit, now } = transition;
    if (now.target === undefined || !now.command || now.command.verb === "cancel") return undefined;
    const writes = now.writes.filter(({ kind }) => kind !== "insert");
    if (knowsRecords(transition) && writes.length > 0) return judgeWrite(transition, now.target);

    const reached = pointedAt(transition);
    if (reached.length === 0) return undefined;
    if (reached.includes(now.target)) return "held";
    const isAdvice = isOutOfDate(transition) && isKeptByPositionByConvention(visit);
    return { ...complaint(transition, `it reached ${visit.names(reached)}`, BY_POSITION), isAdvice };
  },

  /** Where the records are not known, only a fresh tab can tell which row a delete has reached. */
  async judgeDeletes(visit: ListingVisit, scenario) {
    const { page } = visit.start;
    const isTelling = page.offering("delete").some(({ action }) => page.targetOf(action) !== undefined);
    assume(isTelling, "the rows look alike, so nothing tells which one a command has reached");
    const before = await visit.freshRows(PAGES_TO_COUNT);
    await playGoals(visit, scenario.slice(0, -1));
    const meantEarlier = visit.deleted;
    await pursue(visit, "delete", 0);
    const { verb, target } = visit.last;
    assume(verb === "delete" && target !== undefined);

    const after = await visit.freshRows(PAGES_TO_COUNT);
    const gone = minus(before.rows.flat(), [...after.everything, ...meantEarlier]);
    if (gone.includes(target)) return "held";
    assume(gone.length === 1 && (after.isComplete || after.reached.has(target)));
    return complaint({ visit, now: visit.last }, `it deleted ${visit.names(gone)}`, BY_POSITION);
  },
});

function complaint(
  { visit, now }: Pick<Transition<RowVisit>, "visit" | "now">,
  what: string,
  cause: string,
): Complaint {
  return {
    detail: [`- "${now.command?.action.label}" stood beside ${visit.names([now.target ?? ""])}`, `+ ${what}`],
    cause,
  };
}

function isOutOfDate(transition: Transition<RowVisit>): boolean {
  if (!knowsRecords(transition)) return false;
  const { visit, now } = transition;
  return String(visit.idsIn(now)) !== String(visit.idsIn(visit.opening));
}

function judgeWrite(transition: Transition, target: RowID): StepVerdict {
  const { visit, before, now } = transition;
  const writes = now.writes.filter(({ kind }) => kind !== "insert");
  const reached = changedBy(transition);
  const strays = reached.filter((id) => id !== target);
  const verb = writes[0]?.kind === "delete" ? "deleted" : "updated";
  // Moving a record up, or making it the default, rightly writes to others too.
  if (reached.includes(target))
    return writes.length === 1 && strays.length > 0
      ? complaint(transition, `it ${verb} ${visit.names(reached)}`, BAD_KEY)
      : "held";
  if (now.verb === "other" && writes.length > 1) return undefined;
  if (strays.length > 0) return complaint(transition, `it ${verb} ${visit.names(strays)}`, BY_POSITION);
  const keys = JSON.stringify(writes.flatMap((write) => ("keys" in write ? [write.keys] : []))[0]);
  return visit.exists(target, before)
    ? complaint(transition, `it ${verb} no record, with the keys ${keys}`, BAD_KEY)
    : "held";
}

/** The store replaces each record that a write reaches. */
export function changedBy({ visit, before, now }: Transition): RowID[] {
  return before.records.filter((record) => !now.records.includes(record)).map((record) => visit.index.idOf(record));
}

/** The records that the page or the control's events point to after a command that wrote nothing. */
function pointedAt(transition: Transition<RowVisit>): RowID[] {
  const { visit, before, now } = transition;
  if (now.command?.verb === "edit")
    return now.page.edited.filter((id) => id === now.target || !before.page.edited.includes(id));
  if (picksRecord(now)) {
    const marks = selectionMarks(transition).flatMap((trait): Mark[] => {
      const id = markedBy(trait, visit, now);
      const hasMoved = now.verb === "select" && id !== markedBy(trait, visit, before);
      return id !== undefined && (id === now.target || hasMoved) ? [[trait, id]] : [];
    });
    // When the record has left the page, the selection may fall back on the first.
    const isFallback = (id: RowID): boolean =>
      !now.page.shown.includes(now.target as RowID) && id === now.page.shown[0];
    // A page may answer a click by naming another row, as a person's details name their manager. Without the records,
    // that counts only for the row that stood in this place before the rows moved.
    const inSamePlace = visit.start.page.shown[before.page.shown.indexOf(now.target as RowID)];
    const isTelling = ([trait, id]: Mark): boolean =>
      knowsRecords(transition) || id === now.target || (namesRow(trait) ? id === inSamePlace : now.verb === "select");
    const telling = [...marks, ...newlyMarked(transition)].filter(isTelling);
    const pointed = distinct(telling.map(([, id]) => id)).filter((id) => !isFallback(id));
    if (pointed.length > 0) return pointed;
  }
  return knowsRecords(transition) ? namedByEvents(transition) : [];
}

function namedByEvents({ visit, now }: Transition): RowID[] {
  const events = visitorsEvents(now.seen).filter(({ isSubject }) => isSubject);
  return distinct(
    events.flatMap(({ args }) => plainValues(args, 3)).flatMap((text) => visit.index.find(text).map(({ id }) => id)),
  );
}

function plainValues(value: unknown, depth: number): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    /index$|^(?:old|prev|\$)/i.test(name) ? [] : plainValues(inner, depth - 1),
  );
}
