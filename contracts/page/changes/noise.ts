import { placeOf } from "../dom/dom.js";
import type { View } from "../dom/view.js";
import { type Change, changesBetween, linesOf, withoutPlaces } from "./changes.js";

const TIME_OF_DAY = /\b\d{1,2}:\d\d\b/;

export function looksLikeTime(text: string): boolean {
  return TIME_OF_DAY.test(text);
}

/** The places on a page that differ between identical requests: clocks, tokens, rotating adverts. */
export class Noise {
  readonly #places = new Set<string>();

  /** The views must be answers to the same request. */
  learn(views: readonly View[]): void {
    const [first, ...others] = views;
    for (const other of others)
      for (const { node } of linesOf(changesBetween(first as View, other))) this.#places.add(placeOf(node));
  }

  /**
   * A clock that shows minutes is too slow to learn by repeating, so one that has been seen to tick is taken on sight.
   */
  learnClocks(changes: readonly Change[]): void {
    for (const { text, node } of linesOf(changes)) if (looksLikeTime(text)) this.#places.add(placeOf(node));
  }

  /** How two views differ, noise aside. */
  changes(before: View, after: View): Change[] {
    return withoutPlaces(changesBetween(before, after), this.#places);
  }
}
