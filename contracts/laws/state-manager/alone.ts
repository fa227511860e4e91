// The laws of a complex property that need no page, and so hold for a style, item or field on its own too.
import { isDeepStrictEqual } from "node:util";
import { example, type Operation, type Part, type Property, show, Subject, type Workbench } from "../kit.js";
import { isNeverStored } from "../support/stored-values.js";

export const unchangedSavesNothing = example({
  says: "a complex property that has not changed since tracking began saves nothing",
  about: "a complex property",
  cases: async ({ host }) => orEmptyCase((await lookUp<Part>(host, { do: "parts" })).map((part) => ({ part }))),

  async check(subject, { part }) {
    if (!part) return undefined;
    const saving: Operation = { do: "call", path: [...part.path, "saveViewState"], as: "saved" };
    const { saved } = await subject.host.tryAlone([track(part), saving]);
    const cause =
      "saveViewState returns values whether or not they changed, or tracking begins before the declared values are set.";
    if (saved?.threw) return { detail: `Saving ${nameOf(subject, part)} threw ${saved.threw.message}`, cause };
    return saved?.value == null ? undefined : { detail: `${nameOf(subject, part)} saved ${show(saved.value)}.`, cause };
  },
});

export const changesRoundTrip = example({
  says: "what a complex property saves after a change restores that change, and is saved again",
  about: "a complex property with a property that can be set",
  async cases({ host }) {
    const oneOfEachClass = new Map((await lookUp<Part>(host, { do: "parts" })).map((part) => [part.type, part]));
    const cases: { part: Part; property: Property }[] = [];
    for (const part of oneOfEachClass.values())
      for (const property of await lookUp<Property>(host, { do: "properties", path: part.path }))
        cases.push({ part, property });
    return orEmptyCase(cases);
  },

  async check(subject, { part, property }) {
    if (!part || !property) return undefined;
    const { name, values } = property;
    const loss = (await isNeverStored(subject.host, part.path, property))
      ? `was set to ${show(values[0])}, and its setter stored nothing.`
      : values.length > 0 && (await lossOnRoundTrips(subject.host, part, name, values[0]));
    const cause = "the property is kept in a field, or what loadViewState restores does not count as changed.";
    return loss ? { detail: `${nameOf(subject, part, name)} ${loss}`, cause } : undefined;
  },
});

/** A subject with nothing to save has nothing to lose, so it passes. With no case it would be "not exercised". */
const orEmptyCase = <Fields>(cases: readonly Fields[]): readonly Partial<Fields>[] => (cases.length > 0 ? cases : [{}]);

const nameOf = (subject: Subject, { path, type }: Part, ...more: string[]): string =>
  subject.spell([path.join(".") || type, ...more].join("."));

async function lookUp<Found>(bench: Workbench, operation: Operation): Promise<readonly Found[]> {
  const { found } = await bench.tryAlone([{ ...operation, as: "found" }]);
  return (found?.value ?? []) as readonly Found[];
}

const track = ({ path }: Part): Operation => ({ do: "call", path: [...path, "trackViewState"] });

async function lossOnRoundTrips(
  bench: Workbench,
  part: Part,
  name: string,
  value: unknown,
): Promise<string | undefined> {
  const path = [...part.path, name];
  const trips = [1, 2].flatMap((count): Operation[] => [
    { do: "round-trip", path: part.path, as: `trip ${count}` },
    { do: "get", path, as: `after ${count}` },
  ]);
  const results = await bench.tryAlone([
    track(part),
    { do: "set", path, value, as: "set" },
    { do: "get", path, as: "expected" },
    ...trips,
  ]);
  if (results.set?.threw || results.set?.isMissing) return undefined;
  const expected = results.expected?.value;
  for (const count of [1, 2]) {
    const found = results[`after ${count}`];
    const threw = results[`trip ${count}`]?.threw ?? found?.threw;
    if (threw) return `was set to ${show(expected)}, and round trip ${count} threw ${threw.message}`;
    if (!isDeepStrictEqual(found?.value, expected))
      return `was set to ${show(expected)}, and is ${show(found?.value)} after round trip ${count}.`;
  }
  return undefined;
}
