// Decides, as a browser would, whether the form may be sent.
import { brokenConstraint, checksConstraints, isConstrained } from "./constraints.js";
import type { Action, Field, FieldValue } from "../dom/model.js";
import { findMatch } from "./patterns.js";
import { type Screen, valueOf, withInput } from "../dom/screen.js";
import { type Format, parseAs } from "./validator-values.js";
import { type Rule, validatorsOn, validatorsRunBy } from "./validators.js";

/** What a browser demands of one field: a validator's rule, or else the field's own HTML constraints. */
export interface Check {
  readonly field: Field;
  readonly rule: Rule | undefined;
  readonly message: string;
}

/** What stands between a click on the action and the server. */
export function checksFor(screen: Screen, action: Action): Check[] {
  const constrained = checksConstraints(screen, action) ? screen.document.fields.filter(isConstrained) : [];
  return [...validatorsRunBy(screen, action.node).filter(hasField), ...constrained.map(constraintsOf)];
}

/** What any action may demand of the field. */
export function checksOn(screen: Screen, field: Field): Check[] {
  const own = validatorsOn(screen).filter((validator) => validator.enabled && validator.field === field);
  return [...own.filter(hasField), ...(isConstrained(field) ? [constraintsOf(field)] : [])];
}

const hasField = <T extends { readonly field: Field | undefined }>(one: T): one is T & { readonly field: Field } =>
  one.field !== undefined;
const constraintsOf = (field: Field): Check => ({ field, rule: undefined, message: "" });

/** The first check that stops a click on the action. */
export function stopsClick(screen: Screen, action: Action): Check | undefined {
  return checksFor(screen, action).find((check) => !passes(screen, check));
}

/** Whether validators stop the postback that the field would make by itself on taking the value. */
export function stopsChange(screen: Screen, field: Field, value: FieldValue): boolean {
  const touched = (field.role === "radio group" && typeof value === "object" && field.choices[value[0] ?? 0]) || field;
  const checks = touched.postBack ? validatorsRunBy(screen, touched.node).filter(hasField) : [];
  return checks.some((check) => !passes(withInput(screen, field, value), check));
}

export function passes(screen: Screen, { field, rule }: Check): boolean {
  if (!rule) return brokenConstraint(field, valueOf(screen, field)) === undefined;
  const text = validatedText(screen, field);
  if (rule.kind === "required") return text.trim() !== rule.initial.trim();
  if (text.trim() === "") return true;
  switch (rule.kind) {
    case "range":
      return (
        compares(rule.format, text, "GreaterThanEqual", rule.min) &&
        compares(rule.format, text, "LessThanEqual", rule.max)
      );
    case "compare":
      return compares(rule.format, text, rule.operator, comparedText(screen, rule.to));
    case "pattern":
      // The first match must be the whole text. An expression that only .NET can compile leaves it to the server.
      return [text, undefined].includes(findMatch(rule.pattern, "", text) as string | undefined);
    case "custom":
      return true;
  }
}

export function comparedText(screen: Screen, to: Field | string): string {
  return typeof to === "string" ? to : validatedText(screen, to);
}

/** A check box gives its value whether or not it is ticked. */
function validatedText(screen: Screen, field: Field): string {
  const value = valueOf(screen, field);
  if (typeof value === "boolean") return field.node.attribs.value ?? "on";
  return typeof value === "string" ? value : (field.choices[value[0] ?? -1]?.value ?? "");
}

/** Text of the wrong type fails, but anything passes against a bound of the wrong type. */
function compares(format: Format, text: string, operator: string, bound: string): boolean {
  const [left, right] = [parseAs(format, text), parseAs(format, bound)];
  if (left === undefined) return false;
  if (operator === "DataTypeCheck" || right === undefined) return true;
  if (left === right) return operator === "Equal" || operator.endsWith("ThanEqual");
  return operator === "NotEqual" || operator.startsWith(left < right ? "LessThan" : "GreaterThan");
}
