import { deletes, intentOf } from "../../page/actions/intent.js";
import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue, valueOf } from "../../page/dom/screen.js";
import { validValue } from "../../page/forms/forms.js";
import { fitted, sampleText, takesAnyText } from "../../page/forms/typing.js";
import { nameInAnyRow, withoutNumbers } from "../../page/identity/families.js";
import { ACTION_WORDS } from "../../page/words.js";
import { Frame } from "../visit/frame.js";
import type { GivenValues } from "../visit/given-values.js";
import { type Move, type Step, stepFor, type StepKind } from "../visit/steps.js";

/**
 * Moves that do the same kind of thing, such as the Edit links of all rows. Choosing a group first keeps fifty rows
 * from drowning one pager.
 */
export interface MoveGroup {
  readonly key: string;
  readonly kind: StepKind;
  readonly members: readonly Move[];
}

/** With more different labels than this on otherwise alike actions, the labels are data. */
const MAX_COMMAND_LABELS = 4;

export const SEPARATORS = `a,b|c;d:e (100% "é"`;

/** What the page offers now. */
export function movesOn(frame: Frame, permits: (item: Action | Field) => boolean, given?: GivenValues): MoveGroup[] {
  const groups = new Map<string, { key: string; kind: StepKind; members: Move[] }>();
  const offer = (kind: StepKind, what: string, move: Move): void => {
    const key = `${kind} ${what}`;
    if (!groups.has(key)) groups.set(key, { key, kind, members: [] });
    groups.get(key)?.members.push(move);
  };
  for (const [item, key] of keyActions(frame.view.actions.filter(permits))) offer("click", key, { item });
  for (const item of frame.view.fields) {
    if (item.disabled || item.readOnly || item.role === "file input" || !permits(item)) continue;
    const current = valueOf(frame.screen, item);
    // The boxes of one row have automatic names that differ only in their digits, but they are not alike.
    const what = typeof current === "string" ? nameInAnyRow(item.name) : withoutNumbers(item.name);
    for (const value of valuesFor(frame, item, current, given?.for(item))) {
      const kind =
        typeof value === "string" ? (value === "" ? "clear" : "type") : typeof value === "boolean" ? "tick" : "choose";
      if (!sameFieldValue(value, current)) offer(kind, `${what}${value === false ? " off" : ""}`, { item, value });
    }
  }
  return [...groups.values()];
}

/** Whether the move deletes data, or tells the next click to. */
export function isDelete({ item, value }: Move): boolean {
  if (item.kind === "action" || typeof value === "boolean") return deletes(item);
  return typeof value === "object" && value.some((at) => deletes({ ...item, label: item.choices[at]?.label ?? "" }));
}

export function withoutDeletes(groups: readonly MoveGroup[]): MoveGroup[] {
  return groups
    .map((group) => ({ ...group, members: group.members.filter((move) => !isDelete(move)) }))
    .filter(({ members }) => members.length > 0);
}

function keyActions(actions: readonly Action[]): [Action, string][] {
  const family = (action: Action): string =>
    `${withoutNumbers(action.name)} ${withoutNumbers(action.postBack?.argument ?? "")}`;
  const labels = new Map<string, Map<string, number>>();
  for (const action of actions) {
    const counts = labels.get(family(action)) ?? new Map<string, number>();
    labels.set(
      family(action),
      counts.set(withoutNumbers(action.label), (counts.get(withoutNumbers(action.label)) ?? 0) + 1),
    );
  }
  return actions.map((action) => {
    const label = withoutNumbers(action.label);
    const counts = labels.get(family(action)) as Map<string, number>;
    const isCommand =
      counts.size <= MAX_COMMAND_LABELS ||
      counts.get(label) !== 1 ||
      intentOf(action) !== "navigates" ||
      ACTION_WORDS.movesAbout.test(label);
    return [action, `${family(action)} ${isCommand ? label : ""}`];
  });
}

function valuesFor({ screen }: Frame, field: Field, current: FieldValue, given?: FieldValue): FieldValue[] {
  if (typeof current === "boolean") return [!current];
  if (typeof current === "string") {
    if (given !== undefined && given !== current) return [...new Set([given, ""])];
    const sample = sampleText(field, current);
    return [...new Set([validValue(screen, field) ?? sample, sample]), ""];
  }
  const open = field.choices.flatMap(({ disabled }, index) => (disabled ? [] : [index]));
  if (!field.multiple) return open.map((index) => [index]);
  const toggled = open.map((index) => open.filter((other) => (other === index) !== current.includes(other)));
  return [...toggled, current.length > 0 ? [] : open.slice(0, 2)];
}

/**
 * Types, in each kind of box that takes it, text with the characters that careless code joins, splits or escapes with.
 */
export function awkwardTyping(frame: Frame, groups: readonly MoveGroup[]): Step[] {
  const boxes = groups.flatMap(({ kind, members: [first] }) =>
    kind === "type" && first?.item.kind === "field" ? [first.item] : [],
  );
  return boxes.filter(takesAnyText).map((item) => stepFor(frame, { item, value: fitted(item, SEPARATORS) }));
}

/** Fills every empty box, to get past validators. */
export function fillEverything(frame: Frame, groups: readonly MoveGroup[]): Step[] {
  const moves = groups.flatMap(({ kind, members }) =>
    kind === "type" ? members.filter((move, at) => move.item !== members[at - 1]?.item) : [],
  );
  const empty = moves.filter(
    ({ item }) => item.kind === "field" && !item.postBack && valueOf(frame.screen, item) === "",
  );
  return empty.length > 1 ? empty.slice(0, 30).map((move) => stepFor(frame, move)) : [];
}
