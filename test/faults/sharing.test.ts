import { faults } from "./sharing.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
