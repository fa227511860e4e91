import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../kit.js";
import { isField } from "../support/is-field.js";
import { commandReachesRecord } from "./commands.js";
import { editFollowsKey, selectionFollowsKey } from "./following.js";
import { pageInRange } from "./page-in-range.js";
import { pagesHoldEachOnce } from "./paging.js";
import { radiosExclude } from "./radios.js";
import { sortingOrders } from "./sorting.js";

/**
 * For the rows of any page or control: a table's, a list's, or cards. They are read from the HTML. Where the kit
 * supplies a control's records, it judges by those, which tells more.
 */
export const ListingContract: Contract<Control | string> = defineContract<Control | string>({
  name: "Listing",
  // The rows around a field are the kit's own.
  appliesTo: (subject: unknown) => !isField(subject),
  laws: {
    "pages-hold-each-once": pagesHoldEachOnce,
    "sorting-orders": sortingOrders,
    "selection-follows-key": selectionFollowsKey,
    "edit-follows-key": editFollowsKey,
    "radios-exclude": radiosExclude,
    // Last, because a page's rows stay deleted.
    "command-reaches-record": commandReachesRecord,
    "page-in-range": pageInRange,
  },
});
