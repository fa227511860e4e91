import type { Element } from "domhandler";
import type { Field, FieldValue } from "./model.js";
import type { PartialSettings } from "../wire/partial-settings.js";
import type { PageDocument } from "./read-document.js";
import type { Timers } from "../script/timers.js";
import type { Reply } from "../wire/transport.js";
import type { Expandos } from "../script/expandos.js";

/** What a tab shows at one moment: a document, and what the visitor and partial replies have changed in it since. */
export interface Screen {
  readonly url: string;
  readonly charset: string | undefined;
  readonly document: PageDocument;
  readonly entered: ReadonlyMap<Field, FieldValue>;
  /** The fields changed since the last postback. */
  readonly unsent: readonly Field[];
  /** Hidden fields that partial replies and the page's scripts have set, or with `undefined` removed. */
  readonly hidden: ReadonlyMap<string, string | undefined>;
  /** The timers that partial replies have started or stopped. */
  readonly timers: Timers;
  readonly partial: PartialSettings | undefined;
  readonly formAction: string | undefined;
  /** The settings of the validators that partial replies have rendered. */
  readonly expandos?: Expandos | undefined;
  /** The scripts that the latest partial reply brought. The client does not run them. */
  readonly partialScripts?: readonly string[];
  /** Set if the document is a real browser's live page. */
  readonly live?: {
    /** Whether a click has worked script since the page arrived. A postback need not keep what that opened. */
    readonly hasScriptState: boolean;
    /** Whether the latest step reached the server at all. */
    readonly madeRequest: boolean;
    /** The page as the server sent it. */
    readonly arrived: PageDocument;
  };
}

const NOTHING = new Map<never, never>();

export function screenOf(reply: Reply, document: PageDocument): Screen {
  const { url, charset } = reply;
  return {
    url,
    charset,
    document,
    entered: NOTHING,
    unsent: [],
    hidden: NOTHING,
    timers: NOTHING,
    partial: document.partial,
    formAction: document.form?.attribs.action,
  };
}

export function valueOf(screen: Screen, field: Field): FieldValue {
  return screen.entered.get(field) ?? field.initial;
}

export function sameFieldValue(left: FieldValue, right: FieldValue): boolean {
  return String(left) === String(right);
}

export function withInput(screen: Screen, field: Field, value: FieldValue): Screen {
  return { ...screen, entered: new Map(screen.entered).set(field, value), unsent: [...screen.unsent, field] };
}

/** The form's hidden fields as they stand now. */
export function hiddenFields(screen: Screen): Map<string, string> {
  const fields = new Map<string, string>();
  for (const { role, name, initial } of screen.document.fields)
    if (role === "hidden") fields.set(name, String(initial));
  for (const [name, value] of screen.hidden) {
    if (value === undefined) fields.delete(name);
    else fields.set(name, value);
  }
  return fields;
}

/** Mono pads state with zero bytes, which would hide growth until its buffer doubles. */
export function sizeOfState(screen: Screen): number {
  return [...hiddenFields(screen).values()].reduce((size, value) => size + value.replace(/A{12,}/g, "").length, 0);
}

/** The screen after a script has filled in hidden fields. It cannot fill in one that the form lacks. */
export function withHidden(screen: Screen, values: Readonly<Record<string, string>> | undefined): Screen {
  if (!values) return screen;
  const present = Object.entries(values).filter(([name]) =>
    screen.document.fields.some((field) => field.name === name),
  );
  return { ...screen, hidden: new Map([...screen.hidden, ...present]) };
}

/** Where an element's content starts and ends in the HTML. */
export function contentRange(html: string, element: Element): [start: number, end: number] {
  const afterElement = (element.endIndex ?? 0) + 1;
  const closing = html.lastIndexOf("</", afterElement - 1);
  const isClosed = html.slice(closing + 2, closing + 2 + element.name.length).toLowerCase() === element.name;
  const end = isClosed && closing > (element.lastChild?.endIndex ?? element.startIndex ?? 0) ? closing : afterElement;
  return [element.firstChild?.startIndex ?? end, end];
}
