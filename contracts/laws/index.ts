// The built-in contracts. Each applies to the controls that it is about.
import type { Control } from "../../controls/core/control.js";
import type { Contract } from "../define/contract.js";
import { AccessibilityContract } from "./accessibility.js";
import { CommandsContract } from "./commands.js";
import { CompositeContract } from "./composite.js";
import { CompositeDataBoundContract } from "./composite-data-bound.js";
import { ControlContract } from "./control.js";
import { DataBoundContract } from "./data-bound.js";
import { DataControlFieldContract } from "./data-control-field.js";
import { DataSourceContract } from "./data-source.js";
import { HierarchyContract } from "./hierarchy.js";
import { HostingContract } from "./hosting.js";
import { ListControlContract } from "./list-control.js";
import { ListItemsContract } from "./list-items.js";
import { MasterDetailContract } from "./master-detail.js";
import { MasterDetailFieldContract } from "./master-detail-field.js";
import { OrderingContract } from "./ordering.js";
import { ScriptContract } from "./script.js";
import { SelectedValueStoreContract } from "./selected-value-store.js";
import { SettingsContract } from "./settings.js";
import { StateManagerContract } from "./state-manager.js";
import { TemplatedContract } from "./templated.js";
import { UpdatePanelContract } from "./update-panel.js";
import { UsageContract } from "./usage.js";
import { ViewContract } from "./view.js";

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
