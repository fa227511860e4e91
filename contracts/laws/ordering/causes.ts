// The smallest order that still fails says what the control relies on.
import { DEVIATIONS, type Violation, type Wording } from "../kit.js";
import { inGroup } from "./orders.js";

export function setAfterBuilding({ visit }: Violation): Wording | undefined {
  const { order = [], properties = {} } = visit.setup;
  const setsLater =
    order.some(inGroup("properties")) ||
    (order.includes("children-before-joining") && Object.keys(properties).length > 0);
  return setsLater && order.some(inGroup("children"))
    ? "createChildControls reads a property that was set later. Set childControlsCreated to false in its setter, or pass it on in onPreRender."
    : undefined;
}

export function builtTwice({ visit }: Violation): Wording | undefined {
  return visit.setup.order?.includes("children-rebuilt")
    ? "building the children twice is not the same as once: createChildControls changes a field, or relies on being run only once."
    : undefined;
}

/** In an order with several deviations, the first of these is the likeliest. */
const BY_GROUP: readonly (readonly [keyof typeof DEVIATIONS, Wording])[] = [
  ["properties", "a property is read once, early, and a later change does not reach what was built from it."],
  ["siblings", "the control relies on its position, or on a sibling having been through a phase before it."],
  ["binding", "what binding builds depends on when, or how often, it happens."],
  [
    "joining",
    "the control relies on a page event that had passed, or reads posted values in onLoad, before a control that joins late is given them.",
  ],
  [
    "children",
    "createChildControls reads state that was not loaded yet. Set childControlsCreated to false in loadViewState, after the base call.",
  ],
];

export function reliesOnUsualOrder({ visit }: Violation): Wording | undefined {
  return BY_GROUP.find(([group]) => visit.setup.order?.some(inGroup(group)))?.[1];
}
