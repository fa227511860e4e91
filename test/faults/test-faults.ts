import { expect, test } from "vitest";
import { failuresIn, lawsFailedIn, twinsOf } from "./fault.js";

export function testFaultsOnSeed(faults, seed) {
  for (const { name, breaks, faulty, check } of faults) {
    test(`${name}: breaks ${breaks.join(" and ")}, on seed ${seed}`, async () => {
      expect(lawsFailedIn(await check(faulty, { seed, only: breaks }))).toEqual(breaks.toSorted());
    });
  }
}

/**
 * Tries each fault and its twin on one seed, under only the laws that the fault breaks. The slow tests in this folder
 * have more seeds and all the laws, and `npm run power` has ten seeds.
 */
export function testFaults(faults) {
  testFaultsOnSeed(faults, 1);
  for (const { name, laws, correct, check } of twinsOf(faults)) {
    test(`${name}: its twin meets ${laws.join(" and ")}`, async () => {
      expect(failuresIn(await check(correct, { only: laws })).map(({ failure }) => failure.message)).toEqual([]);
    });
  }
}
