import type { Control } from "../../controls/core/control.js";
import { type Contract, defineContract } from "../define/contract.js";

export const TemplatedContract: Contract<Control> = defineContract<Control>({ name: "Templated", laws: {} });
