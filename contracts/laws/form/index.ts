import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract } from "../kit.js";
import { isField } from "../support/is-field.js";
import { cancelWritesNothing } from "./cancel-writes-nothing.js";
import { inputsCommute } from "./inputs-commute.js";
import { refreshIsSafe } from "./refresh-is-safe.js";
import { saveWritesInput } from "./save-writes-input.js";
import { serverValidates } from "./server-validates.js";

/**
 * For the forms of any page or control, which are read from the HTML. Where the kit supplies a control's records, it
 * also judges the writes themselves.
 */
export const FormContract: Contract<Control | string> = defineContract<Control | string>({
  name: "Form",
  // The form around a field is the kit's own.
  appliesTo: (subject: unknown) => !isField(subject),
  laws: {
    "inputs-commute": inputsCommute,
    "cancel-writes-nothing": cancelWritesNothing,
    "save-writes-input": saveWritesInput,
    "server-validates": serverValidates,
    "refresh-is-safe": refreshIsSafe,
  },
});
