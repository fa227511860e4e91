// What a user's law is shown of a frame. It is the same in every hosting, and holds nothing live.
import { describeValue } from "../../define/factory.js";
import { UsageError } from "../../define/outcomes.js";
import { cellsOf, type PageReader, shownValue, withReader } from "../../page/dom/reader.js";
import { readListings } from "../../page/rows/read.js";
import {
  closest,
  contentRange,
  type Field,
  Frame,
  HOSTING_PREFIXES,
  type Observation,
  OTHER_GROUP,
  OTHER_REGION,
  type Screen,
  shownText,
  viewOf,
  Visit,
  visitorsEvents,
} from "../kit.js";

/** A page at one moment. */
export interface PageSnapshot extends PageReader {
  /** The tables, lists and runs of cards that the kit finds, without their headers, footers and pagers. */
  readonly listings: readonly { readonly headings: readonly string[]; readonly rows: readonly (readonly string[])[] }[];
  /** Of a control: the events that it raised in answer to the last step. */
  readonly events: readonly { readonly name: string; readonly args: unknown }[];
  /** Of a control: a value that the law names in `properties`, as it was at the end of the latest request. */
  property(name: string): unknown;
}

/** Something that the visitor did on the page. */
export interface PageStep {
  /** "wait" is for a timer of the page, and "idle" is a postback with no cause. */
  readonly do: "click" | "type" | "choose" | "tick" | "untick" | "wait" | "idle";
  /** Of the button, link or field. It is "" if there is none. */
  readonly label: string;
  readonly name: string;
  /** What was entered, as `page.value` gives it. */
  readonly value?: string | boolean | readonly string[];
  /** The cells of the table row, or the text of the list item, in which it was done. */
  readonly row?: readonly string[];
  /** Whether the server answered with a page. */
  readonly posted: boolean;
}

const plainName = (name: string): string => name.replace(HOSTING_PREFIXES, "");

/** `onRead` is called whenever the snapshot is asked for something. */
export function snapshotOf(visit: Visit, at: number, onRead: () => void = () => {}): PageSnapshot {
  const frame = visit.frames[at] as Frame;
  let screen: Screen | undefined;
  const current = (): Screen => (onRead(), (screen ??= withoutHosting(visit, frame.screen)));
  const lookInside = (what: string): void => {
    onRead();
    if (!visit.run.host.has.insideView)
      throw new UsageError(`A law asks for ${what}, which a page on a server does not show.`);
  };
  const snapshot = withReader(current, {
    get listings() {
      return readListings(viewOf(current())).map(({ columns, rows }) => ({
        headings: columns.map(({ heading }) => heading),
        rows: rows.map(({ cells }) => [...cells]),
      }));
    },
    get events() {
      lookInside("page.events");
      return visitorsEvents(frame.seen).flatMap(({ isSubject, name, args }) => (isSubject ? { name, args } : []));
    },
    property(name: string) {
      lookInside(`page.property("${name}")`);
      return propertyIn(visit.frames.slice(0, at + 1).findLast(({ seen }) => seen)?.seen, name);
    },
  });
  // Otherwise printing a control's snapshot, or spreading a page's, would ask for what may not be there.
  return Object.freeze(Object.defineProperty(snapshot, "events", { enumerable: false }));
}

/** For a frame whose step stayed on the page. */
export function stepOf({ step, item, sent }: Frame): PageStep {
  const row = item && closest(item.node, ({ name }) => name === "tr" || name === "li");
  const common = {
    label: item?.label ?? "",
    name: plainName(item?.name ?? ""),
    ...(row && { row: row.name === "tr" ? cellsOf(row) : [shownText(row)] }),
    posted: sent === "full" || sent === "partial",
  };
  if (step?.do !== "enter") return { do: !item ? "idle" : item.role === "timer" ? "wait" : "click", ...common };
  const value = shownValue(item as Field, step.value);
  const verb = typeof value === "string" ? "type" : typeof value === "object" ? "choose" : value ? "tick" : "untick";
  return { do: verb, value, ...common };
}

/** The page without a second instance, and with the ids that the control has alone, so that selectors still match. */
function withoutHosting({ setup, run }: Visit, screen: Screen): Screen {
  if (!setup.hosting) return screen;
  const { html, elementsById } = screen.document;
  const other = elementsById.get(OTHER_GROUP) ?? elementsById.get(OTHER_REGION);
  const [start, end] = other ? contentRange(html, other) : [0, 0];
  const document = run.documents.read(plainName(html.slice(0, start) + html.slice(end)));
  const entered = [...screen.entered].flatMap(([{ name }, value]) =>
    document.fields.filter((field) => field.name === plainName(name)).map((field) => [field, value] as const),
  );
  return { ...screen, document, entered: new Map(entered) };
}

function propertyIn(seen: Observation | undefined, name: string): unknown {
  const result = seen?.results[name];
  if (!result) throw new UsageError(`A law asks for page.property("${name}"). Name it in the law's "properties" too.`);
  if (result.threw) throw new Error(`Reading the control's ${name} threw ${result.threw.message}`);
  if (result.isMissing) throw new Error(`The control has no ${name}.`);
  return plainCopy(result.value, name);
}

function plainCopy(value: unknown, name: string): unknown {
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return value;
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map((element) => plainCopy(element, name));
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null))
    throw new UsageError(
      `The control's ${name} holds ${describeValue(value)}, and a law gets only plain data. Name a member of it, as in "selectedItem.text".`,
    );
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plainCopy(inner, name)]));
}
