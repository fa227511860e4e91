import { faults } from "./hierarchy.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
