import { checkContract, StateManagerContract } from "control-contracts";
import { expect, test } from "vitest";

test("a part with no property to set passes", async () => {
  class Empty {
    isTrackingViewState = false;
    trackViewState() {}
    saveViewState() {}
    loadViewState() {}
  }
  const { results } = await checkContract(StateManagerContract, () => new Empty(), {
    only: ["unchanged-saves-nothing", "changes-round-trip"],
  });
  expect(results.map(({ status }) => status)).toEqual(["passed", "passed"]);
});
