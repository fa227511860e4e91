import {
  attempt,
  type Case,
  IDLE,
  interleave,
  longestUnlessSifted,
  movesOn,
  NEW_TAB,
  onPage,
  type Sequence,
  type Step,
  stepFor,
  Subject,
  withoutDeletes,
} from "../kit.js";

const MAX_BEFORE_EXPIRY = 8;
const MAX_CHOICES = 8;
const EXPIRY: Step = { do: "expire-session" };

/** Every sequence has been run once already, so those that crashed come first. The others are taken one step further. */
export async function likelyCrashes(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  const whole = longestUnlessSifted(
    sequences.filter(({ crashed }) => !crashed),
    subject,
  );
  const further = whole.flatMap(({ setup, steps }) => {
    const endings: Step[][] = [[IDLE], [EXPIRY, ...steps.slice(-1)], [{ do: "refresh" }]];
    return endings.map((more) => ({ setup, steps: [...steps, ...more] }));
  });
  const afterExpiry = sequences
    .filter(({ steps, onPage }) => onPage && steps.length <= 2)
    .slice(0, MAX_BEFORE_EXPIRY)
    .map(({ setup, steps }) => ({ setup, steps: [...steps.slice(0, -1), EXPIRY, steps.at(-1) ?? IDLE] }));
  const later = interleave([
    [further, 2],
    [await returnVisits(sequences, subject), 1],
  ]);
  return [...sequences.filter(({ crashed }) => crashed), ...afterExpiry, ...later];
}

/**
 * A page that remembers a choice, such as a page size or a filter, starts from other state when it is opened again. So
 * for each first step that a new tab remembers, this gives what can be done in that tab.
 */
async function returnVisits(sequences: readonly Sequence[], subject: Subject): Promise<Case[]> {
  const choices = onPage(sequences).filter(
    ({ steps, sent, writes }) => steps.length === 1 && steps[0]?.do !== "idle" && sent !== "nothing" && writes === 0,
  );
  // What is chosen in an input is remembered more often than a click is.
  const inputsFirst = choices.toSorted(
    (a, b) => Number(b.steps[0]?.do === "enter") - Number(a.steps[0]?.do === "enter"),
  );
  const found: Case[][] = [];
  for (const { setup, steps } of inputsFirst.slice(0, MAX_CHOICES)) {
    const visit = await attempt(() => subject.play(setup, [...steps, NEW_TAB]));
    const first = visit?.frames[0];
    if (!visit || !first || subject.changes(first.view, visit.view).length === 0) continue;
    const moves = withoutDeletes(movesOn(visit.last, (item) => subject.permits(item)))
      .flatMap(({ members }) => members.slice(0, 1))
      .filter(({ item }) => item.kind === "action" || item.postBack);
    found.push(moves.map((move) => ({ setup, steps: [...visit.steps, stepFor(visit.last, move)] })));
  }
  return interleave(found.map((cases) => [cases, 1]));
}
