import type { Case } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { ControlHost } from "../../hosts/control-host.js";
import type { Property } from "../../hosts/description.js";
import type { Setup } from "../../hosts/setup.js";
import { type ControlRun, law, type LawDefinition, type OldLaw, type SequenceLaw } from "./old-shape.js";

export type ControlLaw = SequenceLaw<ControlHost>;

/** A law that looks inside a control, on any host. */
export function controlLaw(definition: LawDefinition<ControlHost>): OldLaw {
  return law(definition);
}

/** For a law that needs no sequences: one case for each variant, on the usual setup. */
export function fixedCases(...variants: string[]): ControlLaw["cases"] {
  return async (_, run) => casesFor(await run.host.usualSetup(), variants);
}

export function casesFor(setup: Setup, variants: readonly string[]): Case[] {
  return variants.length === 0 ? [{ setup, steps: [] }] : variants.map((variant) => ({ setup, steps: [], variant }));
}

/** The kit's usual data, even for a control that has its own. */
export const onUsualData: ControlLaw["cases"] = async (_, { host }) =>
  (await host.datasets()).slice(0, 1).map((data) => ({ setup: { data }, steps: [] }));

export const onEachDataset: ControlLaw["cases"] = async (_, { host }) =>
  (await host.datasets()).map((data) => ({ setup: { data }, steps: [] }));

/** One case for each property that passes the test. */
export function propertyCases(test: (property: Property) => boolean): ControlLaw["cases"] {
  return async (_, { host }) => {
    const names = (await host.properties()).filter(test).map(({ name }) => name);
    return names.length === 0 ? [] : casesFor(await host.usualSetup(), names);
  };
}

export async function propertyNamed({ host }: ControlRun, name: string | undefined): Promise<Property> {
  const property = (await host.properties()).find((known) => known.name === name);
  assume(property, `the control no longer has the property "${name}"`);
  return property;
}
