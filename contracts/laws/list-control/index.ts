import type { Control } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { DataBoundContract } from "../data-bound/index.js";
import { isOfKind } from "../support/kinds.js";
import { appendOrReplace, itemsOffered, itemsSurvive } from "./items.js";
import { changeEventExact, choiceKeptWithoutViewState, selectionAgrees, selectionAsDeclared } from "./selection.js";

export const ListControlContract: Contract<Control> = defineContract<Control>({
  name: "ListControl",
  extends: [DataBoundContract],
  appliesTo: isOfKind("list"),
  laws: {
    "items-offered": itemsOffered,
    "selection-agrees": selectionAgrees,
    "selection-as-declared": selectionAsDeclared,
    "change-event-exact": changeEventExact,
    "append-or-replace": appendOrReplace,
    "items-survive": itemsSurvive,
    "choice-kept-without-view-state": choiceKeptWithoutViewState,
  },
});
