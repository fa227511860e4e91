import fc from "fast-check";
import type { DataSourceControl, FieldValues } from "../../../controls/index.js";
import { type Law, show } from "../kit.js";
import { agreesWith, omit, pick, readAll, refuses, type Table, tableOf, textFieldsOf, update } from "./table.js";

interface Operation {
  readonly kind: "update" | "delete" | "insert" | "sort";
  /** Picks among all the records that there have been, so that some operations are about one that has gone. */
  readonly record: number;
  readonly field: number;
}

const RUNS = 30;
const operations = fc.array(
  fc.record({ kind: fc.constantFrom("update", "delete", "insert", "sort"), record: fc.nat(30), field: fc.nat(9) }),
  { minLength: 1, maxLength: 8, size: "max" },
);

/** A key that no record has, for a source that does not make its own. */
function newKeys({ keys }: Table, like: FieldValues, count: number): FieldValues {
  const fresh = (value: unknown): unknown =>
    typeof value === "number" ? 90_000 + count : typeof value === "string" ? `new${count}` : value;
  return { ...pick(like, keys), [keys.at(-1) as string]: fresh(like[keys.at(-1) as string]) };
}

/** The operations up to the first after which the source differs from the model, in words, and how it differs. */
interface Mismatch {
  readonly done: readonly string[];
  readonly remark?: string;
  readonly expected?: string;
  readonly actual?: string;
}

function firstMismatch(source: DataSourceControl, table: Table, sequence: readonly Operation[]): Mismatch | undefined {
  const done: string[] = [];
  const { keys, free, derived } = table;
  const lines = (records: readonly FieldValues[]): string =>
    records
      .map((record) => show(omit(record, derived)))
      .sort()
      .join("\n");
  const everSeen = [...table.records];
  let model = table.records;
  for (const [count, { kind, record, field }] of sequence.entries()) {
    const like = everSeen[record % everSeen.length] as FieldValues;
    const isIt = agreesWith(like, keys);
    const current = model.find(isIt);
    const changes = free.length > 0 ? { [free[field % free.length] as string]: `Mango${count}` } : {};
    let [affected, expected] = [0, 0];
    try {
      if (kind === "sort") {
        done.push(`select, sorted by ${keys[0]} DESC`);
        const order = String(readAll(source).map(show));
        readAll(source, `[${keys[0]}] DESC`);
        if (String(readAll(source).map(show)) !== order)
          return { done, remark: "The sort changed the order of the next select, which asked for none." };
      } else if (kind === "update" && source.canUpdate) {
        done.push(`update ${show(pick(like, keys))} to ${show(changes)}`);
        [affected, expected] = [update(source, keys, current ?? like, changes), Number(current !== undefined)];
        model = model.map((other) => (isIt(other) ? { ...other, ...changes } : other));
      } else if (kind === "delete" && source.canDelete) {
        done.push(`delete ${show(pick(like, keys))}`);
        [affected, expected] = [source.delete(pick(like, keys), current ?? like), Number(current !== undefined)];
        model = model.filter((other) => !isIt(other));
      } else if (kind === "insert" && source.canInsert) {
        const values = { ...like, ...changes, ...newKeys(table, like, count) };
        done.push(`insert ${show(values)}`);
        [affected, expected] = [source.insert(values), 1];
        // The source chooses the key and any defaults, so only the changed text is known.
        const added = readAll(source).find((found) => !model.some(agreesWith(found, keys)));
        model = [...model, { ...(added ?? values), ...changes }];
        everSeen.push(model.at(-1) as FieldValues);
      }
    } catch (error) {
      // A source may refuse a write, as for a foreign key. The model then stays as it was.
      done.push(`${done.pop()}, which is refused (${(error as Error).message})`);
    }
    const actual = lines(readAll(source));
    if (actual !== lines(model)) return { done, expected: lines(model), actual };
    // A method that returns nothing counts as one.
    if (affected !== expected && !(expected === 0 && affected === 1))
      return { done, expected: `${expected} affected`, actual: `${affected} affected` };
  }
  return undefined;
}

export const matchesModel: Law<DataSourceControl> = {
  says: "after any inserts, updates and deletes, the records are those of a plain list, and a refused write changes nothing",

  async check(source, context) {
    const table = await tableOf(context);
    if (ignoresUpdates(source, table))
      throw new Error("An update was accepted, but it changed none of the record's fields.");
    const mismatchIn = async (sequence: Operation[]): Promise<Mismatch | undefined> =>
      firstMismatch(await context.create(), table, sequence);
    const holds = fc.asyncProperty(operations, async (sequence) => !(await mismatchIn(sequence)));
    const { counterexample } = await fc.check(holds, { seed: context.seed, numRuns: RUNS });
    if (!counterexample) return;
    const { done = [], remark = "", expected, actual } = (await mismatchIn(counterexample[0])) ?? {};
    const message = [...done.map((words, at) => `${at + 1}. ${words}`), remark].join("\n");
    // A report shows how `expected` and `actual` differ, as it does for an assertion.
    throw Object.assign(new Error(message), { expected, actual });
  },
};

/** Whether no text was seen to change anything, and an update of every field at once is accepted and leaves no trace. */
function ignoresUpdates(source: DataSourceControl, table: Table): boolean {
  const { keys, free, derived, records } = table;
  const [sample = {}] = records;
  if (!source.canUpdate || textFieldsOf(table).length === 0 || free.length + derived.length > 0) return false;
  const varied = Object.entries(omit(sample, keys)).map(([name, value]): [string, unknown] => [
    name,
    typeof value === "string" ? `${value}x` : typeof value === "number" ? value + 1 : value,
  ]);
  const before = show(readAll(source));
  return !refuses(() => update(source, keys, sample, Object.fromEntries(varied))) && show(readAll(source)) === before;
}
