import { applyOptions, assign } from "./options.js";
import { StateBag, type StateManager } from "./state-bag.js";

/** The base of styles, items, fields and nodes: not a control, but with view state of its own. */
export abstract class StatefulObject implements StateManager {
  // Defining a class field is slow in a constructor that many classes share, so this one is assigned.
  declare protected readonly viewState: StateBag;

  constructor() {
    this.viewState = new StateBag();
  }

  get isTrackingViewState(): boolean {
    return this.viewState.isTrackingViewState;
  }

  trackViewState(): void {
    this.viewState.trackViewState();
  }
  saveViewState(): unknown {
    return this.viewState.saveViewState();
  }
  loadViewState(state: unknown): void {
    this.viewState.loadViewState(state);
  }
  setDirty(): void {
    this.viewState.setDirty();
  }

  [assign](options: object): void {
    applyOptions(this, options);
  }
}
