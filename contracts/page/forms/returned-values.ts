// What became of the values that a form was sent with, going by the same form when it is opened again.
import type { Field, FieldValue } from "../dom/model.js";
import type { Entry } from "./new-values.js";
import { kindOfInput } from "./page-forms.js";
import { looksFormatted } from "./typing.js";

export interface Returned {
  /** The field as it was before anything was entered, and as it is now. */
  readonly field: Field;
  readonly again: Field;
  readonly entered: FieldValue;
  /** "lost" is back at its old value, or empty. "altered" is anything else, which the page may have worked out. */
  readonly fate: "kept" | "lost" | "altered";
}

/** An option is known by its label, since its place may change. */
export function textOfValue({ choices }: Field, value: FieldValue): string {
  return typeof value === "object" ? value.map((index) => choices[index]?.label).join(", ") : String(value);
}

const essence = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
/** The numbers in it, in any order, without the zeros that formats add. */
const numbersIn = (text: string): string =>
  (text.match(/\d+/g) ?? []).map(Number).filter(Boolean).sort().join() || essence(text);

/** Text may be trimmed, put in capitals, reformatted, cut short or added to. */
function isTidied(typed: string, found: string): boolean {
  if (looksFormatted(typed)) return looksFormatted(found) && numbersIn(typed) === numbersIn(found);
  const [whole, part] = [essence(typed), essence(found)];
  return part.includes(whole) || (part.length > 2 && whole.startsWith(part));
}

/** Fields that the form no longer has are left out. */
export function returnedIn(fields: readonly Field[], entries: readonly Entry[]): Returned[] {
  return entries.flatMap(([field, entered]) => {
    const again =
      fields.find(({ name }) => name === field.name) ??
      fields.find((other) => kindOfInput(other) === kindOfInput(field));
    if (again?.role !== field.role) return [];
    const [old, sent] = [textOfValue(field, field.initial), textOfValue(field, entered)];
    const found = textOfValue(again, again.initial);
    const isKept = typeof entered === "string" ? found !== old && isTidied(sent, found) : found === sent;
    return { field, again, entered, fate: isKept ? "kept" : found === old || found === "" ? "lost" : "altered" };
  });
}

/** A text that is missing from its own box, with the box that has it. */
export function misplacedIn(returned: readonly Returned[]): [from: Returned, to: Returned] | undefined {
  const boxes = returned.filter(({ entered, fate }) => typeof entered === "string" && fate !== "kept");
  const holds = (to: Returned, { entered }: Returned): boolean =>
    to.fate === "altered" && essence(String(to.again.initial)) === essence(String(entered));
  for (const from of boxes) {
    const to = boxes.find((other) => holds(other, from));
    // The two ends of a range may be put in order.
    if (to && !(holds(from, to) && looksFormatted(String(from.entered)))) return [from, to];
  }
  return undefined;
}

/** Whether the field is a box that came with text in it. */
export const hasText = ({ initial }: Field): boolean => typeof initial === "string" && initial.trim() !== "";
