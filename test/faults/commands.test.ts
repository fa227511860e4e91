import { faults } from "./commands.faults.js";
import { testFaults } from "./test-faults.js";

testFaults(faults);
