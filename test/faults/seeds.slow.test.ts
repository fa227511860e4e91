import { FAULTS } from "./all.js";
import { testFaultsOnSeed } from "./test-faults.js";

for (const seed of [2, 3]) testFaultsOnSeed(FAULTS, seed);
