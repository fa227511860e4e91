export { checkContract, checkControl, checkPage } from "./check.js";
export { CannotCheckError, type Client, ServerError, type Where } from "./client/index.js";
export {
  type Contract,
  type ContractDefinition,
  defineContract,
  type Law,
  type LawContext,
  withRows,
} from "./define/contract.js";
export { arbitraries } from "./engine/arbitraries.js";
export type { SignIn } from "./hosts/http/sign-in-options.js";
export type { HostedControl, HostedFactory } from "./hosts/hosted-factory.js";
export {
  invariant,
  type InvariantDefinition,
  model,
  type ModelDefinition,
  rule,
  type RuleDefinition,
  type Transition,
} from "./laws/custom.js";
export type { PageSnapshot, PageStep } from "./laws/custom/snapshot.js";
export type { Advice, Defect, Failure, LawResult, Report, Status, Thrown } from "./report/report.js";
export { openControl, openPage } from "./open.js";
export { type Config, defineConfig, type PageConfig } from "./site/config.js";
export type { ContractOptions, ControlOptions, HostedControlOptions, PageOptions } from "./suites.js";

export { CompositeContract } from "./laws/composite.js";
export { CompositeDataBoundContract } from "./laws/composite-data-bound.js";
export { ControlContract } from "./laws/control.js";
export { DataBoundContract } from "./laws/data-bound.js";
export { DataControlFieldContract } from "./laws/data-control-field.js";
export { DataSourceContract } from "./laws/data-source.js";
export { HierarchyContract } from "./laws/hierarchy.js";
export { ListControlContract } from "./laws/list-control.js";
export { ListingContract } from "./laws/listing.js";
export { MasterDetailContract } from "./laws/master-detail.js";
export { MasterDetailFieldContract } from "./laws/master-detail-field.js";
export { PageContract } from "./laws/page.js";
export { SelectedValueStoreContract } from "./laws/selected-value-store.js";
export { StateManagerContract } from "./laws/state-manager.js";
export { TemplatedContract } from "./laws/templated.js";
export { UpdatePanelContract } from "./laws/update-panel.js";
