// Steps that may or may not be writes, where nothing but their words could tell.
import {
  type Action,
  editorOffering,
  type Field,
  Frame,
  isInExtraRow,
  isRowCommand,
  isWrite,
  picksByLabel,
  saysItOnlyLooks,
  Subject,
  type View,
  type Violation,
  Visit,
  type Wording,
} from "../../kit.js";

/** What the steps of one visitor or tab changed for another. */
export interface Leak extends Violation {
  /** Those steps, taken with nobody else there. */
  readonly solo: Visit;
}

/** Writes are meant to reach other visitors. Where the kit supplies the data, it would have seen one. */
export function mayWriteForAllVisitors(found: Leak, { host }: Subject): Leak {
  return withDoubt(found, (frames, at) => !host.has.freshData && (changesRecords(frames, at) || sendsForm(frames, at)));
}

/** The same for other tabs. Beside the data that the kit supplies, a control may keep records in the session. */
export function mayWriteForAllTabs(found: Leak, { host }: Subject): Leak {
  return withDoubt(found, (frames, at) => changesRecords(frames, at) || (!host.has.freshData && sendsForm(frames, at)));
}

/** A command such as "Hide" may delete nothing, and only choose which rows the next tab starts with. */
export function labelledAsLooking(found: Violation): Violation {
  const { item, intent } = found.visit.last;
  if (!item || isWrite(intent) || !saysItOnlyLooks(item)) return found;
  return { ...found, doubt: wording(item, true), isAdvice: true };
}

/** A leak is advice if a step that nothing explains has the shape of a write. Any other such step is only named. */
function withDoubt(found: Leak, isShapedAsWrite: (frames: readonly Frame[], at: number) => boolean): Leak {
  const { frames } = found.solo;
  const unexplained = [...frames.keys()].filter((at) => isUnexplained(found.solo, at));
  const suspect = unexplained.find((at) => isShapedAsWrite(frames, at));
  const item = frames[suspect ?? unexplained.at(-1) ?? -1]?.item;
  return item ? { ...found, doubt: wording(item, suspect !== undefined), isAdvice: suspect !== undefined } : found;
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
  const hasMoreRows = (more: View, fewer: View): boolean =>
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
