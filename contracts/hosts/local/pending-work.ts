import { inspect } from "node:util";
import { promiseHooks } from "node:v8";

type Callback = (...args: unknown[]) => unknown;

/** How long after a request its promises and timers are followed. What fails later is silenced, and not reported. */
export const PATIENCE_MILLISECONDS = 250;

// A process has one set of timers and one unhandledRejection event, so all its runs must share this much.
let recordings = 0;
const followed = new Set<PendingWork>();
const owners = new WeakMap<Promise<unknown>, PendingWork>();
/** Node warns when a promise that it has reported gains a handler. */
const heard = new WeakSet<Promise<unknown>>();

/** A promise made after an `await` has no known owner, so it is blamed on the latest request that may have made it. */
function onRejection(reason: unknown, promise: Promise<unknown>): void {
  heard.add(promise);
  (owners.get(promise) ?? [...followed].at(-1))?.fail(reason);
}

/** The promises and timers that one request leaves behind, and what went wrong in them. */
export class PendingWork {
  readonly failures: unknown[] = [];
  onFailure: (() => void) | undefined;
  readonly #promises: Promise<unknown>[] = [];
  readonly #timers = new Set<{ readonly dueAt: number }>();
  #isClosed = false;

  get size(): number {
    return this.#promises.length + this.#timers.size;
  }

  get isPending(): boolean {
    // A timer that is overdue and has not run was cleared.
    const overdue = performance.now() - 5;
    // Asking a promise with `then` would count as handling it.
    return (
      [...this.#timers].some(({ dueAt }) => dueAt > overdue) ||
      this.#promises.some((one) => inspect(one, { depth: 0 }).includes("<pending>"))
    );
  }

  fail(reason: unknown): void {
    this.failures.push(reason);
    this.onFailure?.();
  }

  /**
   * Runs synchronous work, and notes what it leaves behind. Node has no other way to tie a timer's error to its
   * request, so the schedulers are swapped for just that long.
   */
  record<T>(work: () => T): T {
    const { setTimeout, setImmediate, queueMicrotask } = globalThis;
    const stop = promiseHooks.onInit((promise) => {
      this.#promises.push(promise);
      owners.set(promise, this);
    }) as () => void;
    globalThis.setTimeout = new Proxy<typeof setTimeout>(setTimeout, new SchedulerTrap(this, true));
    globalThis.setImmediate = new Proxy<typeof setImmediate>(setImmediate, new SchedulerTrap(this, false));
    globalThis.queueMicrotask = new Proxy<typeof queueMicrotask>(queueMicrotask, new SchedulerTrap(this, false));
    recordings += 1;
    try {
      return work();
    } finally {
      recordings -= 1;
      stop();
      globalThis.setTimeout = setTimeout;
      globalThis.setImmediate = setImmediate;
      globalThis.queueMicrotask = queueMicrotask;
      if (this.#isClosed) this.#silence();
    }
  }

  /** Notes a timer that is being set, and gives the callback to set it with. */
  guard(callback: Callback, delay: number): Callback {
    const timer = { dueAt: performance.now() + delay };
    if (delay <= PATIENCE_MILLISECONDS) this.#timers.add(timer);
    return (...args) => {
      this.#timers.delete(timer);
      try {
        this.record(() => callback(...args));
      } catch (error) {
        this.fail(error);
      }
    };
  }

  /**
   * Takes unhandled rejections until `close`. Vitest leaves them alone when another listener is present, and so does
   * Node.
   */
  follow(): void {
    if (followed.size === 0) process.on("unhandledRejection", onRejection);
    followed.add(this);
  }

  close(): void {
    this.#isClosed = true;
    this.#silence();
    if (followed.delete(this) && followed.size === 0) process.off("unhandledRejection", onRejection);
  }

  #silence(): void {
    for (const promise of this.#promises.splice(0)) if (!heard.has(promise)) promise.catch(() => undefined);
  }
}

/** Makes a proxy of a scheduler hand its callbacks to the work that is being recorded. */
class SchedulerTrap {
  readonly #work: PendingWork;
  readonly #hasDelay: boolean;

  constructor(work: PendingWork, hasDelay: boolean) {
    this.#work = work;
    this.#hasDelay = hasDelay;
  }

  apply(schedule: (...args: never[]) => unknown, receiver: unknown, [callback, ...rest]: unknown[]): unknown {
    const delay = this.#hasDelay ? Number(rest[0]) || 0 : 0;
    const guarded = typeof callback === "function" ? this.#work.guard(callback as Callback, delay) : callback;
    return Reflect.apply(schedule, receiver, [guarded, ...rest]);
  }
}

/**
 * Builds a control that the kit only looks at. What its constructor leaves behind is reported when a request builds
 * one.
 */
export function unreported<T>(build: () => T): T {
  if (recordings > 0) return build();
  const pending = new PendingWork();
  pending.close();
  return pending.record(build);
}
