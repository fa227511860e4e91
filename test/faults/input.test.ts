import { faults } from "./input.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
