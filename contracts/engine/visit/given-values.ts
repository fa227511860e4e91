// What the user says to enter in fields that no generator can guess.
import type { Field, FieldValue } from "../../page/dom/model.js";
import type { View } from "../../page/dom/view.js";

export type GivenValue = string | number | boolean | readonly string[];

export interface ValueOptions {
  /** What to enter, by a field's label or name: text, whether to tick, or the labels or values of options. */
  readonly values?: Readonly<Record<string, GivenValue>>;
}

/** Which keys have been of use. */
export class ValuesMet {
  /** For each key that named a field: whether such a field could take its value. */
  readonly fits = new Map<string, boolean>();
  hasSeenPage = false;

  /** No warning quotes a value, which may be a secret. */
  warningOf(key: string): string | undefined {
    const fits = this.fits.get(key);
    if (fits || !this.hasSeenPage) return undefined;
    const why =
      fits === undefined ? "no field has that label or name" : "its field has no such option, or takes another type";
    return `The value for "${key}" was not used: ${why}.`;
  }
}

/** A label often ends in a colon, or in the star of a required field. */
const simplified = (text: string): string =>
  text
    .normalize()
    .replace(/[\s:：*]+/g, " ")
    .trim()
    .toLowerCase();

export class GivenValues {
  readonly #entries: readonly { readonly key: string; readonly wanted: string; readonly value: GivenValue }[];
  readonly #met: ValuesMet;
  readonly #warnsItself: boolean;

  /** Whoever gives `shared` does the warning. */
  constructor({ values = {} }: ValueOptions, shared?: ValuesMet) {
    this.#entries = Object.entries(values).map(([key, value]) => ({ key, wanted: simplified(key), value }));
    this.#met = shared ?? new ValuesMet();
    this.#warnsItself = !shared;
  }

  /** Of several keys for one field, the last counts. */
  for(field: Field): FieldValue | undefined {
    const values = this.#entries
      .filter(({ wanted }) => isNamed(field, wanted))
      .map(({ value }) => valueFor(field, value));
    return values.findLast((value) => value !== undefined);
  }

  note({ fields }: View): void {
    const { fits } = this.#met;
    this.#met.hasSeenPage = true;
    for (const { key, wanted, value } of this.#entries) {
      const named = fits.get(key) ? [] : fields.filter((field) => isNamed(field, wanted));
      if (named.length > 0)
        fits.set(
          key,
          named.some((field) => valueFor(field, value) !== undefined),
        );
    }
  }

  warnings(): string[] {
    return this.#warnsItself ? this.#entries.flatMap(({ key }) => this.#met.warningOf(key) ?? []) : [];
  }
}

function isNamed({ label, name, node }: Field, wanted: string): boolean {
  const names = [label, name, name.slice(name.lastIndexOf("$") + 1), node.attribs.id ?? ""];
  return wanted !== "" && names.some((text) => simplified(text) === wanted);
}

function valueFor({ initial, choices, multiple }: Field, given: GivenValue): FieldValue | undefined {
  if (typeof initial === "boolean" || typeof given === "boolean")
    return typeof initial === typeof given ? (given as boolean) : undefined;
  if (typeof initial === "string") return typeof given === "object" ? undefined : String(given);
  const positions = [given].flat().map((option) => {
    const positionBy = (part: "label" | "value"): number =>
      choices.findIndex((choice) => !choice.disabled && simplified(choice[part]) === simplified(String(option)));
    return positionBy("label") >= 0 ? positionBy("label") : positionBy("value");
  });
  return positions.includes(-1) || (!multiple && positions.length !== 1) ? undefined : positions.sort((a, b) => a - b);
}
