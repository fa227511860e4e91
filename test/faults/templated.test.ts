import { faults } from "./templated.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
