// The built-in contracts. Each applies to the controls that it is about.
import type { Control } from "../../controls/core/control.js";
import type { Contract } from "../define/contract.js";
import { AccessibilityContract } from "./accessibility/index.js";
import { CommandsContract } from "./composite-data-bound/commands.js";
import { CompositeContract } from "./composite/index.js";
import { CompositeDataBoundContract } from "./composite-data-bound/index.js";
import { ControlContract } from "./control/index.js";
import { DataBoundContract } from "./data-bound/index.js";
import { DataControlFieldContract } from "./data-control-field/index.js";
import { DataSourceContract } from "./data-source/index.js";
import { HierarchyContract } from "./hierarchy/index.js";
import { HostingContract } from "./hosting/index.js";
import { ListControlContract } from "./list-control/index.js";
import { ListItemsContract } from "./list-items/index.js";
import { MasterDetailContract } from "./master-detail/index.js";
import { MasterDetailFieldContract } from "./master-detail-field/index.js";
import { OrderingContract } from "./ordering/index.js";
import { ScriptContract } from "./script/index.js";
import { SelectedValueStoreContract } from "./selected-value-store/index.js";
import { SettingsContract } from "./settings/index.js";
import { StateManagerContract } from "./state-manager/index.js";
import { TemplatedContract } from "./templated/index.js";
import { UpdatePanelContract } from "./update-panel/index.js";
import { UsageContract } from "./usage/index.js";
import { ViewContract } from "./view/index.js";

/** What `describeControl` tries, in order. */
export const CONTROL_CONTRACTS: readonly Contract<Control>[] = [
  ControlContract,
  StateManagerContract as Contract<Control>,
  CompositeContract,
  DataBoundContract,
  ListControlContract,
  CompositeDataBoundContract,
  CommandsContract,
  SettingsContract,
  ListItemsContract,
  ViewContract,
  TemplatedContract,
  HierarchyContract,
  MasterDetailContract,
  UpdatePanelContract,
  UsageContract as Contract<Control>,
  AccessibilityContract,
  // Last, because they leave out the laws that have failed already.
  OrderingContract,
  HostingContract,
];

/** Those, the contracts for subjects that are not controls, and the one that takes a browser. */
export const BUILT_IN_CONTRACTS: readonly Contract<never>[] = [
  ...CONTROL_CONTRACTS,
  DataControlFieldContract,
  MasterDetailFieldContract,
  DataSourceContract,
  SelectedValueStoreContract,
  ScriptContract,
] as Contract<never>[];
