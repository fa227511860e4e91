import type { AnyNode, Element } from "domhandler";
import type { DocumentCache } from "../dom/document-cache.js";
import { closest } from "../dom/dom.js";
import { excerpt } from "./error-page.js";
import { ServerError } from "./errors.js";
import type { Field, FieldValue } from "../dom/model.js";
import { type PartialSettings, readNames, readPanels } from "./partial-settings.js";
import { contentRange, type Screen } from "../dom/screen.js";
import { readTimers, type Timers } from "../script/timers.js";
import { expandosAfter } from "../script/expandos.js";

/** Microsoft's script removes these after each partial reply, before it adds the reply's own. */
const TRANSIENT_FIELDS = ["__VIEWSTATEENCRYPTED", "__VIEWSTATEFIELDCOUNT"];

export interface DeltaEntry {
  readonly type: string;
  readonly id: string;
  readonly content: string;
}

function malformed(problem: string): ServerError {
  return new ServerError(`The partial reply is malformed: ${problem}.`, 200, "malformed");
}

/** Splits a partial reply, `length|type|id|content|` over and over. Lengths count UTF-16 units. */
export function parseDelta(body: string): DeltaEntry[] {
  const entries: DeltaEntry[] = [];
  const header = /(\d+)\|([^|]*)\|([^|]*)\|/y;
  for (let at = 0; at < body.length;) {
    header.lastIndex = at;
    const [, length = "", type = "", id = ""] = header.exec(body) ?? [];
    if (length === "")
      throw malformed(
        `at character ${at} it has ${JSON.stringify(excerpt(body.slice(at), 40))} where an entry should begin`,
      );
    const end = header.lastIndex + Number(length);
    if (body[end] !== "|") throw malformed(`its ${type} entry is not ${length} characters long, as it claims`);
    entries.push({ type, id, content: body.slice(header.lastIndex, end) });
    at = end + 1;
  }
  if (entries.length === 0) throw malformed("it is empty");
  return entries;
}

/** The screen after a partial reply. What the visitor entered outside the replaced panels stays. */
export function applyDelta(screen: Screen, entries: readonly DeltaEntry[], documents: DocumentCache): Screen {
  const panels = new Map<Element, string>();
  for (const { type, id, content } of entries) {
    if (type !== "updatePanel") continue;
    const element = screen.document.elementsById.get(id);
    if (!element) throw malformed(`it updates the panel "${id}", which is not on the page`);
    panels.set(element, content);
  }
  const isReplaced: IsReplaced = (node) => closest(node.parent, (outer) => panels.has(outer)) !== undefined;
  const outermost = [...panels].filter(([element]) => !isReplaced(element));
  const document = documents.read(withContents(screen.document.html, outermost));
  return {
    ...screen,
    document,
    hidden: updateHidden(screen, entries, isReplaced),
    timers: updateTimers(screen, entries),
    entered: carryInput(screen, document.fields, isReplaced),
    unsent: [],
    expandos: expandosAfter(screen.expandos, entries),
    partialScripts: entries.flatMap(({ type, id, content }) =>
      type.startsWith("script") && id === "ScriptContentNoTags" ? content : [],
    ),
    partial: screen.partial && updateSettings(screen.partial, entries),
    formAction: entries.find(({ type }) => type === "formAction")?.content ?? screen.formAction,
  };
}

type IsReplaced = (node: AnyNode) => boolean;

function withContents(html: string, panels: readonly [Element, string][]): string {
  let [result, copied] = ["", 0];
  for (const [element, content] of panels.toSorted(([a], [b]) => (a.startIndex ?? 0) - (b.startIndex ?? 0))) {
    const [start, end] = contentRange(html, element);
    result += html.slice(copied, start) + content;
    copied = end;
  }
  return result + html.slice(copied);
}

function updateHidden(screen: Screen, entries: readonly DeltaEntry[], isReplaced: IsReplaced): Screen["hidden"] {
  const hidden = new Map(screen.hidden);
  // What script put in a field goes when the field's panel is rendered anew.
  for (const { name, node } of screen.document.fields) if (hidden.has(name) && isReplaced(node)) hidden.delete(name);
  if (screen.partial?.isMicrosoftScript && screen.partial.marksAsync)
    for (const name of TRANSIENT_FIELDS) hidden.set(name, undefined);
  for (const { type, id, content } of entries) if (type === "hiddenField") hidden.set(id, content);
  return hidden;
}

/** A timer in an updated panel is created anew. Any other is told its state in a data item, `[enabled,interval]`. */
function updateTimers(screen: Screen, entries: readonly DeltaEntry[]): Timers {
  const scripts = entries.filter(({ type }) => type.startsWith("script")).map(({ content }) => content);
  const timers = new Map([...screen.timers, ...readTimers(scripts)]);
  for (const { type, id, content } of entries) {
    const timer = type === "dataItemJson" && (timers.get(id) ?? screen.document.timers.get(id));
    if (timer) timers.set(id, { ...timer, isRunning: content.startsWith("[true") });
  }
  return timers;
}

function carryInput(screen: Screen, fields: readonly Field[], isReplaced: IsReplaced): Map<Field, FieldValue> {
  const entered = new Map<Field, FieldValue>();
  for (const [old, value] of screen.entered) {
    if (isReplaced(old.node)) continue;
    const field = fields.find(({ name, node }) => name === old.name && node.attribs.value === old.node.attribs.value);
    if (field) entered.set(field, value);
  }
  return entered;
}

/** A reply that opens with a version entry is from ASP.NET 4, and follows each name with a client id. */
function updateSettings(settings: PartialSettings, entries: readonly DeltaEntry[]): PartialSettings {
  const paired = entries[0]?.type === "#";
  const list = (type: string): string[] | undefined => entries.find((entry) => entry.type === type)?.content.split(",");
  const [panels, asyncSources, fullSources] = [
    list("updatePanelIDs"),
    list("asyncPostBackControlIDs"),
    list("postBackControlIDs"),
  ];
  return {
    ...settings,
    panels: panels ? readPanels(panels, paired) : settings.panels,
    asyncSources: asyncSources ? readNames(asyncSources, paired) : settings.asyncSources,
    fullSources: fullSources ? readNames(fullSources, paired) : settings.fullSources,
  };
}
