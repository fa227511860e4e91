import type { HierarchicalDataBoundControl } from "../../../controls/hierarchy/hierarchical-data-bound-control.js";
import { type HierarchyNode, nodesUnder } from "../../../controls/hierarchy/hierarchy-node.js";
import { Frame } from "../../engine/visit/frame.js";
import type { Setup } from "../../hosts/setup.js";
import { show } from "../../page/show.js";
import { instanceIn, type LocalRun } from "../support/local.js";

/** What a visitor can do to a node. A class of node may have only some. */
export const NODE_STATES = ["selected", "expanded", "checked"] as const;
export type NodeState = (typeof NODE_STATES)[number];

export const hierarchyIn = (frame: Frame): HierarchicalDataBoundControl =>
  instanceIn<HierarchicalDataBoundControl>(frame);

/** Each node before its children, as the frame's request left them. */
export const nodesIn = (frame: Frame): HierarchyNode[] => nodesUnder(hierarchyIn(frame).roots);

export const isIn = (state: NodeState, node: HierarchyNode): boolean => Reflect.get(node, state) === true;

export function trailOf(node: HierarchyNode): HierarchyNode[] {
  return node.parent ? [...trailOf(node.parent), node] : [node];
}

/** Names a node by the texts down to it, which do not depend on the code under test as its value path does. */
export function nameOf(node: HierarchyNode | undefined): string {
  return node
    ? trailOf(node)
        .map(({ text }) => show(text))
        .join(" > ")
    : "no node";
}

/** The control's own nodes, if it has any, and then each of the kit's trees. */
export async function everyTree({ host }: LocalRun): Promise<Setup[]> {
  const usual = await host.usualSetup();
  return [...(usual.data ? [] : [usual]), ...(await host.datasets()).map((data) => ({ data }))];
}
