import { ControlHost } from "../../hosts/control-host.js";
import { resized } from "../../hosts/data/datasets.js";
import type { Setup } from "../../hosts/setup.js";
import { attempt } from "../visit/attempt.js";
import { Inconclusive } from "../visit/inconclusive.js";
import { RecordVisit } from "../visit/record-visit.js";
import { Subject } from "../visit/subject.js";
import { Crash } from "../visit/visit.js";

/** The setups in which to try a control's commands. */
export interface RecordSetups {
  /** The usual data, with paging, sorting and buttons switched on where the control has such switches. */
  readonly featured: Setup;
  /** The same with records for three pages or more, the last of one row. */
  readonly paged: Setup;
  /** Other keys and text, and the control as its factory built it. */
  readonly others: readonly Setup[];
}

/** A switch for callbacks is left off, because it hands the commands to script, which the client does not run. */
const FEATURE =
  /^(?!\w*Callback)(?:(?:allow|enable)(?:Pag|Sort|Select|Edit|Delet|Insert)\w*|(?:autoGenerate|show)\w+Button)$/;
const [FEW, MANY, MOST] = [7, 23, 201];

export function recordSetups(subject: Subject<ControlHost>): Promise<RecordSetups> {
  return subject.once(findSetups);
}

async function findSetups(subject: Subject<ControlHost>): Promise<RecordSetups> {
  const { host } = subject;
  const [usual, properties] = [await host.usualSetup(), await host.properties()];
  const switches = properties.filter(({ name, initial }) => initial === false && FEATURE.test(name));
  const switched = { ...usual, properties: Object.fromEntries(switches.map(({ name }) => [name, true])) };
  const featured = switches.length > 0 && (await attempt(() => subject.open(switched))) ? switched : usual;

  // A control that cannot be told its key was written for one kind of key, which the kit can only guess.
  const takesKeys =
    host.description.members.includes("dataKeyNames") || properties.some(({ name }) => /key/i.test(name));
  const datasets = usual.data
    ? (await host.datasets()).filter(({ name }) => name.startsWith("markup") || (takesKeys && name.startsWith("keyed")))
    : [];
  const others = [
    ...datasets.toReversed().map((data) => ({ ...featured, data })),
    ...(featured === usual ? [] : [usual]),
  ];

  const declaredSize = await declaredPageSize(subject);
  const many = withCount(featured, Math.min(MOST, Math.max(MANY, 2 * declaredSize + 1)));
  const size = (await attempt(() => RecordVisit.of(subject, many ?? featured)))?.opening.page.shown.length ?? 0;
  const isPaged = size > 0 && size < (many?.data?.records.length ?? 0);
  return {
    featured,
    others,
    paged: withCount(featured, isPaged ? size * Math.max(2, Math.ceil(4 / size)) + 1 : FEW) ?? featured,
  };
}

/** Nothing, if the records are not the kit's to make up. */
export function withCount(setup: Setup, count: number): Setup | undefined {
  const data = setup.data && resized(setup.data, count);
  return data && { ...setup, data };
}

/** The same setup with records that tie in the columns to sort by. Nothing, if the records are not the kit's. */
export async function withTies({ host }: Subject<ControlHost>, setup: Setup): Promise<Setup | undefined> {
  const data = setup.data && (await host.datasets()).find(({ name }) => name.startsWith("tied"));
  return data && { ...setup, data };
}

/** 0, if the control has no such property. */
export async function declaredPageSize({ host }: Subject<ControlHost>): Promise<number> {
  return Number((await host.properties()).find(({ name }) => name === "pageSize")?.initial) || 0;
}

/** Why no law can follow this control's records, if none can. */
export async function whyRecordsAreUnreadable(subject: Subject<ControlHost>): Promise<string | undefined> {
  const { paged } = await recordSetups(subject);
  try {
    await RecordVisit.of(subject, paged);
    return undefined;
  } catch (error) {
    if (error instanceof Crash) return `the page crashed on opening, with ${error.error.message}`;
    if (error instanceof Inconclusive) return error.reason;
    throw error;
  }
}
