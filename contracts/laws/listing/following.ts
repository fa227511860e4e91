import { property } from "../kit.js";
import { contrast } from "../support/examples.js";
import type { StepVerdict } from "../support/each-step.js";
import { keptByPositionByConvention } from "./excuses.js";
import { markedBy, selectionMarks } from "./selection.js";
import { eachRowStep, type RowStep } from "./steps.js";

export const selectionFollowsKey = property({
  says: "the selection stays with its record when the rows move",
  about: "a selected record whose rows then move",
  crashes: "new",
  ...eachRowStep({
    scenarios: [
      ["select", "next-page"],
      ["select", "sort", "sort"],
    ],
    afterStep(step) {
      const { before, now } = step;
      if (now.sent === "nothing" || String(before.page.shown) === String(now.page.shown)) return undefined;
      const verdicts = selectionMarks(step).map((mark) => markFollowsRecord(mark, step));
      return verdicts.find((verdict) => typeof verdict === "object") ?? verdicts.find(Boolean);
    },
  }),
  excuses: [keptByPositionByConvention],
});

function markFollowsRecord(mark: string, { visit, before, now, frames }: RowStep): StepVerdict {
  const [was, is] = [markedBy(mark, visit, before), markedBy(mark, visit, now)];
  // A control may pass the selection on from a record that has gone.
  if (was === undefined || !frames.some(({ target }) => target === was) || !visit.exists(was, now)) return undefined;
  // It may also clear the selection, or give it to a new record or the first row.
  if (is === undefined || is === was || is === now.target || now.writes.some(({ kind }) => kind === "insert"))
    return "held";
  const place = before.page.shown.indexOf(was);
  if (place <= 0 || now.page.shown.indexOf(is) !== place) return "held";
  return {
    detail: contrast(
      `${visit.names([was])} is selected`,
      `${visit.names([is])} is selected, which now stands in its row`,
    ),
    cause: "the selection is kept as a row index. Keep the record's key, and find its row after each binding.",
  };
}

export const editFollowsKey = property({
  says: "edit mode stays with its record when the rows move",
  about: "a postback while a record is being edited",
  crashes: "new",
  ...eachRowStep({
    scenarios: [
      ["edit", "next-page"],
      ["edit", "sort", "sort"],
    ],
    afterStep(step) {
      const { visit, before, now } = step;
      if (!isDuringEdit(step)) return undefined;
      const strays = now.page.edited.filter((id) => !before.page.edited.includes(id) && id !== now.target);
      if (strays.length === 0) return "held";
      return {
        detail: contrast(
          `${visit.names(before.page.edited)} is being edited`,
          `${visit.names(strays)} is being edited`,
        ),
        cause: "edit mode is kept as a row index. Keep the record's key, or end the edit when the rows move.",
      };
    },
  }),
  excuses: [keptByPositionByConvention],
});

/** Whether the step is a postback while the visitor edits one record, and has no reason to edit another. */
function isDuringEdit({ visit, before, now }: RowStep): boolean {
  const verb = now.command?.verb;
  if (now.sent === "nothing" || before.page.edited.length !== 1 || visit.start.page.edited.length > 0) return false;
  // A view of one record has one mode for them all.
  if (verb === "page" || verb === "sort") return visit.isList;
  // A save may go on to the next record.
  return verb === "update" ? now.writes.length === 0 : verb !== "edit";
}
