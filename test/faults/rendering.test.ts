import { faults } from "./rendering.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
