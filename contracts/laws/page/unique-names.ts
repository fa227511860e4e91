import { Effects, longestUnlessSifted, nameOf, OPENING, property, repeatsIn, type Step, type Wording } from "../kit.js";

const IN_A_CONTROL =
  "a control with children is not a naming container, writes a fixed id or name, or adds a child twice.";
const REPEATED: Wording = {
  typescript: IN_A_CONTROL,
  dotnet: IN_A_CONTROL,
  page: "markup with a fixed id or name is repeated, or two controls with the same ID stand in one naming container.",
};

export const uniqueNames = property({
  says: "element ids are unique, and so are field names outside radio groups",
  about: "a page",
  cases(sequences, subject) {
    const completed = sequences.filter(({ crashed }) => !crashed);
    return longestUnlessSifted(completed, subject);
  },
  // No browser searches it, since what script adds to the page is never posted to a control.
  search: { situations: pagesWithRepeats },

  async check(subject, { setup, steps }) {
    const visit = await subject.open(setup);
    const repeats = (): string[] => repeatsIn(visit.last.screen.document);
    for (const step of steps) if (repeats().length === 0) await visit.take(step);
    if (repeats().length === 0) return undefined;
    const { repeatedIds, elementsById } = visit.last.screen.document;
    return { visit, detail: repeats(), at: repeatedIds.flatMap((id) => elementsById.get(id) ?? []), cause: REPEATED };
  },
});

/** Exploring has seen each of these pages, so only one with a repeat is worth going back to. */
function pagesWithRepeats(steps: readonly Step[], effects: Effects): string[] {
  const suspects = steps.filter((step) => effects.of(step)?.repeatsNames !== false);
  return [OPENING, ...suspects.map((step) => nameOf([step], effects))];
}
