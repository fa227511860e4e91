import { readField } from "./records.js";

export interface SortTerm {
  readonly field: string;
  readonly descending: boolean;
}

const TERM = /^(?:\[([^\]]+)\]|(.+?))(?:\s+(asc|desc))?$/is;

/** Reads an expression such as "Name, [Unit Price] DESC". */
export function parseSortExpression(expression: string): SortTerm[] {
  if (expression.trim() === "") return [];
  return expression.split(",").map((term) => {
    const match = TERM.exec(term.trim());
    if (!match) throw new RangeError(`The sort expression "${expression}" has an empty term.`);
    return { field: match[1] ?? match[2] ?? "", descending: match[3]?.toLowerCase() === "desc" };
  });
}

const collator = new Intl.Collator("en");

/** Nulls come first, as in SQL. */
function compareValues(left: unknown, right: unknown): number {
  if (left == null || right == null) return Number(left != null) - Number(right != null);
  if (typeof left === "string" || typeof right === "string") return collator.compare(String(left), String(right));
  return left < right ? -1 : Number(left > right);
}

/** A sorted copy. Ties keep their order, so that paging shows each record once. */
export function sortRecords<T>(records: readonly T[], expression: string): readonly T[] {
  const terms = parseSortExpression(expression);
  if (terms.length === 0) return records;
  return records.toSorted((left, right) => {
    for (const { field, descending } of terms) {
      const order = compareValues(readField(left, field), readField(right, field));
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  });
}
