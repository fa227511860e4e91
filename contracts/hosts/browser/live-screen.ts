import type { DocumentCache } from "../../page/dom/document-cache.js";
import { numberOf } from "../../page/dom/live-marks.js";
import type { Field, FieldValue } from "../../page/dom/model.js";
import { sameFieldValue, type Screen } from "../../page/dom/screen.js";
import type { ChangedInput, Snapshot } from "./page/snapshot.js";

/** The page as the browser has it now. `arrived` is the same page as the server sent it. */
export function liveScreen(
  arrived: Screen,
  { html, entries }: Snapshot,
  documents: DocumentCache,
  live: Omit<NonNullable<Screen["live"]>, "arrived">,
): Screen {
  const document = documents.read(html);
  const byNumber = new Map(entries.map((entry) => [entry.at, entry]));
  const entered = new Map<Field, FieldValue>();
  const unsent: Field[] = [];
  for (const field of byNumber.size > 0 ? document.inputs : []) {
    const entry = entryFor(field, byNumber);
    if (entry && !sameFieldValue(entry.value, field.initial)) entered.set(field, entry.value);
    if (entry?.isUnsent) unsent.push(field);
  }
  const { partial = arrived.partial, form } = document;
  return {
    ...arrived,
    document,
    entered,
    unsent,
    partial,
    formAction: form?.attribs.action,
    live: { ...live, arrived: arrived.document },
  };
}

function entryFor(
  field: Field,
  entries: ReadonlyMap<number | undefined, ChangedInput>,
): Omit<ChangedInput, "at"> | undefined {
  if (field.role !== "radio group") return entries.get(numberOf(field.node));
  const buttons = field.choices.map(({ node }) => entries.get(numberOf(node)));
  if (!buttons.some(Boolean)) return undefined;
  const initial = field.initial as readonly number[];
  return {
    value: buttons.flatMap((button, at) => ((button?.value ?? initial.includes(at)) ? at : [])),
    isUnsent: buttons.some((button) => button?.isUnsent),
  };
}
