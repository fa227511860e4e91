export { checkContract, checkControl, checkPage } from "./check.js";
export { CannotCheckError, type Client, ServerError, type Where } from "./page/index.js";
export {
  type Contract,
  type ContractDefinition,
  defineContract,
  type Law,
  type LawContext,
  withRows,
} from "./define/contract.js";
export { arbitraries } from "./engine/generate/arbitraries.js";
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
} from "./laws/custom/index.js";
export type { PageSnapshot, PageStep } from "./laws/custom/snapshot.js";
export type { Advice, Defect, Failure, LawResult, Report, Status, Thrown } from "./report/report.js";
export { openControl, openPage } from "./open.js";
export { type Config, defineConfig, type PageConfig } from "./site/config.js";
export type { ContractOptions, ControlOptions, HostedControlOptions, PageOptions } from "./suite/options.js";

export { CompositeContract } from "./laws/composite/index.js";
export { CompositeDataBoundContract } from "./laws/composite-data-bound/index.js";
export { ControlContract } from "./laws/control/index.js";
export { DataBoundContract } from "./laws/data-bound/index.js";
export { DataControlFieldContract } from "./laws/data-control-field/index.js";
export { DataSourceContract } from "./laws/data-source/index.js";
export { HierarchyContract } from "./laws/hierarchy/index.js";
export { ListControlContract } from "./laws/list-control/index.js";
export { ListingContract } from "./laws/listing/index.js";
export { MasterDetailContract } from "./laws/master-detail/index.js";
export { MasterDetailFieldContract } from "./laws/master-detail-field/index.js";
export { PageContract } from "./laws/page/index.js";
export { SelectedValueStoreContract } from "./laws/selected-value-store/index.js";
export { StateManagerContract } from "./laws/state-manager/index.js";
export { TemplatedContract } from "./laws/templated/index.js";
export { UpdatePanelContract } from "./laws/update-panel/index.js";
