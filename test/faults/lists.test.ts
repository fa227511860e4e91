import { faults } from "./lists.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
