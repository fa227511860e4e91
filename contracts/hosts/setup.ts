import type { FieldValues } from "../../controls/data/records.js";
import type { Dialect } from "./dialect.js";

/** Records for a data-bound control, and the fields that identify one. */
export interface Dataset {
  readonly name: string;
  readonly keys: readonly string[];
  readonly records: readonly FieldValues[];
}

export const HOSTINGS = {
  nested: "the control is nested in two naming containers",
  repeated: "the control is in the second item of a Repeater",
  "first-of-two": "the control stands before a second instance",
  "second-of-two": "the control stands after a second instance",
  "in-update-panel": "the control is inside an UpdatePanel",
  "view-state-off": "view state is off",
} as const;

/**
 * The legal departures from the plain order, grouped by the question that each answers. An ordering takes at most one
 * from each group.
 */
export const DEVIATIONS = {
  children: {
    "children-in-init": "children were first touched during init",
    "children-before-joining": "children were first touched straight after construction, before any property was set",
    "children-in-load": "children were first touched during load",
    "children-in-pre-render": "children were first touched just before preRender",
    "children-rebuilt": "children were built and discarded once, before their first use",
  },
  joining: {
    "joins-in-load": "the control joined the page during load",
    "joins-in-init": "the control joined the page during init",
    "joins-in-pre-render":
      "the control joined the page during preRender of the first request, and during load after that",
  },
  properties: {
    "properties-in-load": "properties were set during load of the first request, not declared on each",
    "properties-in-init": "properties were set during init of the first request, not declared on each",
  },
  binding: {
    "bound-in-init": "the control was bound during init of the first request",
    "bound-in-load": "the control was bound during load of the first request",
    "bound-twice": "the control was bound during load and again during preRender of the first request",
  },
  siblings: {
    "among-siblings": "the control stands between siblings that have state, and before its data source",
  },
} as const;

export type Hosting = keyof typeof HOSTINGS;
type Groups = typeof DEVIATIONS;
export type Deviation = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

export const DEVIATION_WORDS = Object.assign({}, ...Object.values(DEVIATIONS)) as Readonly<Record<Deviation, string>>;

/**
 * Everything about a control's page other than the steps. It is plain data, so that it can be shrunk and saved. A page
 * on a server has none.
 */
export interface Setup {
  readonly data?: Dataset | undefined;
  /** Declared on each request, unless the order says otherwise. */
  readonly properties?: Readonly<FieldValues> | undefined;
  readonly hosting?: Hosting | undefined;
  readonly order?: readonly Deviation[] | undefined;
}

export function deviationsIn(group: keyof Groups): Deviation[] {
  return Object.keys(DEVIATIONS[group]) as Deviation[];
}

export function hasTwoInstances(hosting: Hosting | undefined): boolean {
  return hosting === "repeated" || hosting === "first-of-two" || hosting === "second-of-two";
}

export function describeSetup({ data, properties = {}, hosting, order = [] }: Setup, dialect: Dialect): string[] {
  return [
    ...order.map((deviation) => dialect.sentence(DEVIATION_WORDS[deviation])),
    ...(hosting ? [HOSTINGS[hosting]] : []),
    ...Object.entries(properties).map(
      ([name, value]) => `${dialect.name(name)} is ${typeof value === "bigint" ? value : JSON.stringify(value)}`,
    ),
    ...(data
      ? [`the data is ${data.name} (${data.records.length} ${data.records.length === 1 ? "record" : "records"})`]
      : []),
  ];
}

/** Setups that are one step plainer. */
export function* simplerSetups(setup: Setup): Generator<Setup> {
  const { data, properties = {}, order = [] } = setup;
  for (const dropped of order) yield { ...setup, order: order.filter((deviation) => deviation !== dropped) };
  // Children that come before late properties take two deviations to arrange, and this one does the same alone.
  if (order.length > 1) yield { ...setup, order: ["children-before-joining"] };
  for (const dropped of Object.keys(properties)) {
    yield { ...setup, properties: Object.fromEntries(Object.entries(properties).filter(([name]) => name !== dropped)) };
  }
  if (!data) return;
  const count = data.records.length;
  for (const kept of new Set([1, Math.ceil(count / 2), count - 1])) {
    if (kept > 0 && kept < count) yield { ...setup, data: { ...data, records: data.records.slice(0, kept) } };
  }
}
