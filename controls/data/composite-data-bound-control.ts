import type { ControlCollection } from "../core/control-collection.js";
import { node, Stage } from "../core/control-node.js";
import { saveStateRecursive } from "../core/lifecycle.js";
import { cultureOf } from "../core/page.js";
import { context } from "../core/request-context.js";
import { DataBoundControl } from "./data-bound-control.js";

/** A control that builds children from records, and on a postback builds the same children again from state alone. */
export abstract class CompositeDataBoundControl extends DataBoundControl {
  /** Whether the children stand for data. Those touched before the control could bind do not, so they are not final. */
  #hasItems = false;
  #boundCulture: string | undefined;

  override get isNamingContainer(): boolean {
    return true;
  }

  override get controls(): ControlCollection {
    this.ensureChildControls();
    return super.controls;
  }

  override get childControlsCreated(): boolean {
    return super.childControlsCreated;
  }
  override set childControlsCreated(value: boolean) {
    if (value) super.childControlsCreated = true;
    else this.#discardChildren();
  }

  /**
   * Adds the children, and returns how many records to stand in for on the next postback. Then `dataBinding` is false
   * and each record is `undefined`: add the same children in the same order, and their state fills them.
   */
  protected abstract createDataControls(records: readonly unknown[], dataBinding: boolean): number;

  protected override createChildControls(): void {
    this.#discardChildren();
    this.childControlsCreated = true;
    if (this.#canRestore) {
      this.#hasItems = true;
      this.createDataControls(standIns(this.viewState.get("itemCount", 0)), false);
    } else {
      this.requiresDataBinding ||= this.isBound;
      this.ensureDataBound();
    }
  }

  protected override performDataBinding(records: readonly unknown[]): void {
    // With no rows in view state, what waits for the children is their control state and later changes, which they must
    // get.
    if (this.#hasItems || this.#canRestore) this.clearChildState();
    this.childControlsCreated = true;
    this.#hasItems = true;
    this.#boundCulture = cultureOf(this);
    super.controls.clear();
    const count = this.createDataControls(records, true);
    // Children added this early are not tracking yet, so they save nothing to be built from.
    if (this[node].stage >= Stage.childrenInitialized) this.viewState.set("itemCount", count);
  }

  override ensureChildControls(): void {
    const own = this[node];
    // A preRender listener may change what to show, and this is the last chance to bind for it.
    const isLastChance =
      this.requiresDataBinding && own.hookedStage >= Stage.preRendered && !own.page?.[context]?.hasReached("saveState");
    if (own.childrenCreated && !own.creatingChildren && (!this.#hasItems || isLastChance)) this.ensureDataBound();
    super.ensureChildControls();
  }

  protected override trackViewState(): void {
    super.trackViewState();
    // Children bound during this control's own init did track, and their state is of no use without these.
    if (this.viewState.has("itemCount"))
      for (const key of ["itemCount", "boundQuery"]) this.viewState.set(key, this.viewState.get(key));
    if (this.#boundCulture !== undefined && this.#boundCulture !== cultureOf(this)) this.requiresDataBinding = true;
  }

  protected override loadViewState(state: unknown): void {
    this.forgetChildren();
    super.loadViewState(state);
  }

  /** Drops children that were built before state was loaded, and so may not be the ones that the visitor saw. */
  protected forgetChildren(): void {
    this.viewState.delete("itemCount");
    this.#discardChildren();
  }

  get #canRestore(): boolean {
    return this.viewState.has("itemCount") && this.isViewStateEnabled;
  }

  /** The children's state is the only copy of the data, so it waits for those that replace them. */
  #discardChildren(): void {
    const own = this[node];
    const saved =
      this.#hasItems && this.#canRestore ? own.children?.map((child) => saveStateRecursive(child)) : undefined;
    if (saved) own.waitingState = new Map(saved.flatMap((state, index) => (state ? [[index, state]] : [])));
    if (own.children) super.controls.clear();
    own.childrenCreated = this.#hasItems = false;
  }
}

function standIns(count: number): undefined[] {
  const records: undefined[] = [];
  while (records.length < count) records.push(undefined);
  return records;
}
