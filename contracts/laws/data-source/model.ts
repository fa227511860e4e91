import { isDeepStrictEqual } from "node:util";
import type { DataSourceControl } from "../../../controls/data/data-source-control.js";
import type { FieldValues } from "../../../controls/data/records.js";
import type { Law } from "../../define/contract.js";
import { EarlyEnding } from "../../define/ending.js";
import { changedLines } from "../../page/changes/changes.js";
import { show } from "../../page/show.js";
import { omit, pick, readAll, type Table, tableOf, update } from "./table.js";
import fc from "fast-check";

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

/**
 * Gives what differs from the model after the first operation at which something does. `done` gets the operations in
 * words.
 */
function perform(source: DataSourceControl, table: Table, sequence: readonly Operation[], done: string[]): string[] {
  const { keys, free, derived } = table;
  const lines = (records: readonly FieldValues[]): string[] =>
    records.map((record) => show(omit(record, derived))).sort();
  const everSeen = [...table.records];
  let model = table.records;
  for (const [count, { kind, record, field }] of sequence.entries()) {
    const like = everSeen[record % everSeen.length] as FieldValues;
    const isIt = (other: FieldValues): boolean => isDeepStrictEqual(pick(other, keys), pick(like, keys));
    const current = model.find(isIt);
    const changes = free.length > 0 ? { [free[field % free.length] as string]: `Mango${count}` } : {};
    let [affected, expected] = [0, 0];
    try {
      if (kind === "sort") {
        done.push(`select, sorted by ${keys[0]} DESC`);
        const order = String(readAll(source).map(show));
        readAll(source, `[${keys[0]}] DESC`);
        if (String(readAll(source).map(show)) !== order)
          return ["The sort changed the order of the next select, which asked for none."];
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
        const added = readAll(source).find(
          (found) => !model.some((other) => isDeepStrictEqual(pick(other, keys), pick(found, keys))),
        );
        model = [...model, { ...(added ?? values), ...changes }];
        everSeen.push(model.at(-1) as FieldValues);
      }
    } catch (error) {
      // A source may refuse a write, as for a foreign key. The model then stays as it was.
      done.push(`${done.pop()}, which is refused (${(error as Error).message})`);
    }
    const differences = changedLines(lines(model), lines(readAll(source)));
    if (differences.length > 0) return differences;
    // A method that returns nothing counts as one.
    if (affected !== expected && !(expected === 0 && affected === 1))
      return [`- ${expected} affected`, `+ ${affected} affected`];
  }
  return [];
}

export const matchesModel: Law<DataSourceControl> = {
  says: "after any inserts, updates and deletes, the records are those of a plain list, and a refused write changes nothing",

  async check(source, context) {
    const table = await tableOf(context);
    const texts = Object.values(omit(table.records[0] ?? {}, table.keys)).filter((value) => typeof value === "string");
    if (
      source.canUpdate &&
      texts.length > 0 &&
      table.free.length + table.derived.length === 0 &&
      ignoresUpdates(source, table)
    ) {
      throw new Error("An update was accepted, but it changed none of the record's fields.");
    }
    const holds = async (sequence: Operation[]): Promise<boolean> =>
      perform(await context.create(), table, sequence, []).length === 0;
    const { counterexample } = await fc.check(fc.asyncProperty(operations, holds), {
      seed: context.seed,
      numRuns: RUNS,
    });
    if (!counterexample) return;
    const done: string[] = [];
    const difference = perform(await context.create(), table, counterexample[0], done);
    throw new EarlyEnding({
      status: "failed",
      failures: [
        {
          setting: [],
          steps: [],
          difference: [...done.map((words, at) => `${at + 1}. ${words}`), ...difference],
        },
      ],
    });
  },
};

/** Whether an update of every field that can be varied is accepted, and leaves no trace. */
function ignoresUpdates(source: DataSourceControl, { keys, records: [sample = {}] }: Table): boolean {
  const varied = Object.entries(omit(sample, keys)).map(([name, value]) => [
    name,
    typeof value === "string" ? `${value}x` : typeof value === "number" ? value + 1 : value,
  ]);
  const before = show(readAll(source));
  try {
    update(source, keys, sample, Object.fromEntries(varied) as FieldValues);
  } catch {
    return false;
  }
  return show(readAll(source)) === before;
}
