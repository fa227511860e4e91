import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import type { FieldValues } from "../../../controls/data/records.js";
import type { Dataset } from "../setup.js";
import { ATTRIBUTE_PROBE, MARKUP_PROBE } from "../../page/forms/text-probes.js";

export const FIELD_TYPES = ["text", "integer", "decimal", "date", "boolean", "list"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const DEFAULT_FIELDS: ReadonlyMap<string, FieldType> = new Map([
  ["id", "integer"],
  ["name", "text"],
  ["category", "text"],
  ["price", "decimal"],
]);

const NAMES = [
  "Plum",
  "Fig",
  "Quince",
  "Apple",
  "Melon",
  "Cherry",
  "Olive",
  "Damson",
  "Walnut",
  "Lemon",
  "Berry",
  "Kiwi",
  "Hazel",
];
export const AWKWARD_TEXT: readonly string[] = [
  MARKUP_PROBE,
  "Crème brûlée",
  ATTRIBUTE_PROBE,
  "抹茶 🍵",
  "a|b/c$d,e",
  "O'Neil \\ 100%",
];
const AWKWARD_KEYS = ["007", "7", "a b", "x|y/z$1", "O'Neil", "é", "A", "0"];
const GUESSES: readonly (readonly [RegExp, FieldType])[] = [
  [/^(?:is|has|can)[A-Z_]|[aA]ctive|[eE]nabled|[dD]iscontinued|^(?:done|checked|selected|inStock)$/, "boolean"],
  [/[dD]ate|[cC]reated|[uU]pdated|[a-z]At$/, "date"],
  [/price|cost|amount|total|rate|sales|weight/i, "decimal"],
  [/^id$|I[dD]$|_id$|count$|quantity|qty|stock|units|^age$|year|size|^[xy]$/i, "integer"],
];

export function guessFieldType(name: string): FieldType {
  return GUESSES.find(([pattern]) => pattern.test(name))?.[1] ?? "text";
}

/** Distinct for each index, and not in the order of the index, so that sorting has something to do. */
export function sampleValue(field: string, type: FieldType, index: number): unknown {
  const scrambled = ((index * 7 + 3) % 13) + 13 * Math.floor(index / 13);
  switch (type) {
    case "integer":
      return 101 + scrambled;
    case "decimal":
      return 20.25 + scrambled * 1.5;
    case "date":
      return new Date(2020, 0, 1 + scrambled);
    case "boolean":
      return index % 2 === 0;
    case "list":
      return [`${NAMES[index % NAMES.length]} ${field}`];
    case "text":
      return `${NAMES[index % NAMES.length]}${index < NAMES.length ? "" : index}${field === "name" ? "" : ` ${field}`}`;
  }
}

export interface DataShape {
  readonly fields: ReadonlyMap<string, FieldType>;
  /** The control's own keys. With none, the records are keyed by "id". */
  readonly keys: readonly string[];
  /** Whether the control would take a key of two fields. */
  readonly compositeKeys: boolean;
}

/**
 * The sets that find faults: empty, a one-row last page, ties, nulls, string and composite keys, markup and non-ASCII
 * text.
 */
export function datasetsFor(shape: DataShape, seed: number): Dataset[] {
  const keys = shape.keys.length > 0 ? shape.keys : ["id"];
  const fields = new Map([...keys.map((key): [string, FieldType] => [key, guessFieldType(key)]), ...shape.fields]);
  if (fields.size === keys.length) fields.set("name", "text");
  const build = (
    name: string,
    count: number,
    alter?: (field: string, type: FieldType, index: number) => unknown,
  ): Dataset => ({
    name,
    keys,
    records: Array.from({ length: count }, (_, index) =>
      Object.fromEntries(
        [...fields].map(([field, type]) => {
          const altered = alter?.(field, type, index);
          return [field, altered === undefined ? sampleValue(field, type, index) : altered];
        }),
      ),
    ),
  });
  const [order = []] = fc.sample(fc.shuffledSubarray(AWKWARD_KEYS, { minLength: AWKWARD_KEYS.length }), {
    seed,
    numRuns: 1,
  });
  const isKey = (field: string): boolean => keys.includes(field);
  const usual = build("plain", 7);
  return [
    usual,
    build("markup and non-ASCII text", AWKWARD_TEXT.length, (field, type, index) =>
      type === "text" ? AWKWARD_TEXT[index] : undefined,
    ),
    build("keyed by strings", 5, (field, _, index) => (isKey(field) ? order[index] : undefined)),
    build("tied and null values", 5, (field, type, index) =>
      isKey(field) ? undefined : index === 1 || index === 4 ? null : sampleValue(field, type, index === 3 ? 3 : 0),
    ),
    build("a list whose last page has one row", 11),
    ...(shape.compositeKeys ? [withCompositeKeys(build("keyed by two fields", 5))] : []),
    ...fewerRecords(usual),
  ];
}

/**
 * The plain set with more or fewer records, or nothing for any other set. Its numbers differ in length, so that they
 * sort differently as text.
 */
export function resized({ name, keys, records: [sample] }: Dataset, count: number): Dataset | undefined {
  if (name !== "plain" || !sample) return undefined;
  const valueAt = (field: string, index: number): unknown => {
    const type = FIELD_TYPES.find((one) => isDeepStrictEqual(sampleValue(field, one, 0), sample[field])) ?? "text";
    const value = sampleValue(field, type, index);
    return typeof value === "number" && !keys.includes(field) && index % 4 === 2 ? value + 1000 : value;
  };
  return {
    name,
    keys,
    records: Array.from({ length: count }, (_, index) =>
      Object.fromEntries(Object.keys(sample).map((field) => [field, valueAt(field, index)])),
    ),
  };
}

/** A date is a new object after each postback, as a composite key is. */
export function withDateKeys({ keys, records }: Dataset): Dataset {
  const dated = (index: number): FieldValues =>
    Object.fromEntries(keys.map((key) => [key, sampleValue(key, "date", index)]));
  return {
    name: "keyed by dates",
    keys,
    records: records.slice(0, 5).map((record, index) => ({ ...record, ...dated(index) })),
  };
}

/** Records that each refer to another record, by the field `key`, and show its `text`. */
export function withReferences({ key, text }: { key: string; text: string }): Dataset[] {
  const id = key === "id" ? "rowID" : "id";
  const build = (name: string, references: readonly unknown[]): Dataset => ({
    name,
    keys: [id],
    records: references.map((reference, index) => ({
      [id]: 101 + index,
      [text]: reference === null ? null : sampleValue(text, "text", index),
      [key]: reference,
    })),
  });
  return [build("plain", [5, 3, 8]), build("references that are strings, and a null", ["007", null, "7", "a b"])];
}

function withCompositeKeys({ name, records }: Dataset): Dataset {
  return {
    name,
    keys: ["id", "part"],
    records: records.map((record, index) => ({
      ...record,
      id: 1 + Math.floor(index / 2),
      part: index % 2 === 0 ? "a" : "b",
    })),
  };
}

function fewerRecords({ keys, records }: Dataset): Dataset[] {
  return [
    { name: "a single record", keys, records: records.slice(0, 1) },
    { name: "empty", keys, records: [] },
  ];
}

export function givenDatasets(records: readonly FieldValues[], keys: readonly string[]): Dataset[] {
  const given = { name: "as given", keys: keys.length > 0 ? keys : Object.keys(records[0] ?? {}).slice(0, 1), records };
  return [given, ...fewerRecords(given)];
}
