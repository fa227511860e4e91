// Works out what to enter so that a form's validators pass.
import type { Action, Field, FieldValue } from "../dom/model.js";
import { sameFieldValue, type Screen, valueOf, withInput } from "../dom/screen.js";
import { type Check, checksFor, checksOn, passes } from "./validation.js";
import { valuesToTry } from "./form-values.js";

export interface Filling {
  /** The fields that may be changed. */
  readonly open: readonly Field[];
  readonly seed: number;
  /** Whether to fill the empty fields that no validator asks for, too. */
  readonly everything: boolean;
  /** What the server has been seen to want in a field. */
  preferred(field: Field): FieldValue | undefined;
}

const MAX_FILLED = 60;

export function isEditable(field: Field): boolean {
  return !field.disabled && !field.readOnly && field.role !== "file input" && field.name !== "";
}

/** The entries after which the action's checks pass, as far as values for that can be found. */
export function entriesFor(start: Screen, action: Action, filling: Filling): [Field, FieldValue][] {
  const checks = checksFor(start, action);
  const { open, everything } = filling;
  let screen = start;
  const settle = (field: Field, among: readonly Check[]): boolean => {
    const value = open.includes(field) ? firstPassing(screen, field, among, filling) : undefined;
    if (value !== undefined) screen = withInput(screen, field, value);
    return value !== undefined;
  };
  const own = (field: Field): Check[] => checks.filter((check) => check.field === field);

  for (const field of everything ? open.slice(0, MAX_FILLED) : []) {
    const wanted = filling.preferred(field);
    const isWanting = wanted === undefined ? isBlank(screen, field) : !sameFieldValue(wanted, valueOf(screen, field));
    if (isWanting && (!field.postBack || wanted !== undefined)) settle(field, own(field));
  }
  // Filling one field can break a comparison in another, which a later round mends.
  for (const check of [...checks, ...checks, ...checks]) {
    if (passes(screen, check) || settle(check.field, own(check.field))) continue;
    // No value suits the field that this one is compared with, so that field has to follow.
    const other = comparedField(check);
    if (other) settle(other, [...own(other), check]);
    else
      settle(
        check.field,
        own(check.field).filter((one) => !comparedField(one)),
      );
  }
  return open
    .filter((field) => !sameFieldValue(valueOf(screen, field), valueOf(start, field)))
    .map((field) => [field, valueOf(screen, field)]);
}

export function comparedField({ rule }: Check): Field | undefined {
  return rule?.kind === "compare" && typeof rule.to === "object" ? rule.to : undefined;
}

/** A new value that the field's own checks accept, if it has any. */
export function validValue(screen: Screen, field: Field): FieldValue | undefined {
  const checks = checksOn(screen, field);
  return checks.length === 0 ? undefined : firstPassing(screen, field, checks, { seed: 1, preferred: () => undefined });
}

function firstPassing(
  screen: Screen,
  field: Field,
  checks: readonly Check[],
  { seed, preferred }: Pick<Filling, "seed" | "preferred">,
): FieldValue | undefined {
  const fits = (value: FieldValue): boolean => {
    if (value === "" || sameFieldValue(value, valueOf(screen, field))) return false;
    const entered = withInput(screen, field, value);
    return checks.every((check) => passes(entered, check));
  };
  const wanted = preferred(field) ?? repeatedPassword(screen, field);
  if (wanted !== undefined && fits(wanted)) return wanted;
  for (const value of valuesToTry(screen, field, checks, seed)) if (fits(value)) return value;
  return undefined;
}

/** A password box that follows another most likely confirms it. */
function repeatedPassword(screen: Screen, field: Field): FieldValue | undefined {
  const boxes = screen.document.fields.filter(({ role }) => role === "password box");
  const earlier = boxes[boxes.indexOf(field) - 1];
  return earlier && valueOf(screen, earlier);
}

/** A tick box is never blank: to leave it is an answer. */
export function isBlank(screen: Screen, field: Field): boolean {
  const value = valueOf(screen, field);
  return typeof value === "object" ? value.every((index) => field.choices[index]?.value === "") : value === "";
}
