import { PostBackTrigger } from "../ajax/triggers.js";
import { UpdatePanel } from "../ajax/update-panel.js";
import type { Control } from "../core/control.js";
import { serialize } from "../core/serializer.js";
import type { DataControlField } from "../fields/data-control-field.js";
import type { DetailsView } from "../views/details-view.js";
import { RecordView } from "../views/record-view.js";
import { DetailView } from "./detail-view.js";
import { SessionMasterDetail } from "./list-master-detail.js";

/** The foreign key that a row has, and the text that the row shows for it. */
export interface CurrentKey {
  readonly key: unknown;
  readonly text: string;
}

/** The control in a MasterDetailField's edit cell. */
export class KeyPicker extends SessionMasterDetail {
  /** The field's `detailFields`. They stay the field's, since they outlive each picker. */
  lentFields: Iterable<DataControlField> | undefined;
  #current: CurrentKey | undefined;
  #start: (() => void) | undefined;

  /** Selects the row's key, unless the visitor has made a choice in this edit already. An insert row has no key. */
  begin(current: CurrentKey | undefined, resuming: boolean): void {
    this.#current = current;
    this.#start = () => {
      this.controlState.set("current", current);
      if (!resuming || this.selectedValueStore.get(this) === undefined) this.selectedValue = current?.key;
    };
    if (this.isTrackingViewState) this.#start();
  }

  protected override createDetail(): DetailsView {
    return new DetailView(this, () => this.lentFields ?? []);
  }

  protected override get keyFields(): readonly string[] {
    return [this.dataValueField];
  }

  protected override trackViewState(): void {
    super.trackViewState();
    this.#start?.();
  }

  /** The session is shared by tabs, and may have expired. What this tab showed is what its Update must write. */
  protected override loadControlState(state: unknown): void {
    super.loadControlState(state);
    if (this.shownValue !== undefined) this.selectedValue = this.shownValue;
  }

  /** A null or dangling key is offered too, or saving the row would change it unasked. */
  protected override keyItems(records: readonly unknown[]): Map<string, unknown> {
    const keys = super.keyItems(records);
    const current = this.#current ?? this.controlState.get<CurrentKey>("current");
    if (current && ![...keys.values()].some((key) => this.keysEqual(key, current.key))) {
      const item = this.master.items.insert(0, { text: current.text, value: serialize([current.key]) });
      keys.set(item.value, current.key);
    }
    return keys;
  }

  /** The view's other rows may show the record that was written. Binding it again rebuilds this control. */
  protected override onDetailWritten(): void {
    super.onDetailWritten();
    const view = this.#above(RecordView);
    view?.["dataSourceControl"]?.notifyChanged();
    view?.["invalidate"]();
    this.#above(UpdatePanel)?.update();
  }

  protected override onPreRender(): void {
    super.onPreRender();
    // With no panel around the view, only a full postback could refresh it after such a write.
    if (!this.#above(UpdatePanel))
      this.containerOf("detail")?.updatePanel.triggers.push(new PostBackTrigger({ controlID: this.detail.id }));
  }

  #above<Found extends Control>(type: abstract new () => Found): Found | undefined {
    for (let above = this.parent; above; above = above.parent) if (above instanceof type) return above;
    return undefined;
  }
}
