import { faults } from "./sources.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
