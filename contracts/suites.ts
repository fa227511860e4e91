// Builds the suite for each kind of subject. Runners, such as the vitest binding and the command line, start here.
import type { Control } from "../controls/core/control.js";
import { type Contract, defineContract, type Law } from "./define/contract.js";
import { blamingCaller, type Factory, guardFactory } from "./define/factory.js";
import { UsageError } from "./define/outcomes.js";
import { SUITE_OPTIONS, type SuiteOptions } from "./define/plan.js";
import {
  ANYTHING,
  checkedOptions,
  FUNCTION,
  listOf,
  misfitIn,
  NUMBER,
  OBJECT,
  type Shapes,
  SWITCH,
  tableOfValues,
} from "./define/shapes.js";
import { readCase } from "./engine/cases/saved-cases.js";
import { checkSearchOptions, SEARCH_OPTIONS, type SearchOptions } from "./engine/options.js";
import { BROWSER_OPTIONS, type BrowserOptions, checkBrowserOptions } from "./hosts/browser/options.js";
import { ControlHost, type ControlHostOptions } from "./hosts/control-host.js";
import { HostedControl, type HostedFactory, isHostedFactory } from "./hosts/hosted-factory.js";
import { Accounts } from "./hosts/http/account.js";
import { HttpHost, type SiteOptions } from "./hosts/http/http-host.js";
import { IN_RUN } from "./hosts/http/in-run.js";
import type { HostOptions } from "./hosts/local/local-host.js";
import { unreported } from "./hosts/local/pending-work.js";
import { CONTROL_CONTRACTS } from "./laws/index.js";
import { PageContract } from "./laws/page/index.js";
import { ScriptContract } from "./laws/script/index.js";
import type { Runner } from "./suite/built-in-laws.js";
import { hostFor, requireControl } from "./suite/hosts.js";
import { Suite } from "./suite/suite.js";

interface OwnLaws<Subject> {
  /** Laws of your own, by id, to run after the built-in ones. Make them with `invariant`, `rule` and `model`. */
  readonly laws?: Readonly<Record<string, Law<Subject>>>;
}

export interface ControlOptions<Subject extends Control = Control>
  extends SuiteOptions, SearchOptions, HostOptions, OwnLaws<Subject> {
  /** Contracts of your own, to run after the built-in ones. */
  readonly contracts?: readonly Contract<Subject>[];
}

/** For a control that another process hosts, such as one on .NET. */
export interface HostedControlOptions
  extends SuiteOptions, SearchOptions, ControlHostOptions, BrowserOptions, OwnLaws<HostedControl> {
  /** Contracts of your own, to run after the built-in ones. */
  readonly contracts?: readonly Contract<HostedControl>[];
}

export interface PageOptions extends SuiteOptions, SearchOptions, SiteOptions, BrowserOptions, OwnLaws<string> {}

/** The options beyond those of any suite matter only to the built-in contracts. */
export interface ContractOptions extends SuiteOptions, SearchOptions, HostOptions {}

const LAWS: Shapes = { laws: tableOfValues("laws, by id", OBJECT) };
const CONTRACTS: Shapes = { ...LAWS, contracts: listOf("contracts", OBJECT) };
const HOSTED_OPTIONS: Shapes = {
  properties: tableOfValues("fast-check arbitraries or false, by property", {
    fits: (value) => value === false || FUNCTION.fits((value as { generate?: unknown } | null)?.generate),
  }),
  data: listOf("records", { fits: (record) => record !== undefined }),
};
const HOST_OPTIONS: Shapes = {
  ...HOSTED_OPTIONS,
  siblings: { ...FUNCTION, wanted: "a function that builds the controls anew for each request" },
};
const IDENTITY: Shapes = { headers: ANYTHING, cookies: ANYTHING, signIn: ANYTHING };
const SITE_OPTIONS: Shapes = {
  ...BROWSER_OPTIONS,
  ...LAWS,
  ...IDENTITY,
  writes: SWITCH,
  visitors: listOf("objects with headers or cookies, or with signIn", {
    fits: (one) => OBJECT.fits(one) && !misfitIn(one as object, IDENTITY, ""),
  }),
  allowRemote: SWITCH,
  timeout: NUMBER,
  maxReplyBytes: NUMBER,
  fetch: FUNCTION,
};

/** All the options of a page, and of a control that another process hosts. */
export const PAGE_OPTIONS: Shapes = { ...SUITE_OPTIONS, ...SEARCH_OPTIONS, ...SITE_OPTIONS };
export const HOSTED_CONTROL_OPTIONS: Shapes = {
  ...SUITE_OPTIONS,
  ...SEARCH_OPTIONS,
  ...HOSTED_OPTIONS,
  ...BROWSER_OPTIONS,
  ...CONTRACTS,
};

/** The options as the suite is to use them. Replaying a case runs its law alone. */
function checked<Options extends SuiteOptions & SearchOptions>(given: Options, more: Shapes): Options {
  const options = checkedOptions(given, { ...SUITE_OPTIONS, ...SEARCH_OPTIONS, ...more });
  checkSearchOptions(options);
  checkBrowserOptions(options);
  const { reset, replay } = options;
  return {
    ...options,
    ...(reset && { reset: () => blamingCaller('The option "reset"', reset) }),
    ...(replay !== undefined && { only: [readCase(replay).law] }),
  };
}

function scriptContracts({ browser }: SearchOptions): Contract<unknown>[] {
  return browser === true ? [ScriptContract as Contract<unknown>] : [];
}

/** The contract of the option "laws", if that is given. */
function customContract({ laws }: OwnLaws<never>): Contract<unknown>[] {
  try {
    return laws ? [defineContract({ name: "Custom", laws }) as Contract<unknown>] : [];
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}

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
  const options = checked(given, {
    ...(isHostedFactory(factory) ? { ...HOSTED_OPTIONS, ...BROWSER_OPTIONS } : HOST_OPTIONS),
    ...CONTRACTS,
  });
  const contracts = [
    ...CONTROL_CONTRACTS,
    ...scriptContracts(options),
    ...(options.contracts ?? []),
    ...customContract(options),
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

export function pageSuite(url: string | (() => string), given: PageOptions, runner?: Runner): Suite<string> {
  // A page that is checked by itself is a run of one.
  const options = { [IN_RUN]: { accounts: new Accounts(), isHosted: false }, ...checked(given, SITE_OPTIONS) };
  // It knows the secrets in the options, for a law that fails before the suite has a host.
  let unopened: HttpHost | undefined;
  const address = (): string => {
    const now = typeof url === "function" ? url() : url;
    unopened ??= new HttpHost(now, options);
    return now;
  };
  const redact = (text: string): string => unopened?.redact(text) ?? text;
  return new Suite<string>({
    contracts: [PageContract as Contract<string>, ...scriptContracts(options), ...customContract(options)],
    factory: address,
    options:
      typeof url === "function" ? options : { ...options, name: options.name ?? ((given) => redact(given))(address()) },
    runner,
    startHost: async (factory) => new HttpHost(await factory(), options),
    nameOf: redact,
    redact,
  });
}

export function contractSuite<Subject>(
  contract: Contract<Subject>,
  factory: Factory<Subject> | HostedFactory,
  given: ContractOptions,
  runner?: Runner,
): Suite<unknown> {
  const options = checked(given, isHostedFactory(factory) ? HOSTED_OPTIONS : HOST_OPTIONS);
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
