import type { Control } from "./control.js";
import { oneOf } from "./errors.js";

const VIEW_STATE_MODES = ["inherit", "enabled", "disabled"] as const;
export type ViewStateMode = (typeof VIEW_STATE_MODES)[number];

/** Whether the control's own mode asks for view state, or `undefined` if it leaves that to its parent. */
export function wantsViewState({ viewStateMode: mode }: Control): boolean | undefined {
  return mode === "inherit" ? undefined : oneOf("viewStateMode", mode, VIEW_STATE_MODES) === "enabled";
}

/** Whether `enableViewState` is on here and all the way up. No mode overrules it. */
export function allowsViewState(control: Control | undefined): boolean {
  return !control || (control.enableViewState && allowsViewState(control.parent));
}
