import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../kit.js";
import { scriptValueKept } from "./script-value-kept.js";
import { widgetsSurvive } from "./widgets-survive.js";

/** The laws about a page's own script. They are in a suite only when it has a browser. */
export const ScriptContract: Contract<Control | string> = defineContract<Control | string>({
  name: "Script",
  laws: { "widgets-survive": widgetsSurvive, "script-value-kept": scriptValueKept },
});
