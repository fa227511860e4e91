import { inputsIn } from "../fields/inputs.js";
import { beginDraft, carryOver, type Draft, type Entry } from "./draft.js";
import type { ViewMode } from "./events.js";
import { KeyedRecords, type Mark, pin, rowOf } from "./keys.js";
import { awaitsPostBack, type Layout, layOut, recordsFor, sameLayout } from "./layout.js";
import { PagedView } from "./paged-view.js";
import type { ViewRow } from "./view-row.js";

/**
 * Binds a view: it works out the layout, has the subclass build the rows, and carries an edit through each rebinding.
 */
export abstract class EditableView extends PagedView {
  #rows: ViewRow[] = [];
  /** The rows that hold what the visitor typed. They outlive their place in the tree, until others take it over. */
  #editRows: readonly ViewRow[] = [];
  #showsStandIns = false;

  /** The data rows: one per record in a GridView, one per field in a DetailsView, and one in a FormView. */
  get rows(): readonly ViewRow[] {
    this.ensureChildControls();
    return this.#rows;
  }

  abstract get currentMode(): ViewMode;
  /** The index in `dataKeys` of the record being edited, or -1. */
  get editIndex(): number {
    return rowOf(this.editing, this.layout?.keys ?? []);
  }
  /** While binding: whether the edit or insert row replaces one that the visitor was already working in. */
  get isResumingEdit(): boolean {
    return this.draft !== undefined;
  }

  protected get editing(): Mark | undefined {
    return this.controlState.get<Mark>("editing");
  }
  protected get draft(): Draft | undefined {
    return this.controlState.get<Draft>("draft");
  }
  protected get editRows(): readonly ViewRow[] {
    return this.#editRows;
  }
  /** `undefined` to show every record. */
  protected abstract get recordsPerPage(): number | undefined;

  /** Adds the rows, and returns the data rows. A record is `undefined` when its row is rebuilt from state. */
  protected abstract createRows(layout: Layout, records: readonly unknown[], dataBinding: boolean): ViewRow[];
  /** What a data row holds. */
  protected abstract entriesOf(row: ViewRow, includeReadOnly: boolean): Entry[];
  /** Runs when the view has new data, before its rows are built. */
  protected onLaidOut(_records: KeyedRecords, _layout: Layout): void {}
  /** Runs before any binding builds its rows. */
  protected onRecords(_records: readonly unknown[]): void {}

  /** Leaves edit or insert mode, and drops what was typed. */
  protected endEdit(): void {
    this.startEdit(undefined);
  }

  protected startEdit(mark: Mark | undefined): void {
    if (mark) this.controlState.set("editing", this.requiresDataBinding ? mark : pin(mark, this.layout?.keys ?? []));
    else this.controlState.delete("editing");
    this.controlState.delete("draft");
    this.invalidate();
  }

  protected override onLeavingRecords(): void {
    if (this.controlState.get<Mark>("editing")?.key) this.startEdit(undefined);
  }

  protected override createChildControls(): void {
    this.#rows = [];
    super.createChildControls();
  }

  protected override createDataControls(all: readonly unknown[], dataBinding: boolean): number {
    if (dataBinding) this.#bindRows(new KeyedRecords(all, this.dataKeyNames));
    else if (this.layout) this.#buildRows(this.layout, all, false);
    return this.layout?.keys.length ?? 0;
  }

  protected override onDataBound(): void {
    this.requiresDataBinding = this.#showsStandIns;
    super.onDataBound();
  }

  protected override trackViewState(): void {
    super.trackViewState();
    // The next postback needs the keys that were shown, even if they were bound before tracking.
    if (this.layout) this.controlState.setDirty();
  }

  protected override loadControlState(state: unknown): void {
    this.forgetChildren();
    this.#editRows = [];
    super.loadControlState(state);
  }

  #bindRows(records: KeyedRecords): void {
    const shown = this.layout;
    const fresh = this.#layOut(records);
    // A postback is addressed to the rows that the visitor saw. Until it is delivered they stay, whatever the data has
    // become.
    this.#showsStandIns = shown !== undefined && !sameLayout(shown, fresh) && awaitsPostBack(this);
    const layout = shown && this.#showsStandIns ? shown : this.#adopt(records, fresh);
    const page = this.#showsStandIns
      ? recordsFor(layout, records)
      : records.all.slice(layout.first, layout.first + layout.keys.length);
    const [earlierDraft, earlierRows] = [this.draft, this.#editRows];
    this.onRecords(records.all);
    this.#buildRows(layout, page, true);
    if (this.#editRows.length === 0) return;

    const inputs = this.#editRows.flatMap((row) => inputsIn(row));
    const entries = this.#editRows.flatMap((row) => this.entriesOf(row, true));
    if (!this.#showsStandIns)
      this.controlState.set("draft", beginDraft(entries, inputs, page[layout.editIndex], records.all));
    // A stand-in whose record has gone is blank, so it takes every input as changed. Otherwise a save would write nulls.
    const isBlank = this.#showsStandIns && page[layout.editIndex] === undefined;
    const earlierInputs = earlierRows.flatMap((row) => inputsIn(row));
    if (earlierDraft) carryOver(isBlank ? { ...earlierDraft, inputs: [] } : earlierDraft, earlierInputs, inputs);
  }

  #layOut(records: KeyedRecords): Layout {
    return layOut(records, {
      pageIndex: this.pageIndex,
      pageSize: this.recordsPerPage,
      mode: this.currentMode,
      editing: this.editing,
    });
  }

  #adopt(records: KeyedRecords, proposed: Layout): Layout {
    const editedRecordIsGone = this.editing?.key !== undefined && proposed.editIndex < 0;
    if (editedRecordIsGone) this.endEdit();
    const layout = editedRecordIsGone ? this.#layOut(records) : proposed;
    if (this.editing) this.controlState.set("editing", pin(this.editing, layout.keys));
    if (this.recordsPerPage !== undefined && layout.pageIndex !== this.pageIndex)
      this.controlState.set("pageIndex", layout.pageIndex);
    this.controlState.set("layout", layout);
    this.onLaidOut(records, layout);
    return layout;
  }

  #buildRows(layout: Layout, records: readonly unknown[], dataBinding: boolean): void {
    this.#rows = this.createRows(layout, records, dataBinding);
    this.#editRows = this.#rows.filter(({ rowState }) => rowState === "edit" || rowState === "insert");
  }
}
