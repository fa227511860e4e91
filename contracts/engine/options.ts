import { selectAll } from "css-select";
import { UsageError } from "../define/outcomes.js";
import { FUNCTION, listOf, NUMBER, type Shapes, SWITCH, tableOfValues, TEXT } from "../define/shapes.js";
import type { RunOptions } from "./visit/run.js";

export interface SearchOptions extends RunOptions {
  /** Makes a deep run, which goes on for about this long. */
  readonly seconds?: number;
  /**
   * A folder in which failures are saved, and whose cases run first. Under vitest it is `__cases__` beside the test
   * file; `false` saves nothing.
   */
  readonly cases?: string | false;
  /** A saved case to run, and nothing else. */
  readonly replay?: string;
}

const LABELS = listOf("strings or regular expressions", {
  fits: (value) => typeof value === "string" || value instanceof RegExp,
});

export const SEARCH_OPTIONS: Shapes = {
  ignore: listOf("CSS selectors", TEXT),
  avoid: LABELS,
  isWrite: LABELS,
  notWrite: LABELS,
  values: tableOfValues("text, numbers, true, false or lists of options, by a field's label or name", {
    fits: (value) => [TEXT, NUMBER, SWITCH, listOf("options", TEXT)].some(({ fits }) => fits(value)),
  }),
  reset: FUNCTION,
  seconds: NUMBER,
  cases: { wanted: "the path of a folder, or false", fits: (value) => value === false || typeof value === "string" },
  replay: TEXT,
};

export function checkSearchOptions({ seconds, ignore = [] }: SearchOptions): void {
  if (seconds !== undefined && !(seconds > 0 && Number.isFinite(seconds))) {
    throw new UsageError(`The time budget must be a number of seconds above 0, but it is ${seconds}.`);
  }
  for (const selector of ignore) {
    try {
      selectAll(selector, []);
    } catch (error) {
      throw new UsageError(`The region to ignore "${selector}" is not a CSS selector: ${(error as Error).message}`);
    }
  }
}
