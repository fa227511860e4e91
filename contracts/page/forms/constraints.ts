// The constraints that a browser checks by itself when a submit button is clicked.
import type { Action, Field, FieldValue } from "../dom/model.js";
import { typeOf } from "../dom/read-actions.js";
import { findMatch } from "./patterns.js";
import type { Screen } from "../dom/screen.js";

const CONSTRAINTS = ["required", "pattern", "min", "max", "minlength"];
const SHAPES: ReadonlyMap<string, RegExp> = new Map([
  ["email", /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d](?:[a-z\d-]*[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]*[a-z\d])?)*$/i],
  ["url", /^[a-z][a-z\d+.-]*:\S/i],
  ["number", /^-?(?:\d+|\d*\.\d+)(?:e[-+]?\d+)?$/i],
  ["date", /^\d{4,}-\d\d-\d\d$/],
  ["month", /^\d{4,}-\d\d$/],
  ["week", /^\d{4,}-W\d\d$/],
  ["time", /^\d\d:\d\d(?::[\d.]+)?$/],
  ["datetime-local", /^\d{4,}-\d\d-\d\d[T ]\d\d:\d\d(?::[\d.]+)?$/],
]);
const TEXTUAL = new Set(["email", "url"]);

/** A form that script submits is not checked. */
export function checksConstraints({ document }: Screen, { submits, postBack, node }: Action): boolean {
  const isWaived = document.form?.attribs.novalidate !== undefined || node.attribs.formnovalidate !== undefined;
  return submits && !postBack && !isWaived;
}

export function isConstrained(field: Field): boolean {
  if (field.disabled || field.readOnly || field.role === "hidden") return false;
  const hasOne = CONSTRAINTS.some((name) => field.node.attribs[name] !== undefined);
  return hasOne || isRequired(field) || SHAPES.has(typeOf(field.node));
}

function isRequired({ node, choices }: Field): boolean {
  return [node, ...choices.map((choice) => choice.node)].some(({ attribs }) => attribs.required !== undefined);
}

/** The name of the attribute that the value goes against. */
export function brokenConstraint(field: Field, value: FieldValue): string | undefined {
  if (isMissing(field, value)) return isRequired(field) ? "required" : undefined;
  if (typeof value !== "string") return undefined;
  const { pattern, minlength, multiple } = field.node.attribs;
  const type = typeOf(field.node);
  const shape = SHAPES.get(type);
  const parts = (type === "email" && multiple !== undefined ? value.split(",") : [value]).map((part) =>
    TEXTUAL.has(type) ? part.trim() : part,
  );
  if (shape && !TEXTUAL.has(type)) {
    // A browser empties a box in which the server put something else.
    if (!shape.test(value) && value === field.initial) return isRequired(field) ? "required" : undefined;
    return shape.test(value) ? brokenBound(field, value) : "type";
  }
  if (shape && !parts.every((part) => shape.test(part))) return "type";
  if (pattern !== undefined && field.role !== "text area" && !parts.every((part) => matches(pattern, part)))
    return "pattern";
  return value !== field.initial && value.length < Number(minlength) ? "minlength" : undefined;
}

/** Only the first option of a drop-down can be its placeholder. */
function isMissing({ role, choices }: Field, value: FieldValue): boolean {
  if (typeof value !== "object") return value === "" || value === false;
  return value.length === 0 || (role === "drop-down" && value[0] === 0 && choices[0]?.value === "");
}

/** Dates and times are written so that they order as text. */
function brokenBound({ node, initial }: Field, value: string): string | undefined {
  const { min, max, step } = node.attribs;
  const isNumber = typeOf(node) === "number";
  const isBelow = (left: string, right: string): boolean => (isNumber ? Number(left) < Number(right) : left < right);
  const isBound = (bound: string | undefined): bound is string => SHAPES.get(typeOf(node))?.test(bound ?? "") === true;
  if (isBound(min) && isBelow(value, min)) return "min";
  if (isBound(max) && isBelow(max, value)) return "max";
  if (!isNumber || step?.toLowerCase() === "any") return undefined;
  const steps = (Number(value) - (Number(isBound(min) ? min : initial) || 0)) / (Number(step) > 0 ? Number(step) : 1);
  return Math.abs(steps - Math.round(steps)) > 1e-7 ? "step" : undefined;
}

/** A browser ignores a pattern that it cannot compile. */
function matches(pattern: string, text: string): boolean {
  return findMatch(`^(?:${pattern})$`, "v", text) !== null;
}
