import type { Control } from "../../../controls/core/control.js";
import { node } from "../../../controls/core/control-node.js";
import { handlesPostBackEvent, handlesPostData } from "../../../controls/core/post-data.js";
import type { TreeNode } from "../operations.js";
import { buildsChildren } from "./ordering.js";
import { tryRead } from "./properties.js";

/** Numbers objects in the order in which they are first met. */
export class Instances {
  readonly #numbers = new Map<object, number>();

  numberOf(instance: object): number {
    if (!this.#numbers.has(instance)) this.#numbers.set(instance, this.#numbers.size);
    return this.#numbers.get(instance) as number;
  }
}

const NO_HANDLERS = {};

export function treeOf(control: Control, instances: Instances): TreeNode {
  const { id, listeners, children = [] } = control[node];
  const isComposite = buildsChildren(control);
  // A composite's accessors may build its children.
  const isReadable = !isComposite || control.childControlsCreated;
  return {
    type: control.constructor.name,
    id,
    uniqueID: control.uniqueID,
    instance: instances.numberOf(control),
    isNamingContainer: control.isNamingContainer,
    isHidden: !control.visible,
    buildsChildren: isComposite,
    handlesClicks: handlesPostBackEvent(control),
    handlesPostData: handlesPostData(control),
    handlers: listeners ? Object.fromEntries([...listeners].map(([name, all]) => [name, all.length])) : NO_HANDLERS,
    text: isReadable ? textOf(control, "text") : undefined,
    commandName: isReadable ? textOf(control, "commandName") : undefined,
    commandArgument: isReadable ? textOf(control, "commandArgument") : undefined,
    children: children.map((child) => treeOf(child.control, instances)),
  };
}

function textOf(control: Control, member: string): string | undefined {
  const value = tryRead(control, member);
  return value == null ? undefined : String(value);
}
