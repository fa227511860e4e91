import type { Suite } from "../suite/suite.js";
import { printable } from "../report/failure-text.js";
import { countOf } from "../report/outcome.js";

const CLEAR_LINE = "\r\u001b[K";
const REDRAW_MILLISECONDS = 200;

/** Keeps one line on a terminal up to date. Logs and pipes get nothing. */
export class ProgressLine {
  /** How many pages have been reported, and how many are known of. */
  readonly pages = { done: 0, known: 0 };
  readonly #isShown = process.stderr.isTTY && process.env.TERM !== "dumb";
  /** The one that began first is shown. */
  readonly #activities = new Set<() => string>();
  #timer: NodeJS.Timeout | undefined;

  /** Returns the function that ends the activity. */
  show(describe: () => string): () => void {
    if (!this.#isShown) return () => undefined;
    this.#activities.add(describe);
    this.#timer ??= setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
    this.#draw();
    return () => {
      this.#activities.delete(describe);
      if (this.#activities.size === 0) this.stop();
    };
  }

  follow(suite: Suite<unknown>): () => void {
    return this.show(() => {
      const done = Math.min(suite.results.size, suite.laws.length - 1);
      const page = this.pages.known > 1 ? `Page ${this.pages.done + 1}/${this.pages.known} ` : "";
      const postbacks = countOf(suite.postbacks, "postback");
      return `${page}[${done + 1}/${suite.laws.length}] ${suite.laws[done]?.id}, ${postbacks}  ${suite.name ?? ""}`;
    });
  }

  /** Call it before printing. The line comes back by itself. */
  clear(): void {
    if (this.#timer) process.stderr.write(CLEAR_LINE);
  }

  stop(): void {
    this.clear();
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#activities.clear();
  }

  #draw(): void {
    const [describe] = this.#activities;
    // A line that wraps cannot be cleared.
    process.stderr.write(CLEAR_LINE + printable(describe?.() ?? "", (process.stderr.columns || 80) - 1));
  }
}
