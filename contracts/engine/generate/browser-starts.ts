import type { Setup } from "../../hosts/setup.js";
import { isWrite } from "../../page/actions/intent.js";
import type { PageDocument } from "../../page/dom/read-document.js";
import { partsForBrowser } from "../../page/script/own-script.js";
import type { Case } from "../cases/cases.js";
import { Frame } from "../visit/frame.js";
import { staysOnPage } from "../visit/steps.js";

const MAX_STARTS = 12;
const MAX_LENGTH = 16;

/** Watches the client for pages that have something for a browser. A page with none costs no browser at all. */
export class BrowserStarts {
  /** For each script, handler or file input, the best way to a page that has it. */
  readonly #ways = new Map<string, Case & { readonly cost: number }>();
  readonly #seen = new WeakSet<PageDocument>();

  get any(): boolean {
    return this.#ways.size > 0;
  }

  /** Those with steps, the shortest first. */
  get cases(): Case[] {
    const ways = [...new Set(this.#ways.values())].filter(({ steps }) => steps.length > 0);
    return ways
      .sort((left, right) => left.cost - right.cost)
      .slice(0, MAX_STARTS)
      .map(({ setup, steps }) => ({ setup, steps }));
  }

  note(setup: Setup, frames: readonly Frame[]): void {
    const { screen } = frames.at(-1) as Frame;
    if (this.#seen.has(screen.document)) return;
    const steps = frames.flatMap(({ step }) => step ?? []);
    if (steps.length > MAX_LENGTH || !steps.every(staysOnPage)) return;
    this.#seen.add(screen.document);
    const way = {
      setup,
      steps,
      cost: steps.length + MAX_LENGTH * frames.filter(({ intent }) => isWrite(intent)).length,
    };
    for (const part of partsForBrowser(screen))
      if (way.cost < (this.#ways.get(part)?.cost ?? Infinity)) this.#ways.set(part, way);
  }
}
