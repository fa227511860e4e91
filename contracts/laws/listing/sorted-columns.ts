// Judges the order of a column over several pages, from its text alone.
import { assume, type ColumnOrder, orderOf, type Pages, type Row, type Symptom } from "../kit.js";
import { contrast } from "../support/examples.js";

const MAX_QUOTED = 8;
/** Fewer values are in the order of their text by chance. */
const MIN_VARIED = 6;

export interface Disorder {
  readonly order: ColumnOrder;
  readonly cells: readonly string[];
}

/** Nothing, if the column is in order in any fair reading of which rows take part. */
export function disorderIn(column: number, sorted: Pages, plain: Pages): Disorder | undefined {
  const sizes = sorted.pages.map(({ rows }) => rows.length);
  // "Next" may lead to another month, where the order starts anew.
  const arePages = sizes.every((size, at) => size === sizes[0] || (at === sizes.length - 1 && size < (sizes[0] ?? 0)));
  const pages = (arePages ? sorted.pages : sorted.pages.slice(0, 1)).map(({ rows }) => rows);
  const disorder = (rows: readonly Row[]): Disorder | undefined => {
    const cells = rows.map((row) => row.cells[column] ?? "");
    const order = orderOf(cells);
    return order === "ordered" || order === "ranked" ? undefined : { order, cells };
  };
  if (pages.flat().some(({ group }) => group > 0)) return pages.flatMap(groupsIn).map(disorder).find(Boolean);

  // A row that stands first or last in any order may be pinned there, or be a footer.
  const captionAt = (at: number, { pages: [first] }: Pages): string | undefined =>
    first?.rows.at(at)?.cells.find(Boolean);
  const staysAt = (at: number): boolean => captionAt(at, sorted) === captionAt(at, plain);
  const trimmed = [
    ...(staysAt(-1) ? [pages.flatMap((rows) => rows.slice(0, -1))] : []),
    ...(staysAt(0) ? [pages.flatMap((rows) => rows.slice(1))] : []),
  ];
  return trimmed.some((rows) => rows.length > 2 && !disorder(rows)) ? undefined : disorder(pages.flat());
}

/** A link outside the header does not say which column it is for, and it may be one that is not shown. */
export function inOrderOfAnyColumn(label: string, sorted: Pages, plain: Pages): Symptom | undefined {
  const rows = sorted.pages.flatMap((page) => page.rows);
  const varied = [...(rows[0]?.cells.keys() ?? [])].filter(
    (column) => new Set(rows.map(({ cells }) => cells[column])).size >= MIN_VARIED,
  );
  assume(varied.length > 0);
  const disorders = varied.map((column) => disorderIn(column, sorted, plain));
  if (disorders.includes(undefined)) return undefined;
  const asText = disorders.find((disorder) => disorder?.order !== "unordered");
  assume(asText);
  return outOfOrder(label, asText);
}

function groupsIn(rows: readonly Row[]): Row[][] {
  return [...new Set(rows.map(({ group }) => group))].map((wanted) => rows.filter(({ group }) => group === wanted));
}

export const quote = (cells: readonly string[]): string =>
  cells
    .slice(0, MAX_QUOTED)
    .map((text) => `"${text}"`)
    .join(", ") + (cells.length > MAX_QUOTED ? ", …" : "");

/** Any other order may be that of something which the page does not show. */
export function outOfOrder(heading: string, { order, cells }: Disorder): Symptom {
  const detail = contrast(`in order of "${heading}"`, quote(cells));
  return order === "unordered"
    ? { detail, cause: "the header sorts by another field, or each page is sorted on its own.", isAdvice: true }
    : { detail, cause: `the column sorts its ${order}. Sort by the value, before it is formatted.` };
}
