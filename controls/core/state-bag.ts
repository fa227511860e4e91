/** Anything that keeps its own changes across postbacks: a style, an item, a field, a collection. */
export interface StateManager {
  readonly isTrackingViewState: boolean;
  trackViewState(): void;
  /** What changed since tracking began, or `undefined` when nothing did. */
  saveViewState(): unknown;
  loadViewState(state: unknown): void;
  /** Counts everything as changed, for an object that the next request will not declare again. */
  setDirty?(): void;
}

/** Sets a part's saved state apart from the values saved beside it. */
const PART = ".";
/** Beyond this many values, searching a list costs more than making a map. */
const MAX_UNINDEXED = 16;

interface Entry {
  readonly key: string;
  value: unknown;
  changed: boolean;
  next: Entry | undefined;
}

/** Named values. Those set after tracking begins are saved; earlier ones are declared again by each request. */
export class StateBag implements StateManager {
  /**
   * A linked list, because each cell of a grid has a bag with one value, and a map for each would double a request's
   * garbage.
   */
  #first: Entry | undefined;
  #last: Entry | undefined;
  #size = 0;
  #index: Map<string, Entry> | undefined;
  #parts: Map<string, StateManager> | undefined;
  #hasWaitingParts = false;
  #tracking = false;

  get isTrackingViewState(): boolean {
    return this.#tracking;
  }

  get(key: string, fallback: number): number;
  get(key: string, fallback: boolean): boolean;
  get(key: string, fallback: ""): string;
  get<T>(key: string, fallback: T): T;
  get<T = unknown>(key: string): T | undefined;
  get(key: string, fallback?: unknown): unknown {
    const value = this.#find(key)?.value;
    return value === undefined ? fallback : value;
  }

  set(key: string, value: unknown): void {
    const entry = this.#find(key) ?? this.#append(key);
    entry.value = value;
    entry.changed ||= this.#tracking;
  }

  has(key: string): boolean {
    return this.#find(key)?.value !== undefined;
  }

  delete(key: string): void {
    if (this.has(key)) this.set(key, undefined);
  }

  keys(): string[] {
    const keys: string[] = [];
    for (let entry = this.#first; entry; entry = entry.next)
      if (entry.value !== undefined && !entry.key.startsWith(PART)) keys.push(entry.key);
    return keys;
  }

  /** A complex property, created on first use, and tracked, saved and loaded with this bag. */
  part<T extends StateManager>(key: string, create: () => T): T {
    const existing = this.#parts?.get(key);
    if (existing) return existing as T;
    const part = create();
    (this.#parts ??= new Map()).set(key, part);
    if (this.#tracking) part.trackViewState();
    const waiting = this.#waiting(key);
    if (waiting) {
      const state = waiting.value;
      waiting.value = undefined;
      waiting.changed = false;
      part.loadViewState(state);
    }
    return part;
  }

  /** Whether the part was ever used, so that rendering need not create an empty one. */
  hasPart(key: string): boolean {
    return this.#parts?.has(key) === true || this.#waiting(key) !== undefined;
  }

  trackViewState(): void {
    this.#tracking = true;
    if (this.#parts) for (const part of this.#parts.values()) part.trackViewState();
  }

  setDirty(): void {
    for (let entry = this.#first; entry; entry = entry.next) entry.changed ||= entry.value !== undefined;
    if (this.#parts) for (const part of this.#parts.values()) part.setDirty?.();
  }

  saveViewState(): unknown {
    let saved: Record<string, unknown> | undefined;
    for (let entry = this.#first; entry; entry = entry.next) if (entry.changed) (saved ??= {})[entry.key] = entry.value;
    if (this.#parts) {
      for (const [key, part] of this.#parts) {
        const state = part.saveViewState();
        if (state != null) (saved ??= {})[PART + key] = state;
      }
    }
    return saved;
  }

  loadViewState(state: unknown): void {
    if (state == null) return;
    if (typeof state !== "object" || Array.isArray(state)) {
      throw new TypeError(
        "Failed to load view state: it is not what the base class saved. Give super.loadViewState() exactly what " +
          "super.saveViewState() returned, and add children in the same order on every request.",
      );
    }
    for (const key in state) {
      const value = (state as Record<string, unknown>)[key];
      const isPart = key[0] === PART;
      const part = isPart ? this.#parts?.get(key.slice(PART.length)) : undefined;
      if (part) part.loadViewState(value);
      else this.set(key, value);
      this.#hasWaitingParts ||= isPart;
    }
  }

  /** The saved state of a part that has not been created in this request. */
  #waiting(key: string): Entry | undefined {
    return this.#hasWaitingParts ? this.#find(PART + key) : undefined;
  }

  #find(key: string): Entry | undefined {
    if (this.#index) return this.#index.get(key);
    let entry = this.#first;
    while (entry && entry.key !== key) entry = entry.next;
    return entry;
  }

  #append(key: string): Entry {
    if (key === "__proto__") throw new RangeError('A state key cannot be "__proto__".');
    const entry: Entry = { key, value: undefined, changed: false, next: undefined };
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
    if (++this.#size > MAX_UNINDEXED)
      (this.#index ??= new Map(this.#entries().map((one) => [one.key, one]))).set(key, entry);
    return entry;
  }

  #entries(): Entry[] {
    const entries: Entry[] = [];
    for (let entry = this.#first; entry; entry = entry.next) entries.push(entry);
    return entries;
  }
}
