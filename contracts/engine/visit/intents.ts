// What each action is for, in one run: as the user declared, as it was seen to act, or else as it reads.
import {
  type Intent,
  intentOf,
  isFrameworkCommand,
  isLabelledAsLooking,
  isWrite,
  saysItOnlyLooks,
} from "../../page/actions/intent.js";
import { type Change, countLines } from "../../page/changes/changes.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { View } from "../../page/dom/view.js";
import { closingOf, countShown, type Editor, editorOpened, isSameOffer } from "../../page/forms/editors.js";
import { familyOf } from "../../page/identity/families.js";
import { isInExtraRow, isRowCommand, textBeside } from "../../page/rows/rows.js";
import { Frame } from "./frame.js";

export interface DeclaredIntents {
  /** Actions and fields that write, whatever they are called. They are matched as for `avoid`. */
  readonly isWrite?: readonly (string | RegExp)[];
  /** Actions and fields that do not write, whatever they are called or seem to do. `isWrite` outranks it. */
  readonly notWrite?: readonly (string | RegExp)[];
}

export function isNamedBy(
  patterns: readonly (string | RegExp)[] | undefined,
  { label, name }: Pick<Action, "label" | "name">,
): boolean {
  const matches = (pattern: string | RegExp): boolean =>
    [label, name].some((text) =>
      typeof pattern === "string" ? text.toLowerCase().includes(pattern.toLowerCase()) : text.search(pattern) >= 0,
    );
  return patterns?.some(matches) === true;
}

const keyOf = (item: Action | Field): string => `${familyOf(item)} ${item.label}`;
/** Shorter text turns up on a page by chance. */
const MIN_TELLING_LENGTH = 3;

export class Intents {
  readonly #declared: DeclaredIntents;
  readonly #allowsWrites: boolean;
  readonly #seenToWrite = new Map<string, Action | Field>();
  readonly #ofEditors = new Set<string>();

  constructor(declared: DeclaredIntents, allowsWrites: boolean) {
    this.#declared = declared;
    this.#allowsWrites = allowsWrites;
  }

  /** Before the action is taken. */
  of(item: Action | Field): Intent {
    const guessed = intentOf(item);
    if (guessed === "signs out" || (item.kind === "field" && !item.postBack)) return guessed;
    if (isNamedBy(this.#declared.isWrite, item) || this.wasSeenToWrite(item)) return "stores";
    return isWrite(guessed) && this.isDeclaredHarmless(item) ? "navigates" : guessed;
  }

  /** Once it has been taken, after `frames`, and has led to `view`. */
  ofStep(frames: readonly Frame[], item: Action | Field, view: View): Intent {
    const [intent, before] = [this.of(item), frames.at(-1)];
    if (intent !== "navigates" || !before || item.kind === "field" || isFrameworkCommand(item)) return intent;
    if (editorOpened(before.view, item, view)) return "edits";
    const editor = editorOffering(frames, item);
    if (!editor || this.isDeclaredHarmless(item)) return intent;
    const closings = typedIn(before).map((text) => closingOf(editor, text, view));
    return closings.includes("saved") ? "stores" : intent;
  }

  /** An editor's Save may have any name, and would overwrite a record before it could be seen to. */
  noteEditor(reading: View, opener: Action | Field, editing: View): void {
    if (this.#allowsWrites) return;
    for (const action of editorOpened(reading, opener, editing)?.actions ?? [])
      if (this.of(action) === "navigates" && !isLabelledAsLooking(action)) this.#ofEditors.add(keyOf(action));
  }

  maySaveEditor(item: Action | Field): boolean {
    return this.#ofEditors.size > 0 && this.#ofEditors.has(keyOf(item)) && !this.isDeclaredHarmless(item);
  }

  isDeclaredHarmless(item: Action | Field): boolean {
    return isNamedBy(this.#declared.notWrite, item);
  }

  wasSeenToWrite(item: Action | Field): boolean {
    return this.#seenToWrite.size > 0 && this.#seenToWrite.has(keyOf(item));
  }

  /** A line for each action that was taken as harmless and wrote, though writes are not allowed. */
  get givenUp(): { title: string; reason: string }[] {
    return (this.#allowsWrites ? [] : [...this.#seenToWrite.values()]).map(({ role, label, name }) => ({
      title: `${role} "${label || name}"`,
      reason: "it was seen to write, and was not taken again. Say which it is with --is-write or --not-write",
    }));
  }

  /** `changes` lead from the opening of `frames` to `fresh`, the page that was opened next. */
  learn(frames: readonly Frame[], fresh: View, changes: readonly Change[]): void {
    const [opening] = frames;
    if (!opening || changes.length === 0 || frames.some(({ item }) => item && isWrite(this.of(item)))) return;
    const shown = { earlier: opening.view, fresh, changes };
    for (const [at, { item, sent }] of frames.entries()) {
      if (!item || sent === "nothing" || isFrameworkCommand(item) || this.isDeclaredHarmless(item)) continue;
      const [before, after] = [frames[at - 1] as Frame, frames[at] as Frame];
      if (!this.#showsWrite(before, item, after, shown)) continue;
      this.#seenToWrite.set(keyOf(item), item);
      return;
    }
  }

  #showsWrite(before: Frame, item: Action | Field, after: Frame, { earlier, fresh, changes }: Shown): boolean {
    const typed = typedIn(before);
    const kept = changes
      .flatMap(({ added }) => added)
      .filter((line) => line.kind !== "look" && typed.some((text) => line.text.includes(text)));
    const tookText = typed.some((text) => countShown(after.view, text) > countShown(before.view, text));
    if (tookText && kept.some(({ node }) => isInExtraRow(node, fresh, earlier))) return true;
    if (saysItOnlyLooks(item) && after.intent !== "stores") return false;
    // A single value may as well be a static field. That is for users-isolated to weigh, if it may be written again.
    if (kept.length > 0 && (!this.#allowsWrites || after.intent === "stores")) return true;
    const gone = changes.flatMap(({ removed }) => removed).filter(({ text }) => countLines(fresh, text) === 0);
    return (
      isRowCommand(item, before.view) &&
      textBeside(item.node, before.view).some(
        ({ text }) => /\p{L}/u.test(text) && gone.some((line) => line.text === text),
      )
    );
  }
}

interface Shown {
  readonly earlier: View;
  readonly fresh: View;
  readonly changes: readonly Change[];
}

function typedIn({ screen }: Frame): string[] {
  const texts = [...screen.entered.values()].filter((value) => typeof value === "string");
  return texts.map((text) => text.trim().split("\n")[0] ?? "").filter(({ length }) => length >= MIN_TELLING_LENGTH);
}

/** The editor that the frames opened last, if the action is one of its own. */
export function editorOffering(frames: readonly Frame[], action: Action | Field): Editor | undefined {
  const at = frames.findLastIndex(({ intent }) => intent === "edits");
  const [reading, editing] = [frames[at - 1], frames[at]];
  const editor = reading && editing?.item && editorOpened(reading.view, editing.item, editing.view);
  return editor?.actions.some((offered) => isSameOffer(offered, action)) ? editor : undefined;
}
