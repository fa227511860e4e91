import type { Control } from "../../../controls/index.js";
import { type Contract, defineContract } from "../kit.js";
import { actionReachesControl, eventRaisedOnce, idleRaisesNothing } from "./events.js";
import { changedInPlaceSurvives } from "./in-place.js";
import { instancesIndependent } from "./instances.js";
import { accessorsWork, declaredValuesFree, propertiesSurvive } from "./properties.js";
import { propertiesReadBack } from "./read-back.js";
import { disabledOffersNothing, invisibleRendersNothing, renderRepeatable } from "./rendering.js";
import { stringsStayText } from "./strings.js";
import { PageContract } from "../page/index.js";

/** What holds for every control, on top of the page laws. */
export const ControlContract: Contract<Control> = defineContract<Control>({
  name: "Control",
  extends: [PageContract as Contract<Control>],
  laws: {
    "accessors-work": accessorsWork,
    "properties-read-back": propertiesReadBack,
    "properties-survive": propertiesSurvive,
    "changed-in-place-survives": changedInPlaceSurvives,
    "declared-values-free": declaredValuesFree,
    "strings-stay-text": stringsStayText,
    "render-repeatable": renderRepeatable,
    "invisible-renders-nothing": invisibleRendersNothing,
    "disabled-offers-nothing": disabledOffersNothing,
    "action-reaches-control": actionReachesControl,
    "event-raised-once": eventRaisedOnce,
    "idle-raises-nothing": idleRaisesNothing,
    "instances-independent": instancesIndependent,
  },
});
