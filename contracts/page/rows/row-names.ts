import type { RowID } from "./row-page.js";
import type { Listing, Row, Value } from "./model.js";

const SEPARATOR = " · ";
/** Shorter values turn up by chance. */
const MIN_TELLING_LENGTH = 3;

export const valuesIn = (name: RowID): string[] => name.split(SEPARATOR);

const hasBox = ({ fields }: Row): boolean =>
  fields.some(({ role, disabled, readOnly }) => /^(?:text|drop)/.test(role) && !disabled && !readOnly);

/** Knows the rows of one listing by what they show, from page to page. Equal rows have one name. */
export class RowNames {
  readonly #commandLabels: ReadonlySet<string>;
  readonly #counter: number | undefined;
  readonly #hasBoxes: boolean;
  readonly #known = new Map<RowID, readonly string[]>();

  /** `first` is the listing as it was first seen. */
  constructor({ rows }: Listing) {
    const labels = rows.flatMap(({ values }) => [...new Set(values.filter(isLabel).map(({ text }) => text))]);
    this.#commandLabels = new Set(labels.filter((label, at) => labels.indexOf(label) !== at));
    // A column that counts from one may number the places, and not the records.
    const counts = (column: number): boolean =>
      rows.every(({ cells }, at) => /^#?(\d+)[.)]?$/.exec(cells[column] ?? "")?.[1] === String(at + 1));
    this.#counter = [0, 1].find(counts);
    this.#hasBoxes = rows.filter(hasBox).length > rows.length / 2;
  }

  isEdited(row: Row): boolean {
    return !this.#hasBoxes && hasBox(row);
  }

  /** What the row says, whether or not it is one of data. */
  textOf(row: Row): string {
    return this.#valuesOf(row).join(SEPARATOR);
  }

  /** A row that is being edited shows its values in other ways, so it is known by those that it keeps. */
  nameOf(row: Row): RowID | undefined {
    const values = this.#valuesOf(row);
    if (this.isEdited(row)) return this.#closestTo(values);
    const name = values.join(SEPARATOR);
    this.#known.set(name, values);
    return name;
  }

  /** The row whose own value stands in a text, if just one row's does. */
  namedIn(text: string): RowID | undefined {
    const standsIn = (value: string): boolean =>
      value.length >= MIN_TELLING_LENGTH && text.includes(value) && ` ${text} `.split(value).some(isBoundedBy);
    const named = [...this.#known].filter(([, values]) => values.some(standsIn));
    return named.length === 1 ? named[0]?.[0] : undefined;
  }

  #valuesOf({ values }: Row): string[] {
    const data = values.filter((value) => !isLabel(value) || !this.#commandLabels.has(value.text));
    const uncounted = data.filter(({ column }) => column !== this.#counter);
    return (uncounted.length > 0 ? uncounted : data.length > 0 ? data : values).map(({ text }) => text);
  }

  /** It takes half of a row's values, one of them its own, since the record may be one that has not been seen. */
  #closestTo(values: readonly string[]): RowID | undefined {
    const known = [...this.#known];
    const isOwn = (value: string): boolean => known.filter(([, its]) => its.includes(value)).length === 1;
    const candidates = known.filter(([, its]) => {
      const kept = its.filter((value) => values.includes(value));
      return 2 * kept.length >= its.length && kept.some(isOwn);
    });
    const [only, ...others] = candidates;
    if (!only || others.length > 0) return undefined;
    // An editor may show more than its row did, and that may happen to be another row's text.
    const hasRival = known.some(([, [first = ""]]) => values.includes(first) && !only[1].includes(first));
    return hasRival ? undefined : only[0];
  }
}

const isLabel = ({ kind }: Value): boolean => kind === "label" || kind === "image";

function isBoundedBy(before: string, at: number, parts: readonly string[]): boolean {
  return at + 1 < parts.length && !/[a-z\d]$/i.test(before) && !/^[a-z\d]/i.test(parts[at + 1] ?? "");
}
