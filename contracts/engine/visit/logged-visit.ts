import type { Host } from "../../hosts/host.js";
import type { Operation } from "../../hosts/operations.js";
import type { Action, Field } from "../../page/dom/model.js";
import type { Frame } from "./frame.js";
import { Inconclusive, OutOfTime } from "./inconclusive.js";
import { resolveTarget, type Step } from "./steps.js";
import { Crash, Visit } from "./visit.js";

/** The opening or a step, and what came of it: a frame, or else the end of the sequence. */
export interface LogEntry {
  readonly step?: Step;
  readonly item?: Action | Field | undefined;
  readonly frame?: Frame;
  readonly ending?: Inconclusive | Crash;
}

/** A visit that also keeps the steps that gave no page, which its frames leave out. */
export class LoggedVisit<Serving extends Host = Host> extends Visit<Serving> {
  /** A step that was not on offer, was not allowed or came too late was never tried, and is not here. */
  readonly log: LogEntry[] = [];

  override async open(): Promise<this> {
    await this.#logged({}, async () => (await super.open()).opening);
    return this;
  }

  override take(step: Step, operations?: readonly Operation[]): Promise<Frame> {
    const take = (): Promise<Frame> => super.take(step, operations);
    if (!("on" in step)) return this.#logged({ step }, take);
    const item = resolveTarget(this.view, step.on);
    return item && this.run.permits(item) ? this.#logged({ step, item }, take) : take();
  }

  /** For a report: this visit as it stood after so many entries of its log. */
  upToEntry(count: number): Visit<Serving> {
    const entries = this.log.slice(0, count);
    const frame = entries.findLast((entry) => entry.frame)?.frame;
    const { step, item, ending } = entries.at(-1) ?? {};
    if (!frame) return this;
    return step && ending ? this.upToFailure(frame, step, item) : this.upTo(frame);
  }

  async #logged(entry: LogEntry, act: () => Promise<Frame>): Promise<Frame> {
    try {
      const frame = await act();
      this.log.push({ ...entry, frame });
      return frame;
    } catch (ending) {
      const wasTried = ending instanceof Crash || (ending instanceof Inconclusive && !(ending instanceof OutOfTime));
      if (wasTried) this.log.push({ ...entry, ending });
      throw ending;
    }
  }
}
