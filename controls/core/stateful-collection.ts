import { assign } from "./options.js";
import type { StateManager } from "./state-bag.js";

/** An item's place among those declared before tracking, or the kind to create; then its state, if any. */
type SavedItem = [origin: number | string, state?: unknown];
type Saved = { all: SavedItem[] } | { changed: SavedItem[] };

/**
 * A tracked list of complex items. Items declared before tracking are saved as their changes alone,
 * so they keep what state cannot hold, such as templates. Later ones are saved whole.
 */
export abstract class StatefulCollection<Item extends StateManager, Given = Item>
  implements StateManager, Iterable<Item>
{
  #items: Item[] = [];
  #declared: readonly Item[] = [];
  #tracking = false;
  #reshaped = false;

  /** An empty item of a kind that `kindOf` named, to load saved state into. */
  protected abstract createItem(kind: string): Item;
  /** Override it in a collection that holds several classes of item. */
  protected kindOf(_item: Item): string {
    return "";
  }
  /** Override it to accept shorthand, such as a string for a list item. */
  protected toItem(given: Given | Item): Item {
    return given as Item;
  }
  /** Runs for each item that joins, restored ones included. */
  protected onAdded(_item: Item): void {}
  /** Runs after items were added or removed, but not when state is loaded. */
  protected onChanged(): void {}

  get length(): number {
    return this.#items.length;
  }
  get isTrackingViewState(): boolean {
    return this.#tracking;
  }

  at(index: number): Item | undefined {
    return this.#items[index];
  }
  indexOf(item: Item): number {
    return this.#items.indexOf(item);
  }
  [Symbol.iterator](): IterableIterator<Item> {
    return this.#items[Symbol.iterator]();
  }

  add(given: Given | Item): Item {
    return this.insert(this.#items.length, given);
  }

  insert(index: number, given: Given | Item): Item {
    const item = this.toItem(given);
    if (index === this.#items.length) this.#items.push(item);
    else this.#items.splice(index, 0, item);
    this.#adopt(item);
    this.#changed();
    return item;
  }

  remove(item: Item): void {
    this.removeAt(this.indexOf(item));
  }

  removeAt(index: number): void {
    if (index < 0 || index >= this.#items.length) return;
    this.#items.splice(index, 1);
    this.#changed();
  }

  clear(): void {
    if (this.#items.length === 0) return;
    this.#items = [];
    this.#changed();
  }

  [assign](items: Iterable<Given | Item>): void {
    for (const item of items) this.add(item);
  }

  trackViewState(): void {
    if (this.#tracking) return;
    this.#tracking = true;
    this.#declared = [...this.#items];
    for (const item of this.#items) item.trackViewState();
  }

  setDirty(): void {
    this.trackViewState();
    this.#declared = [];
    this.#reshaped ||= this.#items.length > 0;
  }

  saveViewState(): unknown {
    if (this.#reshaped) return { all: this.#saveAll() } satisfies Saved;
    const changed = this.#items.map(saveItem).filter((saved) => saved.length > 1);
    return changed.length > 0 ? ({ changed } satisfies Saved) : undefined;
  }

  loadViewState(state: unknown): void {
    if (state == null) return;
    const saved = state as Saved;
    this.trackViewState();
    if ("all" in saved) {
      this.#items = saved.all.map((item) => this.#restore(item)).filter((item) => item !== undefined);
      this.#reshaped = true;
    } else {
      for (const item of saved.changed) this.#restore(item);
    }
  }

  #saveAll(): SavedItem[] {
    const places = new Map(this.#declared.map((item, index) => [item, index]));
    return this.#items.map((item) => {
      const place = places.get(item);
      if (place === undefined) item.setDirty?.();
      return saveItem(item, place ?? this.kindOf(item));
    });
  }

  #restore([origin, state]: SavedItem): Item | undefined {
    const item = typeof origin === "number" ? this.#declared[origin] : this.createItem(origin);
    if (item && typeof origin === "string") this.#adopt(item);
    if (state !== undefined) item?.loadViewState(state);
    return item;
  }

  #adopt(item: Item): void {
    this.onAdded(item);
    if (this.#tracking) item.trackViewState();
  }

  #changed(): void {
    this.#reshaped ||= this.#tracking;
    this.onChanged();
  }
}

function saveItem(item: StateManager, origin: number | string): SavedItem {
  const state = item.saveViewState();
  return state == null ? [origin] : [origin, state];
}
