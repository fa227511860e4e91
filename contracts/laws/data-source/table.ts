import { isDeepStrictEqual } from "node:util";
import type { DataSourceControl } from "../../../controls/data/data-source-control.js";
import { fieldNames, type FieldValues } from "../../../controls/data/records.js";
import type { LawContext } from "../../define/contract.js";
import { UsageError } from "../../define/outcomes.js";
import type { SuiteContext } from "../../engine/law.js";

/** What the laws learn about a source by trying it. */
export interface Table {
  readonly records: readonly FieldValues[];
  readonly keys: readonly string[];
  /** Text fields that keep what is written to them, and that nothing else depends on. */
  readonly free: readonly string[];
  /** Fields that a write gives a value of its own, such as a timestamp or what comes from a join. */
  readonly derived: readonly string[];
}

export const PLAIN_TEXT = "Mango";

/** Copies, since a source may change its records in place. */
export function readAll(source: DataSourceControl, sortExpression = ""): FieldValues[] {
  return source
    .select({ sortExpression })
    .map((record) => Object.fromEntries(fieldNames(record).map((name) => [name, (record as FieldValues)[name]])));
}

export const pick = (record: FieldValues, names: readonly string[]): FieldValues =>
  Object.fromEntries(names.map((name) => [name, record[name]]));
export const omit = (record: FieldValues, names: readonly string[]): FieldValues =>
  pick(
    record,
    Object.keys(record).filter((name) => !names.includes(name)),
  );

/** Updates as a view does: with the keys, all the other values, and the old ones. */
export function update(
  source: DataSourceControl,
  keys: readonly string[],
  record: FieldValues,
  changes: FieldValues,
): number {
  return source.update(pick(record, keys), { ...omit(record, keys), ...changes }, record);
}

export function tableOf(context: LawContext<DataSourceControl>): Promise<Table> {
  const { memory = new Map() } = context as SuiteContext;
  if (!memory.has(learn)) memory.set(learn, learn(context));
  return memory.get(learn) as Promise<Table>;
}

async function learn({ create, notExercised }: LawContext<DataSourceControl>): Promise<Table> {
  const first = await create();
  const records = readAll(first);
  const [sample] = records;
  if (!sample || records.length < 2) return notExercised("the source has fewer than two records");
  const names = Object.keys(sample);
  const isKey = (keys: readonly string[]): boolean =>
    records.every(
      (record, at) => records.findIndex((other) => isDeepStrictEqual(pick(other, keys), pick(record, keys))) === at,
    );
  const keys = [
    ...names.filter((name) => /^id$/i.test(name)).map((name) => [name]),
    ...names.map((_, at) => names.slice(0, at + 1)),
  ].find(isKey);
  if (!keys) return notExercised("the source's records have no key");

  const texts = names.filter((name) => !keys.includes(name) && typeof sample[name] === "string");
  const changedBy = async (changes: FieldValues): Promise<string[]> => {
    const source = await create();
    try {
      update(source, keys, sample, changes);
    } catch {
      return [];
    }
    const after = readAll(source).find((record) => isDeepStrictEqual(pick(record, keys), pick(sample, keys))) ?? sample;
    if (
      !isDeepStrictEqual(pickAll(readAll(await create()), [...keys, ...texts]), pickAll(records, [...keys, ...texts]))
    ) {
      throw new UsageError(
        "A write to one source showed in the next. The factory must give each source fresh data, such as a new database in memory.",
      );
    }
    return names.filter(
      (name) => !isDeepStrictEqual(after[name], sample[name]) && (!(name in changes) || after[name] === changes[name]),
    );
  };
  const free: string[] = [];
  const derived = new Set<string>();
  for (const name of first.canUpdate ? texts : []) {
    const changed = await changedBy({ [name]: PLAIN_TEXT });
    if (changed.includes(name)) free.push(name);
    for (const other of changed) if (other !== name) derived.add(other);
  }
  return {
    records,
    keys,
    free: first.canUpdate ? free.filter((name) => !derived.has(name)) : texts.slice(0, 1),
    derived: [...derived].filter((name) => !free.includes(name)),
  };
}

const pickAll = (records: readonly FieldValues[], names: readonly string[]): FieldValues[] =>
  records.map((record) => pick(record, names));
