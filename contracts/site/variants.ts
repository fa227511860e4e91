// Keeps the many addresses of one page down to the few that are worth opening, and worth checking.
import { kindOf, pageOf, withAnyName } from "./addresses.js";

const MAX_VALUES = 2;
/** A page's parameters come in any number of combinations. */
const MAX_OPENED_OF_PAGE = 12;
const MAX_CHECKED_OF_FORM = 2;
const MAX_CHECKED_OF_PAGE = 6;

class Counts {
  readonly #counts = new Map<string, number>();

  of(key: string): number {
    return this.#counts.get(key) ?? 0;
  }

  /** Counts each key once more, provided that none has reached its limit. */
  addWithin(limits: readonly (readonly [key: string, limit: number])[]): boolean {
    if (limits.some(([key, limit]) => this.of(key) >= limit)) return false;
    for (const [key] of limits) this.#counts.set(key, this.of(key) + 1);
    return true;
  }
}

export class Variants {
  readonly #opened = new Counts();
  readonly #checked = new Counts();

  readonly #forms = new Counts();
  readonly #firsts = new Map<string, string>();

  isNewKind(address: string): boolean {
    return this.#opened.of(kindOf(address)) === 0;
  }

  admitsOpening(address: string): boolean {
    return this.#opened.addWithin([
      [kindOf(address), MAX_VALUES],
      [pageOf(address), MAX_OPENED_OF_PAGE],
    ]);
  }

  /** Whether the page has not shown this form before. */
  isNewForm(address: string, signature: string): boolean {
    return this.#forms.addWithin([[`${pageOf(address)} ${signature}`, 1]]);
  }

  /** The first address that had this form under another name in the same place, unless this is the first. */
  earlierLike(address: string, signature: string): string | undefined {
    const key = `${pageOf(withAnyName(address))} ${signature}`;
    if (!this.#firsts.has(key)) this.#firsts.set(key, address);
    const first = this.#firsts.get(key) as string;
    return pageOf(first) === pageOf(address) ? undefined : first;
  }

  /** A second value is checked only if it brings another form. */
  admitsCheck(address: string, signature: string): boolean {
    const [kind, page] = [kindOf(address), pageOf(address)];
    return this.#checked.addWithin([
      [`${kind} ${signature}`, 1],
      [kind, MAX_VALUES],
      [`${page} ${signature}`, MAX_CHECKED_OF_FORM],
      [page, MAX_CHECKED_OF_PAGE],
    ]);
  }
}
