import type { Control } from "./control.js";
import { type ControlNode, describeControl, node } from "./control-node.js";
import { catchUp } from "./lifecycle.js";
import { enterScope, scopeOf } from "./naming.js";
import { assign } from "./options.js";
import type { Page } from "./page.js";
import { context } from "./request-context.js";

/** Far more than a browser can show. Without a limit, an endless loop would take the whole server's memory. */
const MAX_CHILDREN = 250_000;
const MAX_DEPTH = 250;

/** A control's children. One that is added late catches up through the phases that it missed. */
export class ControlCollection implements Iterable<Control> {
  readonly #owner: ControlNode;

  constructor(owner: ControlNode) {
    this.#owner = owner;
  }

  get length(): number {
    return this.#owner.children?.length ?? 0;
  }

  at(index: number): Control | undefined {
    return this.#owner.children?.at(index)?.control;
  }
  indexOf(control: Control): number {
    return this.#owner.children?.indexOf(control[node]) ?? -1;
  }
  [Symbol.iterator](): IterableIterator<Control> {
    return (this.#owner.children ?? []).map((child) => child.control).values();
  }

  add(...controls: Control[]): void {
    for (const control of controls) this.addAt(this.length, control);
  }

  addAt(index: number, control: Control): void {
    const owner = this.#owner;
    const child = this.#accept(control);
    if (child.parent) new ControlCollection(child.parent).remove(control);
    const children = (owner.children ??= []);
    if (children.length >= MAX_CHILDREN) {
      throw new RangeError(
        `${describeControl(owner.control)} has ${MAX_CHILDREN} children. Is it adding them in a loop that never ends?`,
      );
    }
    const position = Math.min(index, children.length);
    if (position === children.length) children.push(child);
    else children.splice(position, 0, child);
    child.parent = owner;
    setPage(child, owner.page);
    const scope = scopeOf(owner);
    if (scope) enterScope(scope, child);
    catchUp(owner, child, position);
  }

  remove(control: Control): void {
    this.removeAt(this.indexOf(control));
  }

  removeAt(index: number): void {
    if (index >= 0) this.#release(this.#owner.children?.splice(index, 1) ?? []);
  }

  clear(): void {
    const owner = this.#owner;
    const removed = owner.children;
    owner.children = undefined;
    owner.nextAutomaticNumber = 0;
    if (removed) this.#release(removed);
  }

  [assign](controls: Iterable<Control>): void {
    for (const control of controls) this.add(control);
  }

  #accept(control: Control): ControlNode {
    const child = (control as Control | undefined)?.[node];
    if (!child)
      throw new TypeError(
        `Only a control can be added to ${describeControl(this.#owner.control)}, but it was given ${typeof control}.`,
      );
    let depth = 0;
    for (let above: ControlNode | undefined = this.#owner; above; above = above.parent) {
      if (++depth > MAX_DEPTH)
        throw new RangeError(
          `Controls are nested over ${MAX_DEPTH} deep. Does ${control.constructor.name} create one of its own kind?`,
        );
      if (above === child)
        throw new RangeError(`${describeControl(control)} cannot be added to itself or to one of its own children.`);
    }
    return child;
  }

  #release(removed: readonly ControlNode[]): void {
    // A removed control keeps its page, because a handler often goes on using a child that it has just rebuilt.
    for (const child of removed) child.parent = undefined;
    this.#owner.page?.[context]?.noteRemoved(removed);
    const scope = scopeOf(this.#owner);
    if (scope) scope.names = undefined;
  }
}

function setPage(root: ControlNode, page: Page | undefined): void {
  if (page === undefined || root.page === page) return;
  root.page = page;
  if (root.children) for (const child of root.children) setPage(child, page);
}
