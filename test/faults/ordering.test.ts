import { faults } from "./ordering.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
