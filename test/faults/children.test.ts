import { faults } from "./children.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
