import type { DataSourceControl } from "../../../controls/data/data-source-control.js";
import { type Contract, defineContract, withRows } from "../../define/contract.js";
import { changedLines } from "../../page/changes/changes.js";
import { isOrdered } from "../../page/rows/order.js";
import { show } from "../../page/show.js";
import { MARKUP_PROBE } from "../../page/forms/text-probes.js";
import { matchesModel } from "./model.js";
import { pick, PLAIN_TEXT, readAll, tableOf, update } from "./table.js";

const WRITES = ["insert", "update", "delete"] as const;
const TEXTS = ["O'Neil", "x' OR '1'='1", "'; --", "@name ? $1 %", MARKUP_PROBE, "抹茶 é", "007"];

const can = (source: DataSourceControl, write: (typeof WRITES)[number]): boolean =>
  ({ insert: source.canInsert, update: source.canUpdate, delete: source.canDelete })[write];

function refuses(work: () => unknown): boolean {
  try {
    work();
    return false;
  } catch {
    return true;
  }
}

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
      async check(source, context) {
        const { records } = await tableOf(context);
        for (const field of Object.keys(records[0] ?? {}).filter((name) =>
          records.every((record) => typeof record[name] !== "object" || !record[name] || record[name] instanceof Date),
        )) {
          for (const [sign, suffix] of [
            [1, ""],
            [-1, " DESC"],
          ] as const) {
            const expression = `${/\W/.test(field) ? `[${field}]` : field}${suffix}`;
            const sorted = readAll(source, expression);
            const differences = changedLines(records.map(show).sort(), sorted.map(show).sort());
            if (differences.length > 0)
              throw new Error([`Sorted by "${expression}", the records differ:`, ...differences].join("\n"));
            const values = sorted.map((record) => record[field]);
            if (!isOrdered(values, sign))
              throw new Error(`Sorted by "${expression}", the values are ${values.map(show).join(", ")}.`);
          }
        }
      },
    },

    "source-checks-sort": withRows(["noSuchField", "(SELECT 1)"], {
      says: "a sort expression that names no field is an error",
      async check(source, context) {
        await tableOf(context);
        if (!refuses(() => source.select({ sortExpression: context.row })))
          throw new Error("The source sorted by it, or ignored it.");
      },
    }),

    "source-keeps-text": withRows(TEXTS, {
      says: "text is stored as it is given, whatever it contains",
      async check(source, context) {
        const {
          records,
          keys,
          free: [field],
        } = await tableOf(context);
        const [first = {}] = records;
        const tooLong = "x".repeat(context.row.length);
        const other = await context.create();
        if (
          !source.canUpdate ||
          field === undefined ||
          refuses(() => update(other, keys, first, { [field]: tooLong }))
        ) {
          return context.notExercised("the source has no text to update");
        }
        update(source, keys, first, { [field]: context.row });
        const lines = (all: typeof records): string[] =>
          all.map((record) => show(pick(record, [...keys, field]))).sort();
        const differences = changedLines(
          lines([{ ...first, [field]: context.row }, ...records.slice(1)]),
          lines(readAll(source)),
        );
        if (differences.length > 0) throw new Error(differences.join("\n"));
      },
    }),

    "source-announces-writes": withRows(WRITES, {
      says: "a write raises its event once and makes bound controls bind again, and one that the source cannot do is an error",
      async check(source, context) {
        const {
          records,
          keys,
          free: [field],
        } = await tableOf(context);
        const { row: write } = context;
        const record = records.at(-1) ?? {};
        const [revision, raised] = [source.revision, [] as unknown[]];
        source.on(({ insert: "inserted", update: "updated", delete: "deleted" } as const)[write], (args) =>
          raised.push(args),
        );
        const changes = field === undefined ? {} : { [field]: PLAIN_TEXT };
        const wasRefused = refuses(
          {
            insert: () =>
              source.insert({
                ...record,
                ...changes,
                ...Object.fromEntries(keys.map((key) => [key, typeof record[key] === "number" ? 90_000 : "new"])),
              }),
            update: () => update(source, keys, record, changes),
            delete: () => source.delete(pick(record, keys), record),
          }[write],
        );
        if (!can(source, write) && !wasRefused)
          throw new Error(`The source says that it cannot ${write}, but raised no error when asked to.`);
        if (raised.length !== (wasRefused ? 0 : 1)) {
          throw new Error(
            `The write was ${wasRefused ? "refused" : "made"}, and its event was raised ${raised.length} times.`,
          );
        }
        if (!wasRefused && source.revision === revision) {
          throw new Error(
            "The source's revision did not change. Call notifyChanged(), or override the execute methods alone.",
          );
        }
      },
    }),
  },
});
