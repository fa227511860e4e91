import { checkControl } from "control-contracts";
import { expect, test } from "vitest";
import { describeWith } from "../../support/installed.js";
import { control, FAULTS } from "./faults.js";
import { typescriptIn } from "./wording.js";

/** Between them these are of every kind. They meet all laws, and the others only those of their faults. */
const BROAD = ["Counter", "Card", "Chooser", "ProductTable"];

/** The habits and unused settings of abstract base classes, which cannot be run as twins and subtracted. */
const INHERITED_ADVICE = {
  Chooser: ["settings-show", "holds-without-view-state"],
  ProductTable: ["order-independent"],
};

const twins = [...new Set(FAULTS.map(({ twin }) => twin))].map((twin) => {
  const faults = FAULTS.filter((fault) => fault.twin === twin);
  return { twin, laws: [...new Set(faults.map(({ law }) => law))], declared: faults[0].declared };
});

describeWith(["Mono"], "the twin of a faulty C# control", () => {
  test.each(twins)("$twin meets the laws that its faults break", async ({ twin, laws, declared }) => {
    const only = BROAD.includes(twin) ? undefined : laws;
    const { results, advice } = await checkControl(control(`Sound.${twin}`), { ...declared, only, mustExercise: laws });
    expect(results.flatMap(({ failure }) => failure?.message ?? [])).toEqual([]);
    const told = advice.map(({ message }) => message).join("\n");
    expect(
      advice.map(({ law }) => law),
      told,
    ).toEqual(INHERITED_ADVICE[twin] ?? []);
    // A pass that has a reason was excused, since the stock class breaks the law too.
    expect(results.filter(({ law, reason }) => laws.includes(law) && reason)).toEqual([]);
    expect(typescriptIn(results)).toEqual([]);
  });
});
