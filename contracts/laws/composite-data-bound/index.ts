import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../kit.js";
import { DataBoundContract } from "../data-bound/index.js";
import { isOfKind } from "../support/kinds.js";
import { featuresOffered } from "./features.js";
import { insertShown } from "./insert-shown.js";
import { rebuiltFromState, worksWithoutViewState } from "./state.js";

/**
 * For any control that shows records as rows, whatever its class. Records are recognised by their values, and commands
 * by their names or labels. The Listing laws, which it inherits, use that knowledge too.
 */
export const CompositeDataBoundContract: Contract<Control> = defineContract<Control>({
  name: "CompositeDataBound",
  extends: [DataBoundContract],
  appliesTo: isOfKind("rows"),
  laws: {
    "features-offered": featuresOffered,
    "rebuilt-from-state": rebuiltFromState,
    "insert-shown": insertShown,
    "works-without-view-state": worksWithoutViewState,
  },
});
