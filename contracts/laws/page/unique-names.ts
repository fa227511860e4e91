import { longestUnlessSifted, nameOf, OPENING } from "../../engine/generate/situations.js";
import type { Wording } from "../../hosts/dialect.js";
import { repeatsIn } from "../../page/identity/repeated-names.js";
import { law } from "../support/old-shape.js";

const IN_A_CONTROL =
  "a control with children is not a naming container, writes a fixed id or name, or adds a child twice.";
const REPEATED: Wording = {
  typescript: IN_A_CONTROL,
  dotnet: IN_A_CONTROL,
  page: "markup with a fixed id or name is repeated, or two controls with the same ID stand in one naming container.",
};

export const uniqueNames = law({
  says: "element ids are unique, and so are field names outside radio groups",
  needs: "a page",
  // What script adds to the page is never posted to a control.
  inBrowser: undefined,
  rerun: "always",
  // Exploring has seen each of these pages, so only one with a repeat is worth going back to.
  situations(steps, effects) {
    const suspects = steps.filter((step) => effects.of(step)?.repeatsNames !== false);
    return [OPENING, ...suspects.map((step) => nameOf([step], effects))];
  },
  cases: (sequences, run) =>
    longestUnlessSifted(
      sequences.filter(({ crashed }) => !crashed),
      run,
    ),

  async checkCase(run, { setup, steps }) {
    const visit = await run.open(setup);
    for (const step of steps) if (repeatsIn(visit.last.screen.document).length === 0) await visit.take(step);
    const detail = repeatsIn(visit.last.screen.document);
    if (detail.length === 0) return undefined;
    const { repeatedIds, elementsById } = visit.last.screen.document;
    return {
      visit,
      detail,
      at: repeatedIds.flatMap((id) => elementsById.get(id) ?? []),
      cause: REPEATED,
    };
  },
});
