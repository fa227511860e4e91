import type { Control } from "./control.js";
import type { ControlCollection } from "./control-collection.js";
import type { NameIndex } from "./name-index.js";
import type { Page } from "./page.js";
import type { StateBag } from "./state-bag.js";

export const node: unique symbol = Symbol("node");

/** How far through the lifecycle a control has come. A child that joins late catches up to its parent's stage. */
export const Stage = { created: 0, childrenInitialized: 1, initialized: 2, loaded: 3, preRendered: 4 } as const;

/**
 * A control's saved view state (`v`) and control state (`c`), and its children's (`k`) as index, state, index, state.
 */
export interface SavedControl {
  v?: unknown;
  c?: unknown;
  k?: (number | SavedControl)[];
}

export type Listener = (args: never) => unknown;

/** The runtime's bookkeeping for one control, kept apart so that it cannot collide with a subclass's members. */
export class ControlNode {
  readonly control: Control;
  parent: ControlNode | undefined = undefined;
  page: Page | undefined = undefined;
  children: ControlNode[] | undefined = undefined;
  collection: ControlCollection | undefined = undefined;
  controlState: StateBag | undefined = undefined;
  stage: number = Stage.created;
  /** Whether the control's own hook for the stage in progress has run, since its children's may take it back here. */
  hookedStage: number = Stage.created;
  id = "";
  automaticNumber = -1;
  childrenCreated = false;
  creatingChildren = false;
  listeners: Map<string, readonly Listener[]> | undefined = undefined;
  /** Saved state of children that do not exist yet, by position. */
  waitingState: Map<number, SavedControl> | undefined = undefined;
  /** On a naming container: the next automatic number, and an index of names built on the first search. */
  nextAutomaticNumber = 0;
  names: NameIndex<ControlNode> | undefined = undefined;

  constructor(control: Control) {
    this.control = control;
  }
}

/** Names a control in an error: its class, and where it is if it is anywhere. */
export function describeControl(control: Control): string {
  const name = control.constructor.name;
  return control.uniqueID ? `${name} "${control.uniqueID}"` : name;
}

/** The control and everything under it, parents first, without making any control create its children. */
export function controlsUnder(root: Control, found: Control[] = []): Control[] {
  found.push(root);
  const { children } = root[node];
  if (children) for (const child of children) controlsUnder(child.control, found);
  return found;
}
