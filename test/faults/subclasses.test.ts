import { faults } from "./subclasses.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
