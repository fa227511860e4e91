// Takes one server's steps on the other, and keeps what each step led to.
import { attempt } from "../engine/visit/attempt.js";
import { Frame } from "../engine/visit/frame.js";
import { assume, Inconclusive } from "../engine/visit/inconclusive.js";
import { Run } from "../engine/visit/run.js";
import { resolveTarget, type Step, targetOf } from "../engine/visit/steps.js";
import { Crash, Visit } from "../engine/visit/visit.js";
import type { Setup } from "../hosts/setup.js";
import type { Action, Field } from "../page/dom/model.js";
import type { View } from "../page/dom/view.js";
import { fitted } from "../page/forms/typing.js";
import { squeezed } from "./words.js";

/** A step, or the opening, and its outcome: a page, or the end of the sequence. */
export interface Sight {
  readonly step?: Step;
  readonly item?: Action | Field | undefined;
  readonly view?: View;
  readonly ending?: { readonly crashed: boolean; readonly text: string };
}

export interface Trail {
  /** Nothing, if the page did not open. */
  readonly visit: Visit | undefined;
  readonly sights: readonly Sight[];
}

function endingOf(error: unknown): Sight["ending"] & {} {
  if (error instanceof Crash) return { crashed: true, text: `a server error: ${error.error.message}` };
  if (error instanceof Inconclusive) return { crashed: false, text: error.reason };
  throw error;
}

/** A visit's own frames leave out the step that ended it. */
class TrailingVisit extends Visit {
  readonly sights: Sight[] = [];

  override async take(step: Step): Promise<Frame> {
    const item = "on" in step ? resolveTarget(this.view, step.on) : undefined;
    // A step that is not on offer, or not allowed, is no step: it must not be tried on the other server.
    if ("on" in step)
      assume(item && this.#canTake(step, item), `the ${step.on.role} "${step.on.label}" was not on offer`);
    try {
      const frame = await super.take(step);
      this.sights.push({ step, item, view: frame.view });
      return frame;
    } catch (error) {
      this.sights.push({ step, item, ending: endingOf(error) });
      throw error;
    }
  }

  #canTake(step: Step, item: Action | Field): boolean {
    const typed = step.do === "enter" && typeof step.value === "string" ? step.value : "";
    return this.run.permits(item) && (item.kind === "action" || fitted(item, typed) === typed);
  }
}

/** A run that keeps a trail of its latest visit, whoever drives it. */
export class TrailingRun extends Run {
  trail: Trail = { visit: undefined, sights: [] };
  /** Hears of each visit when the next is about to start. */
  onFinished: ((trail: Trail) => Promise<void>) | undefined;

  override async open(setup: Setup): Promise<Visit> {
    await this.finish();
    const visit = await this.begin(new TrailingVisit(this, setup)).catch((error: unknown) => {
      this.trail = { visit: undefined, sights: [{ ending: endingOf(error) }] };
      throw error;
    });
    visit.sights.push({ view: visit.view });
    this.trail = { visit, sights: visit.sights };
    return visit;
  }

  async finish(): Promise<void> {
    const { trail } = this;
    this.trail = { visit: undefined, sights: [] };
    if (trail.sights.length > 0) await this.onFinished?.(trail);
  }

  /** Takes as many of the steps as it can. */
  async follow(steps: readonly Step[]): Promise<Trail> {
    await attempt(() => this.play({}, steps));
    return this.trail;
  }

  /** Does here what was done on the other server. */
  async mirror({ sights }: Trail): Promise<Trail> {
    await attempt(async () => {
      const visit = await this.open({});
      for (const [at, { step, item }] of sights.entries()) {
        if (!step) continue;
        const mine = item && counterpart(item, sights[at - 1]?.view as View, visit.view);
        if (item && !mine) return;
        await visit.take(mine && "on" in step ? { ...step, on: targetOf(visit.view, mine) } : step);
      }
    });
    return this.trail;
  }
}

/**
 * Never by name: two servers may give one generated name to different rows. Fields that differ in label make their
 * pages differ.
 */
function counterpart(item: Action | Field, from: View, to: View): Action | Field | undefined {
  const peers = (view: View): (Action | Field)[] =>
    item.kind === "field"
      ? view.fields.filter(({ role }) => role === item.role)
      : view.actions.filter(({ role, label }) => role === item.role && squeezed(label) === squeezed(item.label));
  return peers(to)[peers(from).indexOf(item)];
}

export function stepsOf(sights: readonly Sight[]): Step[] {
  return sights.flatMap(({ step }) => step ?? []);
}
