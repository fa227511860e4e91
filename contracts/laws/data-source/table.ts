import { isDeepStrictEqual } from "node:util";
import { type DataSourceControl, fieldNames, type FieldValues } from "../../../controls/index.js";
import { UsageError } from "../../define/outcomes.js";
import type { LawContext } from "../kit.js";

type Context = LawContext<DataSourceControl>;

interface Keyed {
  readonly records: readonly FieldValues[];
  readonly keys: readonly string[];
}

/** What the laws learn about a source by writing to it. */
export interface Table extends Keyed {
  /** Text fields that keep what is written to them, and that nothing else depends on. */
  readonly free: readonly string[];
  /** Fields that a write gives a value of its own, such as a timestamp or what comes from a join. */
  readonly derived: readonly string[];
}

/** Copies, since a source may change its records in place. */
export function readAll(source: DataSourceControl, sortExpression = ""): FieldValues[] {
  return source.select({ sortExpression }).map((record) => pick(record as FieldValues, fieldNames(record)));
}

export const pick = (record: FieldValues, names: readonly string[]): FieldValues =>
  Object.fromEntries(names.map((name) => [name, record[name]]));

export const omit = (record: FieldValues, names: readonly string[]): FieldValues =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));

/** Tests whether a record has the same values as this one in these fields. */
export const agreesWith =
  (record: FieldValues, names: readonly string[]) =>
  (other: FieldValues): boolean =>
    isDeepStrictEqual(pick(other, names), pick(record, names));

/** Updates as a view does: with the keys, all the other values, and the old ones. */
export function update(
  source: DataSourceControl,
  keys: readonly string[],
  record: FieldValues,
  changes: FieldValues,
): number {
  return source.update(pick(record, keys), { ...omit(record, keys), ...changes }, record);
}

export function refuses(work: () => unknown): boolean {
  try {
    work();
    return false;
  } catch {
    return true;
  }
}

/** The key is a field named "id", or else as many of the first fields as it takes to tell the records apart. */
export function keyedRecords(source: DataSourceControl, { notExercised }: Context): Keyed {
  const records = readAll(source);
  if (records.length < 2) return notExercised("the source has fewer than two records");
  const names = Object.keys(records[0] ?? {});
  const keys = [
    ...names.filter((name) => /^id$/i.test(name)).map((name) => [name]),
    ...names.map((_, at) => names.slice(0, at + 1)),
  ].find((fields) => records.every((record, at) => records.findIndex(agreesWith(record, fields)) === at));
  return keys ? { records, keys } : notExercised("the source's records have no key");
}

/** Writes to each text field, in a source of its own. */
export async function tableOf(context: Context): Promise<Table> {
  const first = await context.create();
  const keyed = keyedRecords(first, context);
  const texts = textFieldsOf(keyed);
  if (!first.canUpdate) return { ...keyed, free: texts.slice(0, 1), derived: [] };
  const [kept, affected] = [new Set<string>(), new Set<string>()];
  for (const name of texts)
    for (const changed of await changedByWriting(name, keyed, context))
      (changed === name ? kept : affected).add(changed);
  return {
    ...keyed,
    free: [...kept].filter((name) => !affected.has(name)),
    derived: [...affected].filter((name) => !kept.has(name)),
  };
}

export function textFieldsOf({ keys, records: [sample = {}] }: Keyed): string[] {
  return Object.keys(omit(sample, keys)).filter((name) => typeof sample[name] === "string");
}

/** The fields of the first record that then differ. The written one counts only if it kept the text as given. */
async function changedByWriting(field: string, keyed: Keyed, { create }: Context): Promise<string[]> {
  const { records, keys } = keyed;
  const [sample = {}] = records;
  // If sources share their data, an earlier law's text is still there, and writing it again would not show that.
  const text = sample[field] === "Mango" ? "Guava" : "Mango";
  const source = await create();
  if (refuses(() => update(source, keys, sample, { [field]: text }))) return [];
  const after = readAll(source).find(agreesWith(sample, keys)) ?? sample;

  const compared = (all: readonly FieldValues[]): FieldValues[] =>
    all.map((record) => pick(record, [...keys, ...textFieldsOf(keyed)]));
  if (!isDeepStrictEqual(compared(readAll(await create())), compared(records))) {
    throw new UsageError(
      "A write to one source showed in the next. The factory must give each source fresh data, such as a new database in memory.",
    );
  }
  return Object.keys(sample).filter((name) =>
    name === field ? after[name] === text : !isDeepStrictEqual(after[name], sample[name]),
  );
}
