import type { Control } from "../../../controls/core/control.js";
import { HierarchicalDataBoundControl } from "../../../controls/hierarchy/hierarchical-data-bound-control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { DataBoundContract } from "../data-bound/index.js";
import { clickReachesNode } from "./clicks.js";
import { nodeStateSurvives, selectionFollowsNode } from "./node-state.js";
import { nodesMatchData, valuePathFindsNode } from "./structure.js";

export const HierarchyContract: Contract<Control> = defineContract<Control>({
  name: "Hierarchy",
  extends: [DataBoundContract],
  appliesTo: (control) => control instanceof HierarchicalDataBoundControl,
  laws: {
    "nodes-match-data": nodesMatchData,
    "value-path-finds-node": valuePathFindsNode,
    "click-reaches-node": clickReachesNode,
    "node-state-survives": nodeStateSurvives,
    "selection-follows-node": selectionFollowsNode,
  },
});
