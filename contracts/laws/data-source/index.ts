import type { DataSourceControl, FieldValues } from "../../../controls/index.js";
import { changedLines, type Contract, defineContract, isOrdered, MARKUP_PROBE, show, withRows } from "../kit.js";
import { matchesModel } from "./model.js";
import { keyedRecords, pick, readAll, refuses, type Table, tableOf, update } from "./table.js";

const TEXTS = ["O'Neil", "x' OR '1'='1", "'; --", "@name ? $1 %", MARKUP_PROBE, "抹茶 é", "007"];
const WRITES = ["insert", "update", "delete"] as const;
const MEMBERS = {
  insert: { can: "canInsert", event: "inserted" },
  update: { can: "canUpdate", event: "updated" },
  delete: { can: "canDelete", event: "deleted" },
} as const;

/**
 * For any data source whose records have a key: a field named "id", or else its first fields. The factory must give
 * each source fresh data, of two records or more.
 */
export const DataSourceContract: Contract<DataSourceControl> = defineContract<DataSourceControl>({
  name: "DataSource",
  laws: {
    "source-matches-model": matchesModel,

    "source-sorts": {
      says: "a sort expression gives the same records, in the order of its field",
      check(source, context) {
        const { records } = keyedRecords(source, context);
        for (const { field, expression, sign } of sortsOf(records)) {
          const sorted = readAll(source, expression);
          requireSameRecords(records, sorted, `Sorted by "${expression}", the records differ:`);
          const values = sorted.map((record) => record[field]);
          if (!isOrdered(values, sign))
            throw new Error(`Sorted by "${expression}", the values are ${values.map(show).join(", ")}.`);
        }
      },
    },

    "source-checks-sort": withRows(["noSuchField", "(SELECT 1)"], {
      says: "a sort expression that names no field is an error",
      check(source, context) {
        keyedRecords(source, context);
        if (!refuses(() => source.select({ sortExpression: context.row })))
          throw new Error("The source sorted by it, or ignored it.");
      },
    }),

    "source-keeps-text": withRows(TEXTS, {
      says: "text is stored as it is given, whatever it contains",
      async check(source, context) {
        const { records, keys, free } = await tableOf(context);
        const [[first = {}, ...rest], [field], other] = [records, free, await context.create()];
        // A source may refuse the text for its length alone.
        const asLong = "x".repeat(context.row.length);
        if (!source.canUpdate || field === undefined || refuses(() => update(other, keys, first, { [field]: asLong })))
          return context.notExercised("the source has no text to update");
        update(source, keys, first, { [field]: context.row });
        const compared = (record: FieldValues): FieldValues => pick(record, [...keys, field]);
        requireSameRecords([{ ...first, [field]: context.row }, ...rest].map(compared), readAll(source).map(compared));
      },
    }),

    "source-announces-writes": withRows(WRITES, {
      says: "a write raises its event once and makes bound controls bind again, and one that the source cannot do is an error",
      async check(source, context) {
        const table = await tableOf(context);
        const { can, event } = MEMBERS[context.row];
        const { revision } = source;
        let raised = 0;
        source.on(event, () => raised++);
        const wasRefused = refuses(() => writeLastRecord(source, table, context.row));
        if (!source[can] && !wasRefused)
          throw new Error(`The source says that it cannot ${context.row}, but raised no error when asked to.`);
        if (raised !== (wasRefused ? 0 : 1))
          throw new Error(
            `The write was ${wasRefused ? "refused" : "made"}, and its event was raised ${raised} times.`,
          );
        if (!wasRefused && source.revision === revision)
          throw new Error(
            "The source's revision did not change. Call notifyChanged(), or override the execute methods alone.",
          );
      },
    }),
  },
});

/** Up and down by each field whose values have an order. */
function sortsOf(records: readonly FieldValues[]): { field: string; expression: string; sign: 1 | -1 }[] {
  const hasOrder = (value: unknown): boolean => typeof value !== "object" || value === null || value instanceof Date;
  const fields = Object.keys(records[0] ?? {}).filter((field) => records.every((record) => hasOrder(record[field])));
  return fields.flatMap((field) => {
    const name = /\W/.test(field) ? `[${field}]` : field;
    return [
      { field, expression: name, sign: 1 },
      { field, expression: `${name} DESC`, sign: -1 },
    ];
  });
}

/** Their order does not count. */
function requireSameRecords(
  expected: readonly FieldValues[],
  found: readonly FieldValues[],
  ...heading: string[]
): void {
  const differences = changedLines(expected.map(show).sort(), found.map(show).sort());
  if (differences.length > 0) throw new Error([...heading, ...differences].join("\n"));
}

/** An insert adds a copy of it, under new keys. */
function writeLastRecord(
  source: DataSourceControl,
  { records, keys, free: [field] }: Table,
  write: (typeof WRITES)[number],
): number {
  const record = records.at(-1) ?? {};
  const changes = field === undefined ? {} : { [field]: "Mango" };
  if (write === "update") return update(source, keys, record, changes);
  if (write === "delete") return source.delete(pick(record, keys), record);
  const newKeys = Object.fromEntries(keys.map((key) => [key, typeof record[key] === "number" ? 90_000 : "new"]));
  return source.insert({ ...record, ...changes, ...newKeys });
}
