import type { Control } from "../../controls/core/control.js";
import type { Contract } from "../define/contract.js";
import type { Factory } from "../define/factory.js";
import { type ControlSource, type HostedFactory, isHostedFactory } from "../hosts/hosted-factory.js";
import { parseScript } from "../page/script/parse.js";
import { Secrets } from "../page/wire/secrets.js";
import { contractSuite, controlSuite } from "../suite/control-suite.js";
import type { ContractOptions, ControlOptions, HostedControlOptions, PageOptions } from "../suite/options.js";
import { pageSuite } from "../suite/page-suite.js";
import { type Mode, register } from "./register.js";

type WithModes<Describe> = Describe & { readonly only: Describe; readonly skip: Describe };

function withModes<Describe extends object>(make: (mode: Mode) => Describe): WithModes<Describe> {
  return Object.assign(make("run"), { only: make("only"), skip: make("skip") });
}

/** The class that a factory builds, read from its text, so that collecting or skipping a suite builds nothing. */
function classNamedIn(factory: unknown): string | undefined {
  if (isHostedFactory(factory)) return factory.source.name;
  const built = parseScript(`(${String(factory)})`).calls.find(({ isNew }) => isNew);
  return built?.name.split(".").at(-1) || undefined;
}

const sourceOf = (factory: unknown): ControlSource | undefined =>
  isHostedFactory(factory) ? factory.source : undefined;

interface DescribeControl {
  (factory: HostedFactory, options?: HostedControlOptions): void;
  <Subject extends Control>(factory: () => Subject, options?: ControlOptions<NoInfer<Subject>>): void;
}

/** Registers a test for each law that applies to the control. */
export const describeControl: WithModes<DescribeControl> = withModes(
  (mode) =>
    (factory: (() => Control) | HostedFactory, options: ControlOptions<never> | HostedControlOptions = {}) =>
      register({
        mode,
        title: options.name ?? classNamedIn(factory) ?? "Control",
        options,
        source: sourceOf(factory),
        listsOnlyApplicable: true,
        build: (all, runner) => controlSuite(factory, all, runner),
      }),
);

/** Registers a test for each page law. The address may be a function, for a server that a `beforeAll` starts. */
export const describePage: WithModes<(url: string | (() => string), options?: PageOptions) => void> = withModes(
  (mode) =>
    (url, options = {}) => {
      const title = options.name ?? (typeof url === "string" ? new Secrets().redact(url) : "Page");
      register({ mode, title, options, build: (all, runner) => pageSuite(url, all, runner) });
    },
);

/** Registers a test for each law of the contract. */
export const describeContract: WithModes<
  <Subject>(
    contract: Contract<Subject>,
    factory: Factory<NoInfer<Subject>> | HostedFactory,
    options?: ContractOptions,
  ) => void
> = withModes((mode) => (contract, factory, options = {}) => {
  const name = options.name ?? classNamedIn(factory);
  register({
    mode,
    title: name ? `${name} as ${contract?.name}` : contract?.name,
    options,
    source: sourceOf(factory),
    build: (all, runner) => contractSuite(contract, factory, name ? { ...all, name } : all, runner),
  });
});
