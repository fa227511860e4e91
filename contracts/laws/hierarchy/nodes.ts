import { type HierarchicalDataBoundControl, type HierarchyNode, nodesUnder } from "../../../controls/index.js";
import { type ControlSubject, eachDataset, type Frame, instanceIn, type Setup, show } from "../local.js";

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
export const pathOf = (node: HierarchyNode | undefined): string => (node ? textsOf(trailOf(node)) : "no node");
export const textsOf = (trail: HierarchyNode[]): string => trail.map(({ text }) => show(text)).join(" > ");

/** A case for the control's own nodes, if it has any, and then for each of the kit's trees. */
export async function everyTree(subject: ControlSubject): Promise<{ setup: Setup }[]> {
  const setup = await subject.host.usualSetup();
  return [...(setup.data ? [] : [{ setup }]), ...(await eachDataset(subject))];
}
