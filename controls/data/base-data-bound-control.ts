import type { Control, ControlEvents } from "../core/control.js";
import { node, Stage } from "../core/control-node.js";
import type { builtInEvents } from "../core/events.js";
import { context } from "../core/request-context.js";
import { WebControl } from "../core/web-control.js";
import { DataSourceControl } from "./data-source-control.js";
import { requireNearestControl } from "./lookup.js";

export interface DataBoundEvents extends ControlEvents {
  dataBound: undefined;
}

const isDataSource = (control: Control): control is DataSourceControl => control instanceof DataSourceControl;

/**
 * Decides when to bind. A control binds by itself before it renders if it has never bound, if `requiresDataBinding` is
 * set, or if its source's parameters or records have changed. It asks its source, rather than being told, so the order
 * in which the two join the page does not matter.
 */
export abstract class BaseDataBoundControl extends WebControl {
  /** `dataBound` is optional here, so that a subclass can declare `ControlEvents & { … }` as any other control does. */
  declare readonly eventTypes: ControlEvents & Partial<DataBoundEvents>;
  declare readonly [builtInEvents]: DataBoundEvents;
  /** Any iterable of records, or a data source control. It is not saved, and `dataSourceID` wins over it. */
  dataSource: object | null | undefined = undefined;
  protected requiresDataBinding = false;
  #boundRevision = 0;
  #binding = false;

  get dataSourceID(): string {
    return this.viewState.get("dataSourceID", "");
  }
  set dataSourceID(value: string) {
    this.setBindingProperty("dataSourceID", value);
  }

  /** The source control in use, if the data comes from one. */
  protected get dataSourceControl(): DataSourceControl | undefined {
    if (this.dataSourceID !== "") return requireNearestControl(this, this.dataSourceID, "data source", isDataSource);
    return this.dataSource instanceof DataSourceControl ? this.dataSource : undefined;
  }

  override dataBind(): void {
    if (this.#binding) return;
    // A source cannot be looked up before the control is on a page, so binding waits until it can.
    this.requiresDataBinding = this.dataSourceID !== "" && !this.isOnPage;
    if (this.requiresDataBinding) return;
    this.#whileBinding(() => {
      this.onDataBinding();
      const source = this.dataSourceControl;
      this.viewState.set("boundQuery", source?.query ?? "");
      this.#boundRevision = source?.revision ?? 0;
      this.performSelect();
      this.requiresDataBinding = false;
    });
    this.onDataBound();
  }

  /** Binds if there is need. It does nothing until state is loaded, because until then the need cannot be known. */
  ensureDataBound(): void {
    if (this.#binding || (this.dataSourceID === "" && this.dataSource == null)) return;
    if (this[node].stage < Stage.initialized || !this[node].page?.[context]?.hasReached("postData")) return;
    if (this.requiresDataBinding || this.#whileBinding(() => this.#isStale())) this.dataBind();
  }

  /** Whether the control shows bound data, from this request or an earlier one. */
  protected get isBound(): boolean {
    return this.viewState.has("boundQuery");
  }

  /** Fetches the data and builds from it. */
  protected abstract performSelect(): void;

  protected onDataBound(): void {
    this.emit("dataBound");
  }

  protected override onPreRender(): void {
    this.ensureDataBound();
  }

  protected override saveViewState(): unknown {
    // A hidden control does not bind, so its need to must last until it is shown. No source's query is null.
    if (this.requiresDataBinding && this.isBound) this.viewState.set("boundQuery", null);
    return super.saveViewState();
  }

  /** Saves a property that affects what binding gives. A change to it makes a bound control bind again. */
  protected setBindingProperty(key: string, value: unknown): void {
    if (this.isBound && this.viewState.get(key) !== value) this.requiresDataBinding = true;
    this.viewState.set(key, value);
  }

  #isStale(): boolean {
    const source = this.dataSourceControl;
    return (
      this.viewState.get("boundQuery") !== (source?.query ?? "") || this.#boundRevision !== (source?.revision ?? 0)
    );
  }

  /** A parameter may read this very control, which must not start another binding. */
  #whileBinding<T>(work: () => T): T {
    this.#binding = true;
    try {
      return work();
    } finally {
      this.#binding = false;
    }
  }
}
