export { describeContract, describeControl, describePage } from "./vitest/describe.js";
