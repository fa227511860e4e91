import { setImmediate, setTimeout } from "node:timers/promises";
import type { Submission } from "../../page/wire/transport.js";
import { describeThrown } from "../../define/outcomes.js";
import { PATIENCE_MILLISECONDS, PendingWork } from "./pending-work.js";
import { dropNumbers } from "../../page/identity/families.js";

export class UnhandledRejection extends Error {
  override readonly name: string = "Unhandled rejection";
}

/** Blames a rejected promise, or a timer that throws, on the request that left it, rather than on the test run. */
export class RejectionWatch {
  readonly #waitsPerCause: number;
  readonly #waits = new Map<string, number>();
  /** Causes that have failed after a delay. They are always waited for. */
  readonly #suspects = new Set<string>();
  /** How the requests of those causes ended, so that each different one is waited for once. */
  readonly #outcomes = new Map<string, readonly unknown[]>();

  readonly #unwaited = new Set<PendingWork>();
  #quietAt = 0;

  /** After `waitsPerCause` harmless waits, the promises of a kind of request are followed in the background instead. */
  constructor(waitsPerCause: number) {
    this.#waitsPerCause = waitsPerCause;
  }

  /**
   * Serves a request synchronously. If it leaves promises or timers, `settled` rejects when one of them fails with
   * nobody to handle it.
   */
  watch<T>(submission: Submission, serve: () => T): { result: T; settled: Promise<void> | undefined } {
    const pending = new PendingWork();
    try {
      const result = pending.record(serve);
      if (pending.size > 0) return { result, settled: this.#settle(pending, submission, result) };
      pending.close();
      return { result, settled: undefined };
    } catch (error) {
      pending.close();
      throw error;
    }
  }

  /** Waits out what is still followed in the background, so that the process is left with no listener of the kit's. */
  async close(): Promise<void> {
    if (this.#unwaited.size > 0) await setTimeout(Math.max(0, this.#quietAt - performance.now()));
    for (const pending of this.#unwaited) this.#letGo(pending);
  }

  #letGo(pending: PendingWork): void {
    pending.close();
    this.#unwaited.delete(pending);
  }

  async #settle(pending: PendingWork, submission: Submission, reply: unknown): Promise<void> {
    const cause = `${pending.size} ${causeOf(submission)}`;
    pending.follow();
    await setImmediate();
    let failures: readonly unknown[] = pending.failures;
    if (failures.length === 0 && pending.isPending)
      failures = await this.#later(pending, cause, JSON.stringify([cause, submission, reply]));
    else pending.close();
    if (failures.length > 0) throw new UnhandledRejection(describeThrown(failures[0]), { cause: failures[0] });
  }

  async #later(pending: PendingWork, cause: string, request: string): Promise<readonly unknown[]> {
    const known = this.#outcomes.get(request);
    const waits = this.#waits.get(cause) ?? 0;
    // At once, because a quick run may be over before the patience is.
    pending.onFailure = () => this.#suspects.add(cause);
    if (known || (waits >= this.#waitsPerCause && !this.#suspects.has(cause))) {
      this.#unwaited.add(pending);
      this.#quietAt = performance.now() + PATIENCE_MILLISECONDS;
      void setTimeout(PATIENCE_MILLISECONDS, undefined, { ref: false }).then(() => this.#letGo(pending));
      return known ?? [];
    }
    this.#waits.set(cause, waits + 1);
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    do await setTimeout(1);
    while (pending.failures.length === 0 && pending.isPending && performance.now() < deadline);
    await setImmediate();
    pending.close();
    const failures = [...pending.failures];
    if (this.#suspects.has(cause) && Number.isFinite(this.#waitsPerCause)) this.#outcomes.set(request, failures);
    return failures;
  }
}

/** The request's target and the names that it posts, without row numbers or the naming containers of a hosting. */
function causeOf({ fields }: Submission): string {
  const names = [...fields].map(([name, value]) =>
    dropNumbers(name === "__EVENTTARGET" ? value : name).replace(/^.*\$/, ""),
  );
  return [...new Set(names)].join(" ");
}
