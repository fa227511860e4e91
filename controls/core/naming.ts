import { type ControlNode, describeControl } from "./control-node.js";
import { NameIndex } from "./name-index.js";

const automaticID = (number: number): string => `ctl${String(number).padStart(2, "0")}`;
/** The first ids are made once, since a string that is new must be hashed anew each time it is looked up. */
const FIRST_AUTOMATIC_IDS = Array.from({ length: 100 }, (_, number) => automaticID(number));

export function idOf(node: ControlNode): string {
  if (node.id !== "" || node.automaticNumber < 0) return node.id;
  return FIRST_AUTOMATIC_IDS[node.automaticNumber] ?? automaticID(node.automaticNumber);
}

/** The naming container in which this node's children are named: itself, or the nearest one above. */
export function scopeOf(start: ControlNode | undefined): ControlNode | undefined {
  let node = start;
  while (node && !node.control.isNamingContainer) node = node.parent;
  return node;
}

export function pathOf(node: ControlNode, separator: string): string {
  const container = scopeOf(node.parent);
  const prefix = container ? pathOf(container, separator) : "";
  return prefix === "" ? idOf(node) : prefix + separator + idOf(node);
}

/** Names a subtree that has just joined `scope`. Automatic ids count up in the order of joining, as in ASP.NET. */
export function enterScope(scope: ControlNode, joined: ControlNode): void {
  if (joined.id === "") joined.automaticNumber = scope.nextAutomaticNumber++;
  scope.names?.add(idOf(joined), joined);
  if (joined.children && !joined.control.isNamingContainer)
    for (const child of joined.children) enterScope(scope, child);
}

export function findByPath(scope: ControlNode, path: string): ControlNode | undefined {
  const end = path.indexOf("$");
  const id = end < 0 ? path : path.slice(0, end);
  const found = (scope.names ??= indexUnder(scope, new NameIndex())).find(id);
  if (found === "ambiguous") {
    throw new Error(
      `Several controls in ${describeControl(scope.control)} have the id "${id}". Ids must be unique within a naming container.`,
    );
  }
  if (!found || end < 0) return found;
  if (!found.control.isNamingContainer) return undefined;
  found.control.ensureChildControls();
  return findByPath(found, path.slice(end + 1));
}

export function differsInCaseOnly(left: string, right: string): boolean {
  return left !== right && left.toLowerCase() === right.toLowerCase();
}

function indexUnder(parent: ControlNode, names: NameIndex<ControlNode>): NameIndex<ControlNode> {
  if (!parent.children) return names;
  for (const child of parent.children) {
    names.add(idOf(child), child);
    if (child.children && !child.control.isNamingContainer) indexUnder(child, names);
  }
  return names;
}
