import { checkControl } from "control-contracts";
import { expect, test } from "vitest";
import { failuresIn } from "./fault.js";
import { tempting } from "./promises.faults.js";

test.each(Object.entries(tempting))("%s breaks nothing", async (_, Class) => {
  expect(failuresIn(await checkControl(() => new Class())).map(({ failure }) => failure.message)).toEqual([]);
});
