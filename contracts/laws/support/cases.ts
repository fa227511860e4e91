// The usual ways to pick a law's cases on a control.
import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import { Subject } from "../../engine/visit/subject.js";
import { Visit } from "../../engine/visit/visit.js";
import { ControlHost } from "../../hosts/control-host.js";
import type { Convention, Property } from "../../hosts/description.js";
import type { Operation } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import { withoutNumbers } from "../../page/identity/families.js";

export type ControlSubject = Subject<ControlHost>;
export type ControlVisit = Visit<ControlHost>;

export const isConvention = ({ host }: Pick<ControlSubject, "host">, convention: Convention): boolean =>
  host.description.conventions.includes(convention);

/** A case for each entry of the table, named by its key, with the entry's fields. */
export function eachOf<Fields>(table: Readonly<Record<string, Fields>>): (Fields & { variant: string })[] {
  return Object.entries(table).map(([variant, fields]) => ({ ...fields, variant }));
}

/** A case for each property that passes the test. */
export function eachProperty(test: (property: Property) => boolean) {
  return async ({ host }: ControlSubject): Promise<{ variant: string; property: Property }[]> =>
    (await host.properties()).filter(test).map((property) => ({ variant: property.name, property }));
}

/** A case for each property that the control's own class declares, and for which the kit has a value. */
export const eachOwnProperty = eachProperty(({ isOwn, values }) => isOwn && values.length > 0);

/** A case for each set of records that the kit can bind, even to a control that has its own. */
export async function eachDataset({ host }: ControlSubject): Promise<{ setup: Setup }[]> {
  return (await host.datasets()).map((data) => ({ setup: { data } }));
}

/** One case, on the first of those. */
export const usualDataset = async (subject: ControlSubject): Promise<{ setup: Setup }[]> =>
  (await eachDataset(subject)).slice(0, 1);

/** Such a property is meant to be declared on each request, so it cannot be held to surviving one. */
export function isKeptInFieldByConvention(subject: ControlSubject, { storedIn }: Property): boolean {
  return storedIn === "field" && isConvention(subject, "properties-in-fields");
}

/** The sequences whose last step made a request, and the opening. */
export const endingInRequest = (sequences: readonly Sequence[]): Sequence[] =>
  onPage(sequences).filter(({ sent }) => sent !== "nothing");

/** Plays such a case, and does the operations in its last request alone. */
export async function playWatchingLast(
  subject: ControlSubject,
  { setup, steps }: Case,
  operations: readonly Operation[],
): Promise<ControlVisit> {
  const last = steps.at(-1);
  const visit = await subject.play(setup, steps.slice(0, -1), last ? [] : operations);
  if (last) await visit.take(last, operations);
  return visit;
}

/** The shortest sequence that ends in each kind of step, and the opening. */
export function oneOfEachAction(sequences: readonly Sequence[]): Case[] {
  const shortest = new Map<string, Case>();
  for (const { setup, steps } of onPage(sequences).toSorted((a, b) => a.steps.length - b.steps.length)) {
    const [last, sendsInput] = [steps.at(-1), steps.at(-2)?.do === "enter"];
    const kind = last && "on" in last ? withoutNumbers(`${last.on.name} ${last.on.label} ${sendsInput}`) : "";
    if (!shortest.has(kind)) shortest.set(kind, { setup, steps });
  }
  return [...shortest.values()];
}
