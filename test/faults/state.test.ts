import { faults } from "./state.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
