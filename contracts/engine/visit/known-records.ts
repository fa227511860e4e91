import { fieldNames, type FieldValues } from "../../../controls/data/records.js";
import { ControlHost } from "../../hosts/control-host.js";
import type { Host, Site } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import { RecordIndex } from "../../page/rows/record-index.js";
import type { Frame } from "./frame.js";
import { assume } from "./inconclusive.js";
import { get, TREE } from "./operations.js";

/** What a visit that follows records asks of the control in each request. */
export const ABOUT_RECORDS: readonly Operation[] = [
  TREE,
  { do: "records", only: "first", as: "records" },
  get("selectedDataKey.values"),
  get("selectedValue"),
  get("sortDirection"),
];

/** The records behind a control, through one visit. It is inconclusive as soon as the page does not tell them apart. */
export class KnownRecords {
  readonly index: RecordIndex;
  /** Those of a control that came with data are read once, since the kit cannot see them change. */
  readonly #own: readonly FieldValues[] | undefined;
  readonly #shownFields: ReadonlySet<string>;

  constructor(host: Host, { store }: Site, opening: Frame) {
    const records = store?.records ?? ownRecords(opening);
    const declared = store?.keys ?? (host instanceof ControlHost ? host.description.keys : []);
    const fields = fieldNames(records[0]);
    const keys = declared.length > 0 && declared.every((key) => fields.includes(key)) ? declared : fields.slice(0, 1);
    this.index = new RecordIndex(keys, records);
    const ids = new Set(records.map((record) => this.index.idOf(record)));
    assume(ids.size === records.length, "the records have no known key");

    const texts = opening.ownView.lines.filter(({ kind }) => kind !== "look");
    this.#shownFields = new Set(texts.flatMap(({ text }) => this.index.find(text).map(({ field }) => field)));
    this.#own = store ? undefined : records;
  }

  /** Gives the records after a step, and learns their new values. */
  after(frame: Frame): readonly FieldValues[] {
    const records = this.#own ?? frame.records;
    this.index.learn(records);
    assume(
      records.every((record) => this.index.tellsApart(record, this.#shownFields)),
      "the page does not show enough to tell its records apart",
    );
    return records;
  }
}

function ownRecords(opening: Frame): readonly FieldValues[] {
  const records = opening.value<readonly unknown[] | undefined>("records") ?? [];
  assume(
    records.length > 0 && records.every((record) => typeof record === "object" && record !== null),
    "the control's own records cannot be read",
  );
  return records as FieldValues[];
}
