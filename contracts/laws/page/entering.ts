// Enters values, and sees what a postback makes of them.
import {
  collapseSpace,
  type EnterStep,
  type Entry,
  type Field,
  type FieldValue,
  isEditable,
  resolveTarget,
  type Returned,
  returnedIn,
  sameFieldValue,
  type Screen,
  valueOf,
  type View,
  type Violation,
  Visit,
} from "../kit.js";
import { describeInputs } from "../support/pages.js";

export interface LostInput extends Violation {
  /** Not set where the values were lost through another input's postback. */
  readonly entry?: {
    readonly step: EnterStep;
    /** The page on which the value was entered, and the field there. */
    readonly screen: Screen;
    readonly field: Field;
  };
  /** The field has just kept another value, and this was its own one, put back. */
  readonly isPutBack?: boolean;
}

/** Takes the step and posts it. `before` is the value that it replaces. */
export async function enterAndLook(visit: Visit, step: EnterStep, before: FieldValue): Promise<LostInput | undefined> {
  const { screen } = visit.last;
  const { item: field, sent } = await visit.take(step);
  const again = fieldFor(await visit.sendInput(), step);
  // The page may rightly move on, or offer other options, in answer to the input.
  if (!again || field?.kind !== "field" || again.name !== field.name) return undefined;
  if (again.choices.length < field.choices.length || showsSameOptions(field, step.value, again)) return undefined;
  const found = valueOf(visit.last.screen, again);
  if (!isLost(before, step.value, found)) return undefined;
  if (sent !== "nothing" && again.initial === "" && tookText(visit.view, String(step.value))) return undefined;
  const inputs = [{ field, entered: step.value, again: { ...again, initial: found } }];
  return { visit, entry: { step, screen, field }, ...describeInputs(inputs) };
}

/** The step's field, on the visit's last page. */
export function fieldFor({ view }: Visit, { on }: EnterStep): Field | undefined {
  const item = resolveTarget(view, on);
  return item?.kind === "field" ? item : undefined;
}

export function canPutBack(field: Field, original: FieldValue): boolean {
  if (field.disabled || field.readOnly || sameFieldValue(field.initial, original)) return false;
  if (typeof original !== "object") return true;
  return (
    (field.multiple || original.length === 1) && original.every((index) => field.choices[index]?.disabled === false)
  );
}

/** What became of the other inputs when the last step's posted back. Those that depend on it are left out. */
export function otherInputs({ previous, last }: Visit): Returned[] {
  const optionsOf = ({ choices }: Field): string => choices.map(({ label }) => label).join();
  const sent = previous.view.fields
    .filter((field) => field !== last.item && field.role !== "password box")
    .map((field): Entry => [field, previous.screen.entered.get(field) ?? field.initial]);
  return returnedIn(last.view.fields, sent).filter(
    ({ field, again }) => isEditable(again) && optionsOf(field) === optionsOf(again),
  );
}

/** A page may tidy text, by trimming or reformatting it. It is lost when it is gone or has reverted. */
function isLost(before: FieldValue, entered: FieldValue, found: FieldValue): boolean {
  if (sameFieldValue(entered, found)) return false;
  if (typeof entered !== "string" || typeof found !== "string") return true;
  const tidy = (text: string): string => text.replace(/\s+/g, "").toLowerCase();
  return tidy(entered) !== tidy(found) && (entered === "" || found === "" || found === before);
}

/** An option may have moved in a list that grew. And of two that are alike in all, no one can tell which is chosen. */
function showsSameOptions(entered: Field, value: FieldValue, { initial, choices }: Field): boolean {
  if (typeof value !== "object" || typeof initial !== "object") return false;
  const parts = choices.length > entered.choices.length ? (["label"] as const) : (["label", "value"] as const);
  return parts.every(
    (part) => value.map((at) => entered.choices[at]?.[part]).join() === initial.map((at) => choices[at]?.[part]).join(),
  );
}

/** A box that posts by itself may be emptied on purpose, as a scanner's is, once its text shows elsewhere. */
function tookText({ lines }: View, text: string): boolean {
  return text.trim() !== "" && lines.some((line) => line.kind === "text" && line.text.includes(collapseSpace(text)));
}
