import { faults } from "./master-detail.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
