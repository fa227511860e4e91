import type { View } from "../../page/dom/view.js";
import type { Host } from "../../hosts/host.js";
import type { Setup } from "../../hosts/setup.js";
import { type Change, changesBetween, placesOf, withoutPlaces } from "../../page/changes/changes.js";
import { assume } from "./inconclusive.js";
import type { Run } from "./run.js";
import { staysOnPage, type Step } from "./steps.js";
import type { Visit } from "./visit.js";

export function assumeOnPage(steps: readonly Step[]): void {
  assume(steps.every(staysOnPage));
}

/**
 * Two visits can be compared only if nothing, such as a write to shared data, changed the page between their starts.
 */
export function assumeSameStart(run: Run, left: Visit, right: Visit): void {
  assume(run.changes(left.opening.view, right.opening.view).length === 0, "the page changed between runs");
}

/** How `found` differs from `expected`, apart from what differs anyway when the expected view is produced `again`. */
export async function steadyChanges(
  run: Run,
  expected: View,
  found: View,
  again: () => Promise<View>,
): Promise<Change[]> {
  let changes = run.changes(expected, found);
  // A die can show the same face twice, so where requests are cheap one repeat is not trusted.
  for (let repeats = run.host.isControl ? 4 : 1; repeats > 0 && changes.length > 0; repeats--) {
    changes = withoutPlaces(changes, placesOf(changesBetween(expected, await again())));
  }
  return changes;
}

/** Plays `expected`, then `found`, and compares where they end. */
export async function compareEndings(
  run: Run,
  setup: Visit["setup"],
  expected: readonly Step[],
  found: readonly Step[],
): Promise<{ visit: Visit; plain: Visit; changes: Change[] }> {
  const plain = await run.play(setup, expected);
  const visit = await run.play(setup, found);
  assumeSameStart(run, plain, visit);
  return {
    visit,
    plain,
    changes: await steadyChanges(run, plain.view, visit.view, async () => (await run.play(setup, expected)).view),
  };
}

/** Plays steps that stay on the page, and leaves no input unsent. */
export async function playAndSend<Serving extends Host>(
  run: Run<Serving>,
  setup: Setup,
  steps: readonly Step[],
): Promise<Visit<Serving>> {
  assumeOnPage(steps);
  return (await run.play(setup, steps)).sendInput();
}
