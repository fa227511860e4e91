// Picks the host for a subject from a factory in this process.
import { Control } from "../../controls/core/control.js";
import { DataControlField } from "../../controls/fields/data-control-field.js";
import { describeValue, type Factory } from "../define/factory.js";
import { UsageError } from "../define/outcomes.js";
import type { Host } from "../hosts/host.js";
import { HttpHost, type SiteOptions } from "../hosts/http/http-host.js";
import { FieldHost } from "../hosts/local/field-host.js";
import { type HostOptions, LocalHost } from "../hosts/local/local-host.js";
import { PartHost } from "../hosts/local/part-host.js";
import { isStateManager } from "../hosts/local/parts.js";

export function requireControl(made: unknown): Control {
  if (made instanceof Control) return made;
  if (made instanceof Promise) made.catch(() => undefined);
  throw new UsageError(`The factory must return a control, but it returned ${describeValue(made)}.`);
}

/** A field needs a control built around it. */
export async function hostFor(
  factory: Factory<unknown>,
  options: HostOptions & SiteOptions,
  seed: number,
): Promise<Host> {
  const sample = await factory();
  if (typeof sample === "string") return new HttpHost(sample, options);
  if (sample instanceof DataControlField) return new FieldHost(factory as () => DataControlField, options, seed);
  if (isStateManager(sample)) return new PartHost(factory as Factory<object>, seed);
  return new LocalHost(() => requireControl(factory()), options, seed);
}
