import { listNames } from "../core/errors.js";
import { serialize } from "../core/serializer.js";

/** Values by field name: a row, its keys, or what a visitor entered. */
export type FieldValues = Record<string, unknown>;

/** Reads a field, or a path such as "category.name". A null on the way gives null; an unknown name is an error. */
export function readField(record: unknown, path: string): unknown {
  if (typeof record === "object" && record !== null && path in record) return (record as FieldValues)[path];
  let value = record;
  for (const name of path.split(".")) {
    if (value == null) return null;
    const fields = Object(value) as FieldValues;
    // ASP.NET matches field names without regard to case, and SQL columns rely on it.
    const key = name in fields ? name : fieldNames(fields).find((known) => known.toLowerCase() === name.toLowerCase());
    if (key === undefined)
      throw new RangeError(`The data has no field "${name}". Its fields are ${listNames(fieldNames(value))}.`);
    value = fields[key];
  }
  return value;
}

/** A record's own fields, and the getters of its class. */
export function fieldNames(record: unknown): string[] {
  if (typeof record !== "object" || record === null) return [];
  const prototype = Object.getPrototypeOf(record) as object | null;
  if (prototype === null || prototype === Object.prototype) return Object.keys(record);
  const inherited = Object.getOwnPropertyDescriptors(prototype);
  return [...Object.keys(record), ...Object.entries(inherited).flatMap(([name, { get }]) => (get ? [name] : []))];
}

/** Compares keys by value. Dates and composite keys are new objects after each postback, so identity will not do. */
export function sameValue(left: unknown, right: unknown): boolean {
  return (
    left === right || (typeof left === "object" && typeof right === "object" && serialize(left) === serialize(right))
  );
}

/** The records of a `dataSource`: an iterable, or an object of named tables from which `dataMember` picks one. */
export function recordsOf(data: unknown, dataMember: string): unknown[] {
  if (data == null) return [];
  if (typeof data !== "object")
    throw new TypeError(`A data source must be an iterable of records, but it is a ${typeof data}.`);
  if (data instanceof Promise)
    throw new TypeError(
      "A data source must give its records at once, but it gave a promise: the lifecycle is synchronous.",
    );
  if (data instanceof Map && dataMember !== "") return recordsOf(Object.fromEntries(data), dataMember);
  if (Symbol.iterator in data) return [...(data as Iterable<unknown>)];
  const tables = Object.keys(data);
  const name = dataMember || tables[0];
  if (name === undefined || !tables.includes(name))
    throw new RangeError(`The data has no table "${dataMember}". Its tables are ${listNames(tables)}.`);
  return recordsOf((data as FieldValues)[name], "");
}
