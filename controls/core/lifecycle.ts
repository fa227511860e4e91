// Walks the tree through each phase. Hooks are protected, so that only subclasses and this driver call them.
import { type ControlNode, describeControl, type SavedControl, Stage } from "./control-node.js";
import { context } from "./request-context.js";
import { allowsViewState, wantsViewState } from "./view-state-mode.js";

const MAX_REBUILDS = 1000;

export function initRecursive(node: ControlNode): void {
  if (node.stage >= Stage.childrenInitialized) return;
  advanceChildren(node, initRecursive);
  node.stage = Stage.childrenInitialized;
  const control = node.control;
  node.page?.[context]?.observer?.initializing();
  node.page?.theme?.applyTo(control);
  afterHook(node, control["onInit"]());
  announce(node, "init");
  control["trackViewState"]();
  node.stage = Stage.initialized;
}

export function loadStateRecursive(node: ControlNode, saved: SavedControl, parentLoadsViewState = true): void {
  const control = node.control;
  const loadsViewState = parentLoadsViewState && control.enableViewState;
  node.page?.[context]?.observer?.calling(control, "state loaded");
  if (saved.c !== undefined) control["loadControlState"](saved.c);
  if (saved.v !== undefined && loadsViewState) control["loadViewState"](saved.v);
  if (!saved.k) return;
  node.waitingState = undefined;
  const children = node.children ?? [];
  let at = 0;
  // The state of the children to come waits first, since loading one child may add another.
  while (at < saved.k.length && (saved.k[at] as number) < children.length) at += 2;
  for (let later = at; later < saved.k.length; later += 2)
    (node.waitingState ??= new Map()).set(saved.k[later] as number, saved.k[later + 1] as SavedControl);
  for (let now = 0; now < at; now += 2) {
    const child = children[saved.k[now] as number];
    if (child) loadStateRecursive(child, saved.k[now + 1] as SavedControl, loadsViewState);
  }
}

export function loadRecursive(node: ControlNode): void {
  if (node.hookedStage >= Stage.loaded) return;
  node.hookedStage = Stage.loaded;
  afterHook(node, node.control["onLoad"]());
  announce(node, "load");
  advanceChildren(node, loadRecursive);
  node.stage = Stage.loaded;
}

export function preRenderRecursive(node: ControlNode): void {
  const control = node.control;
  if (node.hookedStage >= Stage.preRendered || !control.visible) return;
  node.hookedStage = Stage.preRendered;
  control.ensureChildControls();
  afterHook(node, control["onPreRender"]());
  announce(node, "preRender");
  control.ensureChildControls();
  advanceChildren(node, preRenderRecursive);
  node.stage = Stage.preRendered;
}

export function saveStateRecursive(
  node: ControlNode,
  parentAllows = true,
  parentWants = true,
): SavedControl | undefined {
  const control = node.control;
  const allows = parentAllows && control.enableViewState;
  const wants = wantsViewState(control) ?? parentWants;
  let saved: SavedControl | undefined;
  const view = allows && wants ? control["saveViewState"]() : undefined;
  if (view != null) saved = { v: view };
  const essential = control["saveControlState"]();
  if (essential != null) (saved ??= {}).c = essential;

  let children: SavedControl["k"];
  for (let index = 0; node.children && index < node.children.length; index++) {
    const state = saveStateRecursive(node.children[index] as ControlNode, allows, wants);
    if (state) (children ??= []).push(index, state);
  }
  // A hidden composite never builds its children, and must not lose their state for that.
  if (!node.childrenCreated && !children && node.waitingState?.size) children = [...node.waitingState].flat();
  if (children) (saved ??= {}).k = children;
  return saved;
}

export function unloadRecursive(node: ControlNode): void {
  if (node.children) for (const child of node.children) unloadRecursive(child);
  node.control["onUnload"]();
  announce(node, "unload");
}

/** Takes a child that has just joined through every stage that its parent has finished. */
export function catchUp(parent: ControlNode, child: ControlNode, index: number): void {
  if (parent.stage < Stage.childrenInitialized) return;
  initRecursive(child);
  loadWaitingState(parent, child, index);
  if (parent.stage >= Stage.loaded) loadRecursive(child);
  if (parent.stage >= Stage.preRendered) preRenderRecursive(child);
}

/** Every control has these events, and almost none has anyone to hear them. */
export function announce(node: ControlNode, event: string): void {
  if (node.listeners || node.page?.[context]?.observer?.subject === node.control) node.control["emit"](event);
}

function afterHook(node: ControlNode, result: unknown): void {
  node.page?.[context]?.stopIfEnded(result);
}

function loadWaitingState(parent: ControlNode, child: ControlNode, index: number): void {
  const saved = parent.waitingState?.get(index);
  if (!saved) return;
  parent.waitingState?.delete(index);
  loadStateRecursive(child, saved, allowsViewState(parent.control));
}

/** A child's hook may add or remove its siblings, so this goes round again until the list holds still. */
function advanceChildren(node: ControlNode, advance: (child: ControlNode) => void): void {
  let roundsLeft = MAX_REBUILDS + (node.children?.length ?? 0);
  for (let again = true; again && node.children;) {
    if (roundsLeft-- === 0)
      throw new RangeError(
        `The children of ${describeControl(node.control)} never settle: a child's hook keeps replacing them.`,
      );
    const children = node.children;
    again = false;
    for (let index = 0; index < children.length && !again; index++) {
      const child = children[index] as ControlNode;
      advance(child);
      again = node.children !== children || children[index] !== child;
    }
  }
}
