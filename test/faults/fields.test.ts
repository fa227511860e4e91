import { faults } from "./fields.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
