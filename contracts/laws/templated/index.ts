import type { Control } from "../../../controls/core/control.js";
import { TemplatedListControl } from "../../../controls/templated/templated-list-control.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { DataBoundContract } from "../data-bound/index.js";
import { commandCarriesItem, itemEventsInOrder } from "./item-events.js";
import { itemsInOrder, separatorsBetweenItems, templateFitsItem } from "./layout.js";

/**
 * Its laws add marks to the control's templates, and supply those that are missing, so a control needs none of its own.
 */
export const TemplatedContract: Contract<Control> = defineContract<Control>({
  name: "Templated",
  extends: [DataBoundContract],
  appliesTo: (control) => control instanceof TemplatedListControl,
  laws: {
    "items-in-order": itemsInOrder,
    "separators-between-items": separatorsBetweenItems,
    "template-fits-item": templateFitsItem,
    "command-carries-item": commandCarriesItem,
    "item-events-in-order": itemEventsInOrder,
  },
});
