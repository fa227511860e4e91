import { Control } from "../../../controls/core/control.js";
import { type Case, onPage, type Sequence } from "../../engine/cases/cases.js";
import { assume } from "../../engine/visit/inconclusive.js";
import type { ControlHost } from "../../hosts/control-host.js";
import type { Kind, Property } from "../../hosts/description.js";
import { HostedControl } from "../../hosts/hosted-factory.js";
import { LOCAL_KINDS } from "../../hosts/local/description.js";
import type { Setup } from "../../hosts/setup.js";
import { type ControlRun, isConvention, law, type LawDefinition, type OldLaw, type SequenceLaw } from "./old-shape.js";

export type ControlLaw = SequenceLaw<ControlHost>;

/** A law that looks inside a control, on any host. */
export function controlLaw(definition: LawDefinition<ControlHost>): OldLaw {
  return law(definition);
}

/** For a contract's `appliesTo`. */
export function isOfKind(kind: Kind): (subject: unknown) => boolean {
  return (subject) =>
    subject instanceof HostedControl
      ? subject.description.kinds.includes(kind)
      : subject instanceof Control && LOCAL_KINDS[kind](subject);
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

/** Such a property is meant to be declared on each request, so it cannot be held to surviving one. */
export function isKeptInFieldByConvention(run: ControlRun, { storedIn }: Property): boolean {
  return storedIn === "field" && isConvention(run, "properties-in-fields");
}

/** The shortest sequence that ends in each kind of step, and the opening. */
export function oneOfEachAction(sequences: readonly Sequence[]): Case[] {
  const kindOf = ({ steps }: Case): string => {
    const last = steps.at(-1);
    const typed = steps.at(-2)?.do === "enter";
    return last && "on" in last ? `${last.on.name} ${last.on.label} ${typed}`.replace(/\d+/g, "#") : "";
  };
  const shortest = new Map<string, Case>();
  for (const one of onPage(sequences).toSorted((a, b) => a.steps.length - b.steps.length)) {
    if (!shortest.has(kindOf(one))) shortest.set(kindOf(one), { setup: one.setup, steps: one.steps });
  }
  return [...shortest.values()];
}
