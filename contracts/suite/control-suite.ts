import { Control } from "../../controls/core/control.js";
import { DataControlField } from "../../controls/fields/data-control-field.js";
import type { Contract } from "../define/contract.js";
import { describeValue, type Factory, guardFactory } from "../define/factory.js";
import { UsageError } from "../define/outcomes.js";
import { ControlHost } from "../hosts/control-host.js";
import type { Host } from "../hosts/host.js";
import { HostedControl, type HostedFactory, isHostedFactory } from "../hosts/hosted-factory.js";
import { HttpHost, type SiteOptions } from "../hosts/http/http-host.js";
import { FieldHost } from "../hosts/local/field-host.js";
import { type HostOptions, LocalHost } from "../hosts/local/local-host.js";
import { PartHost } from "../hosts/local/part-host.js";
import { isStateManager } from "../hosts/local/parts.js";
import { unreported } from "../hosts/local/pending-work.js";
import { CONTROL_CONTRACTS } from "../laws/index.js";
import type { Runner } from "./built-in-laws.js";
import { addedContracts, suiteOptions } from "./from-options.js";
import type { ContractOptions, ControlOptions, HostedControlOptions } from "./options.js";
import { Suite } from "./suite.js";

/** Its laws are given a description of the control, from a host that starts when the first of them asks. */
function hostedSuite(
  contracts: readonly Contract<never>[],
  { source }: HostedFactory,
  options: HostedControlOptions,
  runner?: Runner,
): Suite<unknown> {
  const suite: Suite<unknown> = new Suite({
    contracts: contracts as readonly Contract<unknown>[],
    factory: async () => new HostedControl(((await suite.host()) as ControlHost).description),
    options: { ...options, name: options.name ?? source.name },
    runner,
    startHost: (_, seed) => source.startHost(options, seed),
  });
  return suite;
}

export function controlSuite(
  factory: (() => Control) | HostedFactory,
  given: ControlOptions<never> | HostedControlOptions,
  runner?: Runner,
): Suite<unknown> {
  const options = suiteOptions(given, isHostedFactory(factory) ? "hosted control" : "control");
  const contracts = [
    ...CONTROL_CONTRACTS,
    ...addedContracts(options, options.contracts),
  ] as readonly Contract<unknown>[];
  if (isHostedFactory(factory)) return hostedSuite(contracts, factory, options as HostedControlOptions, runner);

  const build = typeof factory === "function" ? () => unreported(factory) : factory;
  // Two are built, so that a factory which gives the same one again is refused at once.
  const guarded = guardFactory(build);
  const [sample] = [guarded(), guarded()].map(requireControl);
  const named = { ...options, name: options.name ?? (sample?.constructor.name || "Control") };
  return new Suite({
    contracts,
    factory: build,
    options: named,
    runner,
    startHost: (own, seed) => hostFor(own, options, seed),
  });
}

export function contractSuite<Subject>(
  contract: Contract<Subject>,
  factory: Factory<Subject> | HostedFactory,
  given: ContractOptions,
  runner?: Runner,
): Suite<unknown> {
  const options = suiteOptions(given, isHostedFactory(factory) ? "hosted contract" : "contract");
  if (isHostedFactory(factory)) return hostedSuite([contract], factory, options, runner);
  return new Suite<unknown>({
    contracts: [contract as Contract<unknown>],
    factory,
    options,
    runner,
    startHost: (own, seed) => hostFor(own, options, seed),
    nameOf: (subject) =>
      typeof subject === "string" ? subject : (subject as object).constructor?.name || contract.name,
  });
}

function requireControl(made: unknown): Control {
  if (made instanceof Control) return made;
  if (made instanceof Promise) made.catch(() => undefined);
  throw new UsageError(`The factory must return a control, but it returned ${describeValue(made)}.`);
}

/** A field needs a control built around it. */
async function hostFor(factory: Factory<unknown>, options: HostOptions & SiteOptions, seed: number): Promise<Host> {
  const sample = await factory();
  if (typeof sample === "string") return new HttpHost(sample, options);
  if (sample instanceof DataControlField) return new FieldHost(factory as () => DataControlField, options, seed);
  if (isStateManager(sample)) return new PartHost(factory as Factory<object>, seed);
  return new LocalHost(() => requireControl(factory()), options, seed);
}
