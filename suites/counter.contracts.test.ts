import { describeControl } from "control-contracts/vitest";
import { Counter } from "../examples/counter/counter.js";

describeControl(() => new Counter());
