// The explorer plays one short sequence after another. An agenda says which comes next: `BreadthFirst` for the client,
// and `Tour` for a browser.
import { type Case, type Sequence, sequenceOf } from "../cases/cases.js";
import { endingOf } from "../visit/attempt.js";
import type { Allowance } from "../visit/budget.js";
import { fillFor, type FillOptions } from "../visit/filling.js";
import { Inconclusive } from "../visit/inconclusive.js";
import type { ClickStep } from "../visit/steps.js";
import { Subject } from "../visit/subject.js";
import { Crash, Visit } from "../visit/visit.js";

/** A sequence that waits for its turn. */
export interface Route extends Case {
  /** After the steps, the form is filled for this click, and then it is made. */
  readonly submit?: { readonly click: ClickStep; readonly fill: FillOptions } | undefined;
}

export interface Agenda<Waiting extends Route> {
  take(): Waiting | undefined;
  /** Hears of each visit that the explorer opens. */
  opened?(visit: Visit): void;
  /** Plans what follows from a route, and gives what to add to its sequence. `count` is of the sequences so far. */
  learn(route: Waiting, ending: Visit | Crash | Inconclusive, count: number): Partial<Sequence> | undefined;
  goesOn(allowance: Allowance): boolean;
}

export async function explore<Waiting extends Route>(
  subject: Subject,
  agenda: Agenda<Waiting>,
  allowance: Allowance,
): Promise<Sequence[]> {
  const sequences: Sequence[] = [];
  let visit: Visit | undefined;

  /** A route that goes on from where the last one ended needs no new visit. */
  async function play({ setup, steps, submit }: Route): Promise<Visit> {
    if (visit?.setup !== setup || !visit.steps.every((step, at) => step === steps[at])) {
      visit = await subject.open(setup);
      agenda.opened?.(visit);
    }
    await visit.play(steps.slice(visit.steps.length));
    if (!submit) return visit;
    await fillFor(visit, submit.click.on, submit.fill);
    return visit.play([{ ...submit.click }]);
  }

  for (let route = agenda.take(); route; route = agenda.goesOn(allowance) ? agenda.take() : undefined) {
    const ending = await endingOf(play(route));
    if (!(ending instanceof Visit)) visit = undefined;
    const more = agenda.learn(route, ending, sequences.length + 1);
    if (ending instanceof Visit) sequences.push({ ...sequenceOf(ending), ...more });
    if (ending instanceof Crash) sequences.push({ ...sequenceOf(ending.visit, true), ...more });
  }
  return sequences;
}

/** Removes the first of the routes that cost least, and gives it. */
export function takeCheapest<Waiting>(queue: Waiting[], costOf: (route: Waiting) => number): Waiting | undefined {
  let [cheapest, lowest] = [-1, Infinity];
  for (const [at, route] of queue.entries()) {
    const cost = costOf(route);
    if (cost < lowest) [cheapest, lowest] = [at, cost];
  }
  return cheapest < 0 ? undefined : queue.splice(cheapest, 1)[0];
}
