import { describe, expect, test } from "vitest";
import { failuresIn } from "./fault.js";

/** `npm run power` does the whole measurement, with every law on ten seeds. This is the part that is quick enough for each run of the tests. */
export function testFaults(faults) {
  describe.each(faults)("$name", ({ breaks, faulty, correct, check }) => {
    test.each([1, 2, 3])(`breaks ${breaks.join(" and ")}, on seed %i`, async (seed) => {
      const report = await check(faulty, { seed, only: breaks });
      expect(failuresIn(report).map(({ law }) => law).sort()).toEqual([...breaks].sort());
    });

    test("has a twin that breaks nothing", async () => {
      expect(failuresIn(await check(correct, {})).map(({ failure }) => failure.message)).toEqual([]);
    });
  });
}
