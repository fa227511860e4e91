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

/** Named values. Those set after tracking begins are saved; earlier ones are declared again by each request. */
export class StateBag implements StateManager {
  #values: Map<string, unknown> | undefined;
  #changed: Set<string> | undefined;
  #parts: Map<string, StateManager> | undefined;
  #tracking = false;

  get isTrackingViewState(): boolean { return this.#tracking; }

  get(key: string, fallback: number): number;
  get(key: string, fallback: boolean): boolean;
  get(key: string, fallback: ""): string;
  get<T>(key: string, fallback: T): T;
  get<T = unknown>(key: string): T | undefined;
  get(key: string, fallback?: unknown): unknown {
    const value = this.#values?.get(key);
    return value === undefined ? fallback : value;
  }

  set(key: string, value: unknown): void {
    if (key === "__proto__") throw new RangeError('A state key cannot be "__proto__".');
    (this.#values ??= new Map()).set(key, value);
    if (this.#tracking) (this.#changed ??= new Set()).add(key);
  }

  has(key: string): boolean { return this.#values?.get(key) !== undefined; }

  delete(key: string): void {
    if (this.has(key)) this.set(key, undefined);
  }

  keys(): string[] {
    return [...(this.#values?.keys() ?? [])].filter((key) => this.has(key) && !key.startsWith(PART));
  }

  /** A complex property, created on first use, and tracked, saved and loaded with this bag. */
  part<T extends StateManager>(key: string, create: () => T): T {
    const existing = this.#parts?.get(key);
    if (existing) return existing as T;
    const part = create();
    (this.#parts ??= new Map()).set(key, part);
    if (this.#tracking) part.trackViewState();
    const waiting = this.#values?.get(PART + key);
    if (waiting !== undefined) {
      this.#values?.delete(PART + key);
      this.#changed?.delete(PART + key);
      part.loadViewState(waiting);
    }
    return part;
  }

  /** Whether the part was ever used, so that rendering need not create an empty one. */
  hasPart(key: string): boolean {
    return this.#parts?.has(key) === true || this.#values?.has(PART + key) === true;
  }

  trackViewState(): void {
    this.#tracking = true;
    if (this.#parts) for (const part of this.#parts.values()) part.trackViewState();
  }

  setDirty(): void {
    if (this.#values) this.#changed = new Set(this.#values.keys());
    if (this.#parts) for (const part of this.#parts.values()) part.setDirty?.();
  }

  saveViewState(): unknown {
    let saved: Record<string, unknown> | undefined;
    if (this.#changed) for (const key of this.#changed) (saved ??= {})[key] = this.#values?.get(key);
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
      const part = key.startsWith(PART) ? this.#parts?.get(key.slice(PART.length)) : undefined;
      if (part) part.loadViewState(value);
      else this.set(key, value);
    }
  }
}
