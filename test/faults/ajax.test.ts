import { faults } from "./ajax.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
