import { faults } from "./promises.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
