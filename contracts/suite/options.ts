// The options of each kind of suite. Only types are here, so that users' compilers need not read the schemas.
import type { Control } from "../../controls/core/control.js";
import type { Contract, Law } from "../define/contract.js";
import type { SuiteOptions } from "../define/plan.js";
import type { SearchOptions } from "../engine/options.js";
import type { BrowserOptions } from "../hosts/browser-options.js";
import type { ControlHostOptions } from "../hosts/control-host.js";
import type { HostedControl } from "../hosts/hosted-factory.js";
import type { SiteOptions } from "../hosts/http/http-host.js";
import type { HostOptions } from "../hosts/local/local-host.js";

export interface OwnLaws<Subject> {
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
