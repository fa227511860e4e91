// The options of each kind of suite.
import type { Control } from "../../controls/core/control.js";
import { type Contract, defineContract, type Law } from "../define/contract.js";
import { blamingCaller } from "../define/factory.js";
import { schemasFor, type SuiteKind } from "../define/options/index.js";
import { UsageError } from "../define/outcomes.js";
import type { SuiteOptions } from "../define/plan.js";
import { checkedOptions } from "../define/schemas.js";
import { readCase } from "../engine/cases/saved-cases.js";
import { checkSearchOptions, type SearchOptions } from "../engine/options.js";
import { type BrowserOptions, checkBrowserOptions } from "../hosts/browser-options.js";
import type { ControlHostOptions } from "../hosts/control-host.js";
import { HostedControl } from "../hosts/hosted-factory.js";
import type { SiteOptions } from "../hosts/http/http-host.js";
import type { HostOptions } from "../hosts/local/local-host.js";
import { ScriptContract } from "../laws/script/index.js";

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
export function suiteOptions<Options extends SuiteOptions & SearchOptions>(given: Options, kind: SuiteKind): Options {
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

/** The contracts that the options add: those of a page's script, and the user's own laws. */
export function addedContracts(
  { browser, laws }: SearchOptions & OwnLaws<never>,
  own: readonly Contract<never>[] = [],
): Contract<unknown>[] {
  try {
    const custom = laws ? [defineContract({ name: "Custom", laws })] : [];
    return [...(browser ? [ScriptContract] : []), ...own, ...custom] as Contract<unknown>[];
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}
