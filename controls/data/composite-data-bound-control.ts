import type { ControlCollection } from "../core/control-collection.js";
import { node } from "../core/control-node.js";
import { DataBoundControl } from "./data-bound-control.js";

/** A control that builds children from records, and on a postback builds the same children again from state alone. */
export abstract class CompositeDataBoundControl extends DataBoundControl {
  override get isNamingContainer(): boolean { return true; }

  override get controls(): ControlCollection {
    this.ensureChildControls();
    return super.controls;
  }

  /**
   * Adds the children, and returns how many records to stand in for on the next postback. Then `dataBinding` is false and
   * each record is `undefined`: add the same children in the same order, and their state fills them.
   */
  protected abstract createDataControls(records: readonly unknown[], dataBinding: boolean): number;

  protected override createChildControls(): void {
    this.controls.clear();
    const count = this.viewState.get<number>("itemCount");
    if (count === undefined) this.ensureDataBound();
    else this.createDataControls(Array.from({ length: count }), false);
  }

  protected override performDataBinding(records: readonly unknown[]): void {
    this.childControlsCreated = true;
    this.controls.clear();
    this.clearChildState();
    const count = this.createDataControls(records, true);
    this.viewState.set("itemCount", count);
  }

  override ensureChildControls(): void {
    // Children that were touched before the control could bind stand for no data, so they are not final.
    if (this.childControlsCreated && !this.isBound && !this[node].creatingChildren) this.ensureDataBound();
    super.ensureChildControls();
  }

  protected override loadViewState(state: unknown): void {
    super.loadViewState(state);
    this.childControlsCreated = false;
  }
}
