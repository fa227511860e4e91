// Builds the suite for each kind of subject. Runners, such as the vitest binding and the command line, start here.
import type { Control } from "../controls/core/control.js";
import { type Contract, defineContract, type Law } from "./define/contract.js";
import { blamingCaller, type Factory } from "./define/factory.js";
import { schemasFor, type SuiteKind } from "./define/options/index.js";
import { UsageError } from "./define/outcomes.js";
import type { SuiteOptions } from "./define/plan.js";
import { checkedOptions } from "./define/schemas.js";
import { Suite } from "./define/suite.js";
import { checkSearchOptions, type SearchOptions } from "./engine/options.js";
import { readCase } from "./engine/cases/saved-cases.js";
import { type BrowserOptions, checkBrowserOptions } from "./hosts/browser/options.js";
import type { ControlHostOptions } from "./hosts/control-host.js";
import { HostedControl, type HostedFactory, isHostedFactory } from "./hosts/hosted-factory.js";
import { Accounts } from "./hosts/http/account.js";
import { HttpHost, type SiteOptions } from "./hosts/http/http-host.js";
import { IN_RUN } from "./hosts/http/in-run.js";
import { checkedUrl } from "./hosts/http/settings.js";
import type { HostOptions } from "./hosts/local/local-host.js";
import { unreported } from "./hosts/local/pending-work.js";
import { requireControl, sharedHost } from "./hosts/suite-host.js";
import { CONTROL_CONTRACTS } from "./laws/index.js";
import { PageContract } from "./laws/page/index.js";
import { ScriptContract } from "./laws/script/index.js";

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

/** The options as the suite is to use them. Replaying a case runs its law alone. */
function checked<Options extends SuiteOptions & SearchOptions>(given: Options, kind: SuiteKind): Options {
  const options = checkedOptions(given, schemasFor(kind));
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
): Suite<unknown> {
  const describe = async (): Promise<HostedControl> => {
    const host = await sharedHost(suite, () => source.startHost(options, suite.seed));
    return new HostedControl(host.description);
  };
  const named = { ...options, name: options.name ?? source.name };
  const suite: Suite<unknown> = new Suite(contracts as readonly Contract<unknown>[], describe, named);
  return suite;
}

export function controlSuite(
  factory: (() => Control) | HostedFactory,
  given: ControlOptions<never> | HostedControlOptions,
): Suite<unknown> {
  const options = checked(given, isHostedFactory(factory) ? "hosted control" : "control");
  const contracts = [
    ...CONTROL_CONTRACTS,
    ...scriptContracts(options),
    ...(options.contracts ?? []),
    ...customContract(options),
  ] as readonly Contract<unknown>[];
  if (isHostedFactory(factory)) return hostedSuite(contracts, factory, options as HostedControlOptions);
  const suite = new Suite(contracts, typeof factory === "function" ? () => unreported(factory) : factory, options);
  const [sample] = [suite.factory(), suite.factory()].map(requireControl);
  suite.name ??= sample?.constructor.name || "Control";
  return suite;
}

export function pageSuite(url: string | (() => string), given: PageOptions): Suite<string> {
  // A page that is checked by itself is a run of one.
  const options = { [IN_RUN]: { accounts: new Accounts(), isHosted: false }, ...checked(given, "page") };
  // It knows the secrets in the options, for a law that fails before the suite has a host.
  let unopened: HttpHost | undefined;
  const address = (): string => {
    const given = typeof url === "function" ? url() : url;
    if (!unopened) {
      const host = (unopened = new HttpHost(given, options));
      suite.redact = (text) => host.redact(text);
    }
    suite.name ??= unopened.redact(given);
    return given;
  };
  const suite = new Suite<string>(
    [PageContract as Contract<string>, ...scriptContracts(options), ...customContract(options)],
    address,
    options,
  );
  if (typeof url !== "function") checkedUrl(address(), options);
  return suite;
}

export function contractSuite<Subject>(
  contract: Contract<Subject>,
  factory: Factory<Subject> | HostedFactory,
  given: ContractOptions,
): Suite<unknown> {
  const options = checked(given, isHostedFactory(factory) ? "hosted contract" : "contract");
  if (isHostedFactory(factory)) return hostedSuite([contract], factory, options);
  return new Suite([contract], factory, options);
}
