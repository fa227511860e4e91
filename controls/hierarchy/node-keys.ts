import { hash } from "node:crypto";
import { childrenOf, type HierarchyNode } from "./hierarchy-node.js";

/** 72 bits, in base64url. */
const KEY_LENGTH = 12;

/**
 * Gives each sibling a short name that is safe in a form. It comes from the values down to the node, and from how many
 * earlier siblings share its value, so it names the same node after others have come or gone.
 */
export function withKeys<Node extends HierarchyNode>(
  siblings: Iterable<Node>,
  parentKey: string,
): [key: string, node: Node][] {
  const seen = new Map<string, number>();
  return [...siblings].map((node) => {
    const earlier = seen.get(node.value) ?? 0;
    seen.set(node.value, earlier + 1);
    return [hash("sha1", JSON.stringify([parentKey, node.value, earlier]), "base64url").slice(0, KEY_LENGTH), node];
  });
}

export function nodesByKey<Node extends HierarchyNode>(
  nodes: Iterable<Node>,
  parentKey = "",
  found: Map<string, Node> = new Map(),
): Map<string, Node> {
  for (const [key, node] of withKeys(nodes, parentKey)) nodesByKey(childrenOf(node), key, found.set(key, node));
  return found;
}
