import type { Control } from "../controls/core/control.js";
import type { Contract } from "./define/contract.js";
import type { Factory } from "./define/factory.js";
import type { HostedFactory } from "./hosts/hosted-factory.js";
import type { Report } from "./report/report.js";
import { contractSuite, controlSuite } from "./suite/control-suite.js";
import type { ContractOptions, ControlOptions, HostedControlOptions, PageOptions } from "./suite/options.js";
import { pageSuite } from "./suite/page-suite.js";

/** Holds a control to every law that applies to it. A broken law is in the report; a bad factory or option rejects. */
export function checkControl(factory: HostedFactory, options?: HostedControlOptions): Promise<Report>;
export function checkControl<Subject extends Control>(
  factory: () => Subject,
  options?: ControlOptions<NoInfer<Subject>>,
): Promise<Report>;
export async function checkControl(
  factory: (() => Control) | HostedFactory,
  options: ControlOptions<never> | HostedControlOptions = {},
): Promise<Report> {
  return controlSuite(factory, options).runAll();
}

/** Holds a page on a server to the page laws. It rejects with a `CannotCheckError` if there is no page to check. */
export async function checkPage(url: string, options: PageOptions = {}): Promise<Report> {
  return pageSuite(url, options).runAll();
}

/** Holds what the factory makes to one contract. */
export async function checkContract<Subject>(
  contract: Contract<Subject>,
  factory: Factory<NoInfer<Subject>> | HostedFactory,
  options: ContractOptions = {},
): Promise<Report> {
  return contractSuite(contract, factory, options).runAll();
}
