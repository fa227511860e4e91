import { fieldNames, type FieldValues } from "../../../controls/data/records.js";
import type { ControlHost } from "../../hosts/control-host.js";
import type { Operation, Results, TreeNode } from "../../hosts/operations.js";
import type { Setup } from "../../hosts/setup.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import { type RecordID, RecordIndex } from "../../page/rows/record-index.js";
import { RecordPage, recordsListedOn } from "../../page/rows/record-page.js";
import { Frame } from "./frame.js";
import { assume } from "./inconclusive.js";
import { get, TREE } from "./operations.js";
import { type RowFrame, RowVisit } from "./row-visit.js";
import { Run } from "./run.js";
import type { Step } from "./steps.js";

/** A frame whose page has been read as records and the commands on them. */
export interface RecordFrame extends RowFrame<RecordPage> {
  /** What the request that rendered this page told, which is an earlier one after going back or typing. */
  readonly results: Results;
}

const WATCHES: readonly Operation[] = [
  TREE,
  { do: "records", only: "first", as: "records" },
  get("selectedDataKey.values"),
  get("selectedValue"),
  get("sortDirection"),
];

/** A visit that follows records. It is inconclusive as soon as the page's records cannot be told apart. */
export class RecordVisit extends RowVisit<ControlHost, RecordFrame> {
  /** These three are known once the page has opened. */
  keys: readonly string[] = [];
  fields: readonly string[] = [];
  index: RecordIndex = new RecordIndex([], []);
  #firstRecords: readonly FieldValues[] = [];
  #shownFields: ReadonlySet<string> = new Set();
  readonly #results = new Map<PageDocument, Results>();

  static async of(run: Run<ControlHost>, setup: Setup, steps: readonly Step[] = []): Promise<RecordVisit> {
    return (await new RecordVisit(run, setup, WATCHES).open()).play(steps);
  }

  get mayWrite(): boolean {
    // Only the kit's own data is put back for the next sequence.
    return this.site.store !== undefined;
  }

  again(steps: readonly Step[]): Promise<RecordVisit> {
    return RecordVisit.of(this.run, this.setup, steps);
  }

  rowsOn(pages: readonly RecordPage[]): RecordID[][] {
    return recordsListedOn(pages);
  }

  idsIn({ records }: Frame): RecordID[] {
    return records.map((record) => this.index.idOf(record));
  }

  exists(id: RecordID, frame: Frame): boolean {
    return this.idsIn(frame).includes(id);
  }

  protected nameOf(id: RecordID): string {
    return this.index.nameOf(id);
  }

  protected override read(frame: Frame): RecordFrame {
    const { step, seen, screen } = frame;
    if (this.frames.length === 0) this.#learnRecords(frame);
    if (step?.do === "enter" && typeof step.value === "string") this.typed.add(step.value);
    const records = this.site.store ? frame.records : this.#firstRecords;
    this.index.learn(records);
    assume(
      records.every((record) => this.index.tellsApart(record, this.#shownFields)),
      "the page does not show enough to tell its records apart",
    );
    if (seen) this.#results.set(screen.document, seen.results);
    const results = this.#results.get(screen.document) ?? {};
    const page = new RecordPage(
      frame.ownView,
      results.tree?.value as TreeNode | undefined,
      this.index,
      this.fields,
      this.typed,
    );
    return Object.assign(this.withPage(frame, page), { records, results });
  }

  #learnRecords(opening: Frame): void {
    const { store } = this.site;
    const records = (this.#firstRecords = store?.records ?? ownRecords(opening));
    const declared = store?.keys ?? this.run.host.description.keys;
    this.fields = fieldNames(records[0]);
    this.keys =
      declared.length > 0 && declared.every((key) => this.fields.includes(key)) ? declared : this.fields.slice(0, 1);
    this.index = new RecordIndex(this.keys, records);
    assume(
      new Set(records.map((record) => this.index.idOf(record))).size === records.length,
      "the records have no known key",
    );
    const texts = opening.ownView.lines.filter(({ kind }) => kind !== "look");
    this.#shownFields = new Set(texts.flatMap(({ text }) => this.index.find(text).map(({ field }) => field)));
  }
}

/** The records of a control that came with data. */
function ownRecords(opening: Frame): readonly FieldValues[] {
  const records = opening.value<readonly unknown[] | undefined>("records") ?? [];
  assume(
    records.length > 0 && records.every((record) => typeof record === "object" && record !== null),
    "the control's own records cannot be read",
  );
  return records as FieldValues[];
}
