import type { Control } from "../../../controls/index.js";
import { type Contract, defineContract, property } from "../kit.js";
import { PLAIN_BEHAVIOUR } from "../support/same-outcome.js";
import { holdsIn } from "./holds-in.js";

const WRONG_NAME =
  "the control uses its plain id where it needs uniqueID or clientID, or looks for its children from the page.";
const SHARING = ["child-names-scoped", "instances-independent"];

export const HostingContract: Contract<Control> = defineContract<Control>({
  name: "Hosting",
  laws: {
    "holds-nested": property({
      says: "the laws hold inside naming containers",
      about: "a page",
      follows: PLAIN_BEHAVIOUR,
      ...holdsIn("nested", WRONG_NAME),
    }),
    "holds-beside-another": property({
      says: "the laws hold beside a second instance",
      about: "a page",
      follows: [...PLAIN_BEHAVIOUR, ...SHARING],
      ...holdsIn("second-of-two", "the instances share a name, an id or a key."),
    }),
    "holds-repeated": property({
      says: "the laws hold in the items of a Repeater",
      about: "a page",
      // A Repeater nests the control, repeats it and adds it late, so it shows again what each of those shows alone.
      follows: [...PLAIN_BEHAVIOUR, ...SHARING, "holds-nested", "holds-beside-another", "order-independent"],
      ...holdsIn("repeated", `${WRONG_NAME} Instances in a Repeater share their id, and join the page late.`),
    }),
    "holds-in-update-panel": property({
      says: "the laws hold inside an UpdatePanel",
      about: "a page",
      follows: PLAIN_BEHAVIOUR,
      ...holdsIn("in-update-panel", "the control does something that a partial reply does not carry."),
    }),
    "holds-without-view-state": property({
      says: "the laws that need no view state hold with it off",
      about: "a page",
      follows: PLAIN_BEHAVIOUR,
      ...holdsIn("view-state-off", "the control counts on view state for something that belongs in control state."),
    }),
  },
});
