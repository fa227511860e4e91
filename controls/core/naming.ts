import { type ControlNode, describeControl } from "./control-node.js";

export function idOf(node: ControlNode): string {
  if (node.id !== "" || node.automaticNumber < 0) return node.id;
  return node.automaticNumber < 10 ? `ctl0${node.automaticNumber}` : `ctl${node.automaticNumber}`;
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
  eachInScope(joined, (node) => {
    if (node.id === "") node.automaticNumber = scope.nextAutomaticNumber++;
    if (scope.names) index(scope.names, node);
  });
}

export function findByPath(scope: ControlNode, path: string): ControlNode | undefined {
  const end = path.indexOf("$");
  const id = end < 0 ? path : path.slice(0, end);
  const names = namesIn(scope);
  const found = names.get(id) ?? inOtherCase(names, id);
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

/** ASP.NET ignores letter case. Here ids may differ by case alone, and then only the exact one finds either. */
function inOtherCase(names: NonNullable<ControlNode["names"]>, id: string): ControlNode | undefined {
  const found = names.get(caselessKey(id));
  return found === "ambiguous" ? undefined : found;
}

/** No id contains "$", so these keys can share an index with the exact ones. */
function caselessKey(id: string): string {
  return `$${id.toLowerCase()}`;
}

export function differsInCaseOnly(left: string, right: string): boolean {
  return left !== right && left.toLowerCase() === right.toLowerCase();
}

function namesIn(scope: ControlNode): NonNullable<ControlNode["names"]> {
  if (scope.names) return scope.names;
  const names: ControlNode["names"] = new Map();
  for (const child of scope.children ?? []) eachInScope(child, (node) => index(names, node));
  return (scope.names = names);
}

function index(names: NonNullable<ControlNode["names"]>, node: ControlNode): void {
  const id = idOf(node);
  for (const key of [id, caselessKey(id)]) names.set(key, names.has(key) ? "ambiguous" : node);
}

function eachInScope(node: ControlNode, visit: (node: ControlNode) => void): void {
  visit(node);
  if (node.children && !node.control.isNamingContainer) for (const child of node.children) eachInScope(child, visit);
}
