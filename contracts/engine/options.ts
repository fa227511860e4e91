import { selectAll } from "css-select";
import { UsageError } from "../define/outcomes.js";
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

export function checkSearchOptions({ ignore = [] }: SearchOptions): void {
  for (const selector of ignore) {
    try {
      selectAll(selector, []);
    } catch (error) {
      throw new UsageError(`The region to ignore "${selector}" is not a CSS selector: ${(error as Error).message}`);
    }
  }
}
