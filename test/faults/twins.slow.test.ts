import { expect, test } from "vitest";
import { FAULTS } from "./all.js";
import { failuresIn, twinsOf } from "./fault.js";

for (const { name, correct, check } of twinsOf(FAULTS)) {
  test(`${name}: its twin breaks nothing`, async () => {
    expect(failuresIn(await check(correct, {})).map(({ failure }) => failure.message)).toEqual([]);
  });
}
