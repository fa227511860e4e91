// Takes the same steps on both servers: first on one and then on the other, each after its own reset, since they may
// share a database.
import { attempt } from "../engine/visit/attempt.js";
import { LoggedVisit } from "../engine/visit/logged-visit.js";
import { Run } from "../engine/visit/run.js";
import { resolveTarget, type Step, targetOf } from "../engine/visit/steps.js";
import type { Action, Field } from "../page/dom/model.js";
import type { View } from "../page/dom/view.js";
import { fitted } from "../page/forms/typing.js";
import type { ComparingHost } from "./host.js";
import { squeezed } from "./words.js";

export type Visits = readonly [first: LoggedVisit, second: LoggedVisit];

/** It has no limits of its own, because what was done to the first server must be done here too. */
function secondServer({ host, seed, options, budget, browser, client, listeners }: Run<ComparingHost>): Run {
  return new Run({
    host: host.second,
    seed,
    options,
    budget: budget.withoutLimits(),
    browser,
    client: (client as Run<ComparingHost> | undefined)?.once(secondServer),
    ...listeners,
  });
}

/** Takes as many of the steps as it can. */
export async function playOnBoth(run: Run<ComparingHost>, steps: readonly Step[]): Promise<Visits> {
  const first = new LoggedVisit(run, {});
  await attempt(async () => {
    await first.open();
    for (const step of steps) {
      if (!fits(step, first.view)) return;
      await first.take(step);
    }
  });
  return repeatOnSecond(first);
}

export async function repeatOnSecond(first: LoggedVisit<ComparingHost>): Promise<Visits> {
  const second = new LoggedVisit(first.run.once(secondServer), {});
  await attempt(async () => {
    let from: View | undefined;
    for (const { step, item, frame } of first.log) {
      if (step && from) {
        const own = counterpartOf(step, item, from, second.view);
        if (!own || !fits(own, second.view)) return;
        await second.take(own);
      } else await second.open();
      from = frame?.view ?? from;
    }
  });
  return [first, second];
}

/** A browser would not let a visitor type more than a box takes. */
function fits(step: Step, view: View): boolean {
  if (step.do !== "enter" || typeof step.value !== "string") return true;
  const field = resolveTarget(view, step.on);
  return field?.kind !== "field" || fitted(field, step.value) === step.value;
}

/**
 * Never by name: two servers may give one generated name to different rows. Fields that differ in label make their
 * pages differ.
 */
function counterpartOf(step: Step, item: Action | Field | undefined, from: View, to: View): Step | undefined {
  if (!item || !("on" in step)) return step;
  const peers = (view: View): (Action | Field)[] =>
    item.kind === "field"
      ? view.fields.filter(({ role }) => role === item.role)
      : view.actions.filter(({ role, label }) => role === item.role && squeezed(label) === squeezed(item.label));
  const own = peers(to)[peers(from).indexOf(item)];
  return own && { ...step, on: targetOf(to, own) };
}

export const stepsOf = ({ log }: LoggedVisit): Step[] => log.flatMap(({ step }) => step ?? []);
