// The built-in contracts. Each applies to the controls that it is about.
import type { Control } from "../../controls/core/control.js";
import type { Contract } from "../define/contract.js";
import { CompositeContract } from "./composite.js";
import { ControlContract } from "./control.js";
import { DataBoundContract } from "./data-bound.js";
import { HierarchyContract } from "./hierarchy.js";
import { HostingContract } from "./hosting.js";
import { ListControlContract } from "./list-control.js";
import { OrderingContract } from "./ordering.js";
import { StateManagerContract } from "./state-manager.js";
import { TemplatedContract } from "./templated.js";

/** What `describeControl` tries, in order. */
export const CONTROL_CONTRACTS: readonly Contract<Control>[] = [
  ControlContract,
  StateManagerContract as Contract<Control>,
  CompositeContract,
  DataBoundContract,
  ListControlContract,
  TemplatedContract,
  HierarchyContract,
  // Last, because they leave out the laws that have failed already.
  OrderingContract,
  HostingContract,
];

/** Those, and the contracts for subjects that are not controls. */
export const BUILT_IN_CONTRACTS: readonly Contract<never>[] = [...CONTROL_CONTRACTS] as Contract<never>[];
