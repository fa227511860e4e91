import { ObjectDataSource } from "../../controls/data/object-data-source.js";
import type { FieldValues } from "../../controls/data/records.js";
import type { Dataset } from "./setup.js";
import type { DataChange } from "./subject.js";

export type Write =
  | { readonly kind: "insert"; readonly values: FieldValues }
  | { readonly kind: "update"; readonly keys: FieldValues; readonly values: FieldValues }
  | { readonly kind: "delete"; readonly keys: FieldValues };

/** The records behind one control for one sequence, with a log of how they were used. Records are replaced, never changed in place. */
export class DataStore {
  readonly keys: readonly string[];
  readonly writes: Write[] = [];
  records: readonly FieldValues[];
  selects = 0;
  readonly #sample: FieldValues | undefined;
  #added = 0;

  constructor(dataset: Dataset) {
    this.keys = dataset.keys;
    this.records = dataset.records;
    this.#sample = dataset.records[0];
  }

  /** A source over these records, for one request. A parameter named like a field filters by it. */
  source(id: string): ObjectDataSource {
    return new ObjectDataSource({
      id,
      selectMethod: (parameters) => {
        this.selects += 1;
        return this.records.filter((record) => matches(record, parameters));
      },
      insertMethod: (values) => this.#write({ kind: "insert", values }, [...this.records, this.#newRecord(values)], 1),
      updateMethod: (keys, values) => {
        const records = this.records.map((record) => (this.#isKeyed(record, keys) ? { ...record, ...values } : record));
        return this.#write({ kind: "update", keys, values }, records, records.filter((record, at) => record !== this.records[at]).length);
      },
      deleteMethod: (keys) => {
        const records = this.records.filter((record) => !this.#isKeyed(record, keys));
        return this.#write({ kind: "delete", keys }, records, this.records.length - records.length);
      },
    });
  }

  change(change: DataChange): void {
    const { records } = this;
    if (change === "add-first") this.records = this.#sample ? [this.#newRecord({}), ...records] : records;
    else this.records = change === "remove-first" ? records.slice(1) : records.slice(0, change === "keep-one" ? 1 : -1);
  }

  #isKeyed(record: FieldValues, keys: FieldValues): boolean {
    return Object.keys(keys).length > 0 && matches(record, keys);
  }

  #write(write: Write, records: readonly FieldValues[], affected: number): number {
    this.writes.push(write);
    this.records = records;
    return affected;
  }

  /** As a database would, it makes up the keys that are missing or taken. */
  #newRecord(values: FieldValues): FieldValues {
    this.#added += 1;
    const filled = Object.entries(this.#sample ?? {}).map(([name, value]) => [name, typeof value === "string" ? `New ${name} ${this.#added}` : value]);
    const record: FieldValues = { ...Object.fromEntries(filled), ...values };
    const isTaken = this.records.some((other) => this.keys.every((key) => String(other[key]) === String(values[key])));
    for (const key of this.keys) {
      if (isTaken || values[key] == null) record[key] = typeof this.#sample?.[key] === "string" ? `new-${this.#added}` : 9000 + this.#added;
    }
    return record;
  }
}

/** Compares as text, as a database does with a key that came from a form. */
function matches(record: FieldValues, wanted: FieldValues): boolean {
  for (const name in wanted) if (name in record && String(record[name]) !== String(wanted[name])) return false;
  return true;
}
