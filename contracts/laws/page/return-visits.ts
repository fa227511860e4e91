// A page that remembers a choice, such as a page size or a filter, starts from other state when it is opened again.
import { type Case, interleave, onPage, type Sequence } from "../../engine/cases/cases.js";
import { attempt } from "../../engine/visit/inconclusive.js";
import { movesOn, stepFor, withoutDeletes } from "../../engine/generate/moves.js";
import type { Run } from "../../engine/visit/run.js";

const MAX_CHOICES = 8;

/** For each first step that a new tab remembers, what can be done in that tab. */
export async function returnVisits(sequences: readonly Sequence[], run: Run): Promise<Case[]> {
  const choices = onPage(sequences).filter(
    ({ steps, sent, writes }) => steps.length === 1 && steps[0]?.do !== "idle" && sent !== "nothing" && writes === 0,
  );
  // What is chosen in an input is remembered more often than a click is.
  const inputsFirst = choices.toSorted(
    (a, b) => Number(b.steps[0]?.do === "enter") - Number(a.steps[0]?.do === "enter"),
  );
  const found: Case[][] = [];
  for (const { setup, steps } of inputsFirst.slice(0, MAX_CHOICES)) {
    const visit = await attempt(() => run.play(setup, [...steps, { do: "new-tab" }]));
    const first = visit?.frames[0];
    if (!visit || !first || visit.changes(first.view, visit.view).length === 0) continue;
    const moves = withoutDeletes(movesOn(visit.last, (item) => run.permits(item)))
      .flatMap(({ members }) => members.slice(0, 1))
      .filter(({ item }) => item.kind === "action" || item.postBack);
    found.push(moves.map((move) => ({ setup, steps: [...visit.steps, stepFor(visit.last, move)] })));
  }
  return interleave(found.map((cases) => [cases, 1]));
}
