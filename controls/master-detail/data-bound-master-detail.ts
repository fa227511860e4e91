import type { Control, ControlEvents } from "../core/control.js";
import { node } from "../core/control-node.js";
import type { builtInEvents } from "../core/events.js";
import { context } from "../core/request-context.js";
import type { BaseDataBoundControl } from "../data/base-data-bound-control.js";
import { sameValue } from "../data/records.js";
import type { DataControlFieldCollection } from "../fields/field-collection.js";
import type { DetailsView } from "../views/details-view.js";
import { BaseMasterDetail, type ContainerType, type MasterDetailContainer } from "./base-master-detail.js";
import { DetailView } from "./detail-view.js";
import { type SelectedValueStore, ViewStateSelectedValueStore } from "./selected-value-store.js";

export interface MasterDetailEvents extends ControlEvents {
  /** The visitor selected another record, or cleared the selection by paging or sorting. */
  selectedValueChanged: undefined;
}

/** Bubbles from a control whose detail wrote, since a master/detail control around it may show the same data. */
const DETAIL_WRITTEN = Symbol("detail written");

/** A data-bound master, and a DetailsView of the record that is selected in it. */
export abstract class DataBoundMasterDetail<
  Master extends BaseDataBoundControl = BaseDataBoundControl,
> extends BaseMasterDetail<Master, DetailsView> {
  declare readonly eventTypes: MasterDetailEvents;
  declare readonly [builtInEvents]: MasterDetailEvents;
  /** Set it before `selectedValue`, and on every request. */
  selectedValueStore: SelectedValueStore = new ViewStateSelectedValueStore();

  get masterDataSourceID(): string {
    return this.master.dataSourceID;
  }
  set masterDataSourceID(value: string) {
    this.master.dataSourceID = value;
  }
  get detailDataSourceID(): string {
    return this.detail.dataSourceID;
  }
  set detailDataSourceID(value: string) {
    this.detail.dataSourceID = value;
  }
  get masterSkinID(): string {
    return this.viewState.get("masterSkinID", "");
  }
  set masterSkinID(value: string) {
    this.#setSkin("master", value);
  }
  get detailSkinID(): string {
    return this.viewState.get("detailSkinID", "");
  }
  set detailSkinID(value: string) {
    this.#setSkin("detail", value);
  }
  get dataKeyNames(): readonly string[] {
    return this.detail.dataKeyNames;
  }
  set dataKeyNames(value: readonly string[]) {
    this.detail.dataKeyNames = value;
  }
  /** Fields for the detail, to show instead of generated ones. */
  get detailFields(): DataControlFieldCollection {
    return this.detail.fields;
  }

  /**
   * The selected record's key, with the type that it has in the data, or null. A composite key is an object of its
   * fields.
   */
  get selectedValue(): unknown {
    const stored = this.selectedValueStore.get(this);
    if (stored !== undefined) return stored;
    this.master.ensureDataBound();
    return this.readSelection();
  }

  set selectedValue(value: unknown) {
    this.selectedValueStore.set(this, value ?? null);
  }

  override dataBind(): void {
    this.onDataBinding();
    this.ensureChildControls();
    this.master.dataBind();
    if (this.selectedValue !== null || !this.isOnPage) this.detail.dataBind();
  }

  /** Binds the master if there is need, and settles the selection. */
  ensureDataBound(): void {
    this.master.ensureDataBound();
    this.#reselect();
  }

  /** The keys of the records that the master shows, in order, as `selectedValue` would give them. */
  protected abstract get masterKeys(): readonly unknown[];
  /** The selected one among them, or -1. */
  protected abstract get masterIndex(): number;
  protected abstract selectInMaster(index: number): void;

  /** The key of what is selected in the master, or null. */
  protected readSelection(): unknown {
    return this.masterKeys[this.masterIndex] ?? null;
  }

  /**
   * Keys are new objects after a postback or a binding, so they are compared by value. Text may stand for a number, as
   * in a URL.
   */
  protected keysEqual(key: unknown, wanted: unknown): boolean {
    return sameValue(key, wanted) || ((typeof key === "number" || typeof key === "bigint") && String(key) === wanted);
  }

  /** A subclass calls it when the visitor changes the master's selection. */
  protected onMasterSelected(): void {
    this.selectedValue = this.readSelection();
    this.emit("selectedValueChanged");
  }

  protected onDetailWritten(): void {
    this.master["dataSourceControl"]?.notifyChanged();
    this.master.dataBind();
    this.raiseBubbleEvent(this, DETAIL_WRITTEN);
  }

  protected override onBubbleEvent(_source: Control, args: unknown): boolean {
    if (args === DETAIL_WRITTEN) this.onDetailWritten();
    return args === DETAIL_WRITTEN;
  }

  protected override createDetail(): DetailsView {
    return new DetailView(this);
  }

  protected override fillContainer(container: MasterDetailContainer): void {
    const type = container.containerType;
    this[type].skinID = this[`${type}SkinID`] || this[type].skinID;
    super.fillContainer(container);
  }

  protected override wireEvents(): void {
    this.master.on("dataBound", () => {
      this.refresh("master");
      this.#reselect();
    });
    this.detail.on("dataBound", () => this.refresh("detail"));
    for (const event of ["itemInserted", "itemUpdated", "itemDeleted"] as const) {
      this.detail.on(event, ({ exception }) => exception === undefined && this.onDetailWritten());
    }
  }

  protected override onPreRender(): void {
    // This listener runs after those that the page added, which may set the selection.
    this.on("preRender", () => this.#showSelection());
  }

  /** The selected value as this tab last showed it. */
  protected get shownValue(): unknown {
    return this.controlState.get("shownValue");
  }

  /** Selects the stored record in the master. If it is not there, the store follows the master. */
  #reselect(): void {
    const serving = this[node].page?.[context];
    // Until the change events are over, the master may hold a choice that the store has not heard of.
    if (!serving?.hasReached(serving.isPostBack ? "postBackEvent" : "preLoad") || !this.isTrackingViewState) return;
    const wanted = this.selectedValueStore.get(this);
    if (wanted !== undefined) {
      const index = this.masterKeys.findIndex((key) => this.keysEqual(key, wanted));
      if (index !== this.masterIndex) this.selectInMaster(index);
    }
    this.selectedValue = this.readSelection();
  }

  #showSelection(): void {
    this.ensureDataBound();
    const { detail, selectedValue, shownValue } = this;
    detail.visible = selectedValue !== null;
    if (shownValue !== undefined && !sameValue(shownValue, selectedValue)) {
      detail.changeMode(detail.defaultMode);
      detail.pageIndex = 0;
      if (detail.visible) detail.dataBind();
      this.refresh("master");
      this.refresh("detail");
    }
    this.controlState.set("shownValue", selectedValue);
    // A message lasts one response, even if nothing else would refresh its panel.
    if (this.controlState.has("showsMessage")) this.refresh("detail");
    if (detail.errorMessage === "") this.controlState.delete("showsMessage");
    else this.controlState.set("showsMessage", true);
  }

  #setSkin(type: ContainerType, skinID: string): void {
    this.viewState.set(`${type}SkinID`, skinID);
    if (!this.childControlsCreated || this[type].skinID === skinID) return;
    this[type].skinID = skinID;
    if (this[type]["isTrackingViewState"]) this.page.theme?.applyTo(this[type]);
  }
}
