import { serialize } from "../../../controls/core/serializer.js";
import { type FieldValues, fieldNames } from "../../../controls/data/records.js";
import { collapseSpace } from "../dom/dom.js";

/** A record's key, as text that can be compared. */
export type RecordID = string;

/** A value that only one record has ever had, found in some text. */
export interface Sighting {
  readonly id: RecordID;
  readonly field: string;
  readonly mark: string;
}

/** Shorter values turn up by chance, as page numbers do. */
const MIN_LENGTH = 3;
const JOINS_BEFORE = /(?:[\p{L}\p{N}]|\d[.,])$/u;
const JOINS_AFTER = /^(?:[\p{L}\p{N}]|[.,]\d)/u;

/**
 * Recognises records by the values that a page shows, whatever the markup. It remembers old values, since a page may be
 * out of date.
 */
export class RecordIndex {
  readonly keys: readonly string[];
  readonly fields: readonly string[];
  /** The fields in which each record has a value of its own. */
  readonly #telling: readonly string[];
  /** `undefined` for a value that several records have had. */
  readonly #sightings = new Map<string, Sighting | undefined>();
  readonly #records = new Map<RecordID, FieldValues>();
  readonly #found = new Map<string, Sighting[]>();
  #learnt: readonly FieldValues[] = [];

  constructor(keys: readonly string[], records: readonly FieldValues[]) {
    this.keys = keys;
    this.fields = fieldNames(records[0]);
    const isTelling = (field: string): boolean =>
      new Set(records.flatMap((record) => this.#markOf(record, field) ?? [])).size === records.length;
    this.#telling = this.fields.filter(isTelling);
    this.learn(records);
  }

  idOf(record: FieldValues): RecordID {
    return serialize(this.keys.map((key) => record[key]));
  }

  /** The record as it last was, even if it has gone. */
  recordOf(id: RecordID): FieldValues {
    return this.#records.get(id) ?? {};
  }

  /** For reports. */
  nameOf(id: RecordID): string {
    const record = this.recordOf(id);
    const names = this.#telling.filter((field) => record[field] != null);
    return `"${String(record[names.find((field) => !this.keys.includes(field)) ?? names[0] ?? ""] ?? id)}"`;
  }

  learn(records: readonly FieldValues[]): void {
    if (records === this.#learnt) return;
    this.#learnt = records;
    this.#found.clear();
    for (const record of records) {
      const id = this.idOf(record);
      this.#records.set(id, record);
      for (const field of this.#telling) {
        const mark = this.#markOf(record, field);
        if (mark === undefined) continue;
        if (!this.#sightings.has(mark)) this.#sightings.set(mark, { id, field, mark });
        else if (this.#sightings.get(mark)?.id !== id) this.#sightings.set(mark, undefined);
      }
    }
  }

  /** Whether a page that shows these fields would give the record away. */
  tellsApart(record: FieldValues, fields: ReadonlySet<string>): boolean {
    return [...fields].some((field) => this.#sightings.get(this.#markOf(record, field) ?? "") !== undefined);
  }

  /** The marks that stand in the text as whole words. "Green tea" is not also a sighting of "Tea". */
  find(text: string): readonly Sighting[] {
    let found = this.#found.get(text);
    if (!found) {
      const plain = collapseSpace(text).toLowerCase();
      const marks = this.#sightings.has(plain)
        ? [plain]
        : [...this.#sightings.keys()].filter((mark) => standsIn(plain, mark));
      found = marks
        .filter((mark) => !marks.some((other) => other !== mark && other.includes(mark)))
        .flatMap((mark) => this.#sightings.get(mark) ?? []);
      this.#found.set(text, found);
    }
    return found;
  }

  /** A number that is no key is left out, because a total or an average may equal it. */
  #markOf(record: FieldValues, field: string): string | undefined {
    const value = record[field];
    const isUsable = typeof value === "string" || (typeof value === "number" && this.keys.includes(field));
    const mark = isUsable ? collapseSpace(String(value)).toLowerCase() : "";
    return mark.length >= MIN_LENGTH ? mark : undefined;
  }
}

function standsIn(text: string, mark: string): boolean {
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (!JOINS_BEFORE.test(text.slice(Math.max(0, at - 2), at)) && !JOINS_AFTER.test(text.slice(at + mark.length)))
      return true;
  }
  return false;
}
