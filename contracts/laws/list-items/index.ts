import { type Control, ListControl } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { itemsFollowCulture, lostChoiceIgnored, selectionFollowsCode } from "./by-code.js";
import { choiceKeptWhileHidden, listenerFindsItems, onlyOffersAccepted } from "./postbacks.js";

/** For the kit's own lists. ASP.NET's throw where a selection comes before its item. */
export const ListItemsContract: Contract<Control> = defineContract<Control>({
  name: "ListItems",
  appliesTo: (control) => control instanceof ListControl,
  laws: {
    "selection-follows-code": selectionFollowsCode,
    "items-follow-culture": itemsFollowCulture,
    "listener-finds-items": listenerFindsItems,
    "choice-kept-while-hidden": choiceKeptWhileHidden,
    "lost-choice-ignored": lostChoiceIgnored,
    "only-offers-accepted": onlyOffersAccepted,
  },
});
