// The laws of a complex property that need no page, and so hold for a style, item or field on its own too.
import { isDeepStrictEqual } from "node:util";
import type { Law } from "../../define/contract.js";
import { LawBroken, sharedWithStock } from "../../define/outcomes.js";
import { suiteOf } from "../../define/suite.js";
import type { ControlHost, Workbench } from "../../hosts/control-host.js";
import type { Property } from "../../hosts/description.js";
import { AS_WRITTEN } from "../../hosts/dialect.js";
import type { Host } from "../../hosts/host.js";
import { HostedControl } from "../../hosts/hosted-factory.js";
import { localWorkbench } from "../../hosts/local/workbench.js";
import type { Operation, Part } from "../../hosts/operations.js";
import { hostOf } from "../../hosts/suite-host.js";
import { show } from "../../page/show.js";
import { isNeverStored } from "../support/never-stored.js";

/** Gives a sentence for each fault. `nameOf` names a part, or a property of it. */
type Examination = (bench: Workbench, nameOf: (part: Part, ...more: string[]) => string) => AsyncIterable<string>;

function onWorkbench(says: string, cause: string, examine: Examination): Law<object> {
  return {
    says,
    async check(subject, context) {
      const host =
        subject instanceof HostedControl ? ((await hostOf(suiteOf(context).suite, subject)) as ControlHost) : undefined;
      const dialect = host?.dialect ?? AS_WRITTEN;
      const nameOf = ({ path, type }: Part, ...more: string[]): string =>
        dialect.name([path.join(".") || type, ...more].join("."));
      let twin: { name: string; faults: string[] } | undefined;
      for await (const fault of examine(host ?? localWorkbench(context.create, context.seed), nameOf)) {
        twin ??= await faultsOfTwin(host, (bench) => examine(bench, nameOf));
        if (twin?.faults.includes(fault)) continue;
        const parts = { setting: [], steps: [], difference: [fault], cause: dialect.sentence(cause) };
        throw new LawBroken(parts, (host as Host | undefined)?.isStock ? "advice" : "failure");
      }
      return twin && sharedWithStock(twin.name);
    },
  };
}

async function faultsOfTwin(
  host: Host | undefined,
  examine: (bench: Workbench) => AsyncIterable<string>,
): Promise<{ name: string; faults: string[] } | undefined> {
  const twin = await host?.twin?.();
  if (!twin) return undefined;
  const faults: string[] = [];
  for await (const fault of examine(twin.host as ControlHost)) faults.push(fault);
  return { name: twin.name, faults };
}

async function lookUp<Found>(bench: Workbench, operation: Operation): Promise<readonly Found[]> {
  const { found } = await bench.tryAlone([{ ...operation, as: "found" }]);
  return (found?.value ?? []) as readonly Found[];
}

const track = ({ path }: Part): Operation => ({ do: "call", path: [...path, "trackViewState"] });

export const unchangedSavesNothing = onWorkbench(
  "a complex property that has not changed since tracking began saves nothing",
  "saveViewState returns values whether or not they changed, or tracking begins before the declared values are set.",
  async function* (bench, nameOf) {
    for (const part of await lookUp<Part>(bench, { do: "parts" })) {
      const { saved } = await bench.tryAlone([
        track(part),
        { do: "call", path: [...part.path, "saveViewState"], as: "saved" },
      ]);
      if (saved?.threw) yield `Saving ${nameOf(part)} threw ${saved.threw.message}`;
      else if (saved?.value != null) yield `${nameOf(part)} saved ${show(saved.value)}.`;
    }
  },
);

export const changesRoundTrip = onWorkbench(
  "what a complex property saves after a change restores that change, and is saved again",
  "the property is kept in a field, or what loadViewState restores does not count as changed.",
  async function* (bench, nameOf) {
    const oneOfEachClass = new Map((await lookUp<Part>(bench, { do: "parts" })).map((part) => [part.type, part]));
    for (const part of oneOfEachClass.values()) {
      for (const property of await lookUp<Property>(bench, { do: "properties", path: part.path })) {
        const { name, values } = property;
        if (await isNeverStored(bench, part.path, property))
          yield `${nameOf(part, name)} was set to ${show(values[0])}, and its setter stored nothing.`;
        const loss = values.length > 0 && (await lossOnRoundTrips(bench, part, name, values[0]));
        if (loss) yield `${nameOf(part, name)} ${loss}`;
      }
    }
  },
);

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
