import { faults } from "./views.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
