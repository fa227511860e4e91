// Tells from a reply whether the server's own validation turned a form down, and over which fields.
import type { AnyNode, Element } from "domhandler";
import { closest, placeOf, shownText } from "../dom/dom.js";
import type { Field } from "../dom/model.js";
import { type Screen, valueOf } from "../dom/screen.js";
import { validatorsOn } from "./validators.js";
import type { Line, View } from "../dom/view.js";
import { TEXT_WORDS } from "../words.js";

export interface Complaint {
  readonly text: string;
  /** The name of the field that it is about, if that can be told. */
  readonly field: string | undefined;
  /** The same for the same words in the same place. */
  readonly key: string;
}

interface Page {
  readonly screen: Screen;
  readonly view: View;
}

const RED = /^(?:red|darkred|maroon|#[c-f]00|#[c-f][\da-f]0000)$/i;
const MAX_MARKED_DEPTH = 4;

/** Nothing, if the form got past. `known` has the texts and keys of earlier complaints, which may still show. */
export function complaintsIn(before: Page, after: Page, known: ReadonlySet<string> = new Set()): Complaint[] {
  const failed = validatorsOn(after.screen).filter(({ failedOnServer }) => failedOnServer);
  if (failed.length > 0) return failed.map(({ message, field }) => ({ text: message, field: field?.name, key: "" }));
  if (!isSameForm(before, after)) return [];

  const isNew = newIn(before.view, after.view);
  const complaints: Complaint[] = [];
  let hasOtherNews = false;
  let beside: Field | undefined;
  for (const line of after.view.lines) {
    if (line.kind === "field") beside = after.view.fields.find(({ node }) => node === line.node);
    else if (line.kind === "action") beside = undefined;
    if (line.kind !== "text" && !isErrorIcon(line)) continue;
    const isKnown = known.has(messageOf(line)) && known.has(keyOf(line));
    if (!isKnown && !isNew(line)) continue;
    const isAtField = beside !== undefined && standsAfter(line, beside) && (isKnown || wasEmpty(line, before));
    const field = isAtField ? beside : namedIn(line.text, after.view);
    if (isAtField || isErrorIcon(line) || isMarkedAsError(line.node))
      complaints.push({ text: messageOf(line), field: field?.name, key: keyOf(line) });
    else hasOtherNews = true;
  }
  // Old pages say "Saved" in red as well.
  return hasOtherNews && complaints.every(({ field }) => field === undefined) ? [] : complaints;
}

const keyOf = ({ node, text }: Line): string => `${placeOf(node)} ${text}`;

/** A validator may show an image in place of text. */
function isErrorIcon({ kind, node }: Line): boolean {
  if (kind !== "image") return false;
  const file = (node as Element).attribs.src?.split("/").at(-1) ?? "";
  return isMarkedAsError(node) || TEXT_WORDS.errorIcon.test(file);
}

function messageOf({ kind, node, text }: Line): string {
  if (kind !== "image") return text;
  const { title, alt } = (node as Element).attribs;
  return title || (node.parent as Element).attribs?.title || alt || text;
}

/** A form that was turned down comes back with what was typed in it. */
function isSameForm(before: Page, after: Page): boolean {
  const returned = new Map(after.view.fields.map((field) => [field.name, valueOf(after.screen, field)]));
  const isBack = (field: Field): boolean =>
    returned.get(field.name) === ""
      ? field.role === "password box" || String(valueOf(before.screen, field)).trim() === ""
      : returned.has(field.name);
  return before.view.fields.length > 0 && before.view.fields.every(isBack);
}

/** A validator's star may join the stars that mark required fields. */
function newIn(before: View, after: View): (line: Line) => boolean {
  const gained = new Map<string, number>();
  for (const { text } of after.lines) gained.set(text, (gained.get(text) ?? 0) + 1);
  for (const { text } of before.lines) gained.set(text, (gained.get(text) ?? 0) - 1);
  return (line) =>
    (gained.get(line.text) ?? 0) > 0 &&
    !before.lines.some((old) => old.text === line.text && keyOf(old) === keyOf(line));
}

/** Text that takes the place of other text, such as a row's total, is a result. */
function wasEmpty({ node }: Line, { screen }: Page): boolean {
  const id = closest(node, ({ name }) => name === "span")?.attribs.id;
  const earlier = id === undefined ? undefined : screen.document.elementsById.get(id);
  return earlier === undefined || shownText(earlier) === "";
}

function isMarkedAsError(node: AnyNode): boolean {
  let element = node.parent as Element | null;
  for (let depth = 0; element?.attribs && depth < MAX_MARKED_DEPTH; depth++) {
    const { class: classes = "", id = "", style = "", color } = element.attribs;
    const colour = color ?? /(?:^|;)\s*color\s*:\s*([^;\s]+)/i.exec(style)?.[1] ?? "";
    const marks = depth < 2 ? `${classes} ${id.slice(id.lastIndexOf("_") + 1)}` : classes;
    if (RED.test(colour) || TEXT_WORDS.errorMarkup.test(marks)) return true;
    element = element.parent as Element | null;
  }
  return false;
}

/** A validator renders as a span, which authors put right after its field: in the same block, or the same row. */
function standsAfter({ node }: Line, field: Field): boolean {
  const span = closest(node, ({ name }) => name === "span");
  if (!span) return false;
  const rowOf = (inner: AnyNode): Element | undefined => closest(inner, ({ name }) => name === "tr");
  const isNear = (rowOf(span) !== undefined && rowOf(span) === rowOf(field.node)) || span.parent === field.node.parent;
  return isNear || (isMarkedAsError(node) && closest(field.node, (element) => element === span.parent) !== undefined);
}

function namedIn(text: string, { fields }: View): Field | undefined {
  const wordsFor = ({ label, name }: Field): string[] =>
    [label.replace(/[\s:*]+$/, ""), name.slice(name.lastIndexOf("$") + 1).replace(/^(?:txt|tb|ddl)/, "")]
      .map((word) => word.toLowerCase())
      .filter((word) => word.length > 2);
  return fields.find((field) => wordsFor(field).some((word) => text.toLowerCase().includes(word)));
}

/** Values that a complaint gives away in any language: an example, a bound or a length. */
export function hintsIn(text: string): string[] {
  const tokens = text.match(/[\w@][\w@.:/+-]*/g)?.map((token) => token.replace(/[.:]+$/, "")) ?? [];
  const examples = tokens.filter((token) => /[\d@]/.test(token) && !/^\d+$/.test(token));
  const numbers = text.match(/\d+/g)?.slice(0, 2) ?? [];
  const lengths = numbers.map(Number).filter((length) => length > 1 && length <= 200);
  return [
    ...examples,
    ...numbers.slice(0, 1).flatMap((number) => [String(Number(number) + 1), number]),
    ...lengths.slice(0, 1).flatMap((length) => ["".padEnd(length, "1234567890"), "Ma7!".padEnd(length, "ngo")]),
  ];
}
