import type { Wording } from "../kit.js";
import type { LostValue } from "./excuses.js";

export function readOnlyBox({ field }: LostValue): Wording | undefined {
  if (!field.readOnly) return undefined;
  return 'a TextBox with ReadOnly="true" ignores what is posted. Set Attributes["readonly"] instead.';
}

export function disabledInput({ field }: LostValue): Wording | undefined {
  if (!field.disabled) return undefined;
  return "a browser does not post a disabled input. Make it read-only with an attribute instead.";
}

/** The value did reach the server. */
export function setOnEveryRequest({ field }: LostValue): Wording | undefined {
  if (field.readOnly || field.disabled) return undefined;
  return "the input is set again on every request, after the posted value was loaded.";
}
