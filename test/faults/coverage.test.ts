import { expect, test } from "vitest";
import { BUILT_IN_CONTRACTS } from "../../contracts/laws/index.js";
import { SCRIPT_FAULTS } from "../browser/script-faults.js";
import { FAULTS } from "./all.js";

const broken = new Set([...FAULTS, ...SCRIPT_FAULTS].flatMap(({ breaks }) => breaks));

test.each(BUILT_IN_CONTRACTS.map(({ lineage }) => [lineage.at(-1).name, lineage]))(
  "every law of %s has a fault that breaks it",
  (_, lineage) => {
    expect(lineage.flatMap(({ laws }) => Object.keys(laws)).filter((law) => !broken.has(law))).toEqual([]);
  },
);
