// Editors, saves and cancels, in any language. An editor is text that turns into inputs. A save closes it and shows
// what was typed; a cancel closes it and does not.
import { collapseSpace } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { Line, View } from "../dom/view.js";
import { changesBetween } from "../changes/changes.js";
import { intentOf, isFrameworkCommand } from "../actions/intent.js";

export interface Editor {
  /** The page before it was opened. */
  readonly reading: View;
  /** The inputs and actions that opening it brought. Its save and cancel are among the actions. */
  readonly fields: readonly Field[];
  readonly actions: readonly Action[];
  /** The lines of `reading` that gave way to the inputs. None, for an editor that opens beside its record. */
  readonly replaced: readonly Line[];
}

const essence = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

/** Shown text may be formatted or cut short, and so may the text in the box. */
function holds({ initial, choices }: Field, { text }: Line): boolean {
  const value = typeof initial === "object" ? (choices[initial[0] ?? -1]?.label ?? "") : String(initial);
  const [shorter = "", longer = ""] = [essence(value), essence(text)].sort((a, b) => a.length - b.length);
  return shorter !== "" && (shorter === longer || (shorter.length > 1 && longer.startsWith(shorter)));
}

/** The editor that `opener` opened, if it did. */
export function editorOpened(reading: View, opener: Action | Field, editing: View): Editor | undefined {
  const saysSo = intentOf(opener) === "edits";
  if (!saysSo && (opener.kind === "field" || isFrameworkCommand(opener))) return undefined;
  const known = new Set(reading.fields.flatMap(({ name, disabled }) => (disabled ? [] : name)));
  const fields = editing.fields.filter(({ name, disabled }) => !disabled && !known.has(name));
  if (fields.length === 0) return undefined;
  const replaced = changesBetween(reading, editing)
    .filter(({ added }) => added.some(({ node }) => fields.some((field) => field.node === node)))
    .flatMap(({ removed }) => removed.filter(({ kind }) => kind === "text" || kind === "field"));
  if (!saysSo && !fields.some((field) => replaced.some((line) => holds(field, line)))) return undefined;
  const actions = editing.actions.filter((action) => !reading.actions.some((other) => isSameOffer(other, action)));
  return { reading, fields, actions, replaced };
}

/** An image may have no label. */
export function isSameOffer(left: Action | Field, right: Action | Field): boolean {
  return left.label === right.label && (left.label !== "" || left.node.attribs.src === right.node.attribs.src);
}

export function isStillOpen({ fields }: Editor, view: View): boolean {
  return fields.some(({ name }) => view.fields.some((field) => field.name === name && !field.disabled));
}

export function countShown({ lines }: View, text: string): number {
  return lines.filter((line) => line.kind !== "field" && line.text.includes(collapseSpace(text))).length;
}

/**
 * What an action of the editor did with `typed`, the new text in one of its boxes. Of a save that its page does not
 * show, only a fresh tab can tell: pass that tab's view as `after`.
 */
export function closingOf(editor: Editor, typed: string, after: View): "saved" | "cancelled" | "still open" {
  if (isStillOpen(editor, after)) return "still open";
  return countShown(after, typed) > countShown(editor.reading, typed) ? "saved" : "cancelled";
}
