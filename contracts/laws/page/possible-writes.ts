// Writes are meant to be shared, so what one visitor or tab leaves for another is a defect only if no step wrote.
import type { Violation } from "../../engine/violation.js";
import { Frame } from "../../engine/visit/frame.js";
import { editorOffering } from "../../engine/visit/intents.js";
import type { Visit } from "../../engine/visit/visit.js";
import type { Wording } from "../../hosts/dialect.js";
import { saysItOnlyLooks } from "../../page/actions/intent.js";
import type { Action, Field } from "../../page/dom/model.js";
import { isInExtraRow, isRowCommand, picksByLabel } from "../../page/rows/rows.js";

/**
 * How far a leak from this visit's steps can be trusted. It is advice if a step that nothing explains has the shape of
 * a write. Where the kit supplies the data it would have seen one, and only the session can hold more.
 */
export function doubtAbout(visit: Visit, among: "visitors" | "tabs"): Pick<Violation, "doubt" | "isAdvice"> {
  const { run, frames } = visit;
  const unexplained = [...frames.keys()].filter((at) => isUnexplained(visit, at));
  const isShapedAsWrite = (at: number): boolean =>
    run.host.has.builtPage
      ? among === "tabs" && changesRecords(frames, at)
      : changesRecords(frames, at) || sendsForm(frames, at);
  const suspect = unexplained.find(isShapedAsWrite);
  const item = frames[suspect ?? unexplained.at(-1) ?? -1]?.item;
  return item ? { doubt: wording(item, suspect !== undefined), isAdvice: suspect !== undefined } : {};
}

function isUnexplained({ run, frames }: Visit, at: number): boolean {
  const [before, { item, sent, intent }] = [frames[at - 1], frames[at] as Frame];
  if (!before || !item || sent === "nothing" || intent !== "navigates") return false;
  if (run.intents.isDeclaredHarmless(item)) return false;
  // An input that posts by itself chooses what to show, unless each record has one.
  if (item.kind === "field") return isRowCommand(item, before.view);
  return !saysItOnlyLooks(item) && !picksByLabel(item, before.view);
}

function changesRecords(frames: readonly Frame[], at: number): boolean {
  const [{ view: before }, { view: after, item }] = [frames[at - 1] as Frame, frames[at] as Frame];
  if (!item) return false;
  if (isRowCommand(item, before) || editorOffering(frames.slice(0, at), item)) return true;
  const hasMoreRows = (more: typeof before, fewer: typeof before): boolean =>
    more.lines.some(
      (line) =>
        line.kind === "text" &&
        !fewer.lines.some(({ text }) => text === line.text) &&
        isInExtraRow(line.node, more, fewer),
    );
  return hasMoreRows(after, before) || hasMoreRows(before, after);
}

/** A form may be sent as it came, so inputs in the action's own naming container are enough. */
function sendsForm(frames: readonly Frame[], at: number): boolean {
  const containerOf = (name = ""): string => name.slice(0, name.lastIndexOf("$") + 1);
  const container = containerOf(frames[at]?.item?.name);
  const isOfForm = ({ name, postBack, disabled }: Field): boolean =>
    !postBack && !disabled && name.startsWith(container);
  return frames.slice(0, at).some(({ step, view }) => step?.do === "enter" || view.fields.some(isOfForm));
}

function wording({ role, label, name }: Action | Field, mayWrite: boolean): Wording {
  const [title, quoted] = [`${role} "${label || name}"`, JSON.stringify(label || name)];
  const told = (isWriteOption: string, notWriteOption: string): string =>
    mayWrite
      ? `But the ${title} may be a write, which only its words could tell. Settle it with ${isWriteOption} or ${notWriteOption}.`
      : `Only its words could tell that the ${title} is a write. If it is, say so with ${isWriteOption}.`;
  const inCode = told(`isWrite: [${quoted}]`, `notWrite: [${quoted}]`);
  return { typescript: inCode, dotnet: inCode, page: told(`--is-write ${quoted}`, `--not-write ${quoted}`) };
}
