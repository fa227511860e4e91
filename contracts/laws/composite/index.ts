import type { Control } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { ControlContract } from "../control/index.js";
import { isOfKind } from "../support/kinds.js";
import { childrenOnFirstAccess, propertiesWorkBeforeInit } from "./early-access.js";
import { childNamesScoped } from "./naming.js";
import { childrenBuiltOnce, idempotentChildCreation } from "./rebuilding.js";
import { childrenShown } from "./showing.js";

/** For controls that override `createChildControls`. */
export const CompositeContract: Contract<Control> = defineContract<Control>({
  name: "Composite",
  extends: [ControlContract],
  appliesTo: isOfKind("composite"),
  laws: {
    "idempotent-child-creation": idempotentChildCreation,
    "children-shown": childrenShown,
    "children-built-once": childrenBuiltOnce,
    "children-on-first-access": childrenOnFirstAccess,
    "child-names-scoped": childNamesScoped,
    "properties-work-before-init": propertiesWorkBeforeInit,
  },
});
