import type { Control } from "../../../controls/core/control.js";
import { DataControlField } from "../../../controls/fields/data-control-field.js";
import { type Contract, defineContract } from "../../define/contract.js";
import { cancelWritesNothing, saveWritesInput } from "../composite-data-bound/writing.js";
import { cancelRestores } from "./cancel-restores.js";
import { sharpened } from "./form-law.js";
import { inputsCommute } from "./inputs-commute.js";
import { refreshIsSafe } from "./refresh-is-safe.js";
import { savedIsKept } from "./saved-is-kept.js";
import { serverValidates } from "./server-validates.js";
import { eachDefectOnce } from "../page/one-defect.js";

/**
 * For the forms of any page or control, which are read from the HTML. Where the kit supplies a control's records, it
 * also judges the writes themselves.
 */
export const FormContract: Contract<Control | string> = defineContract<Control | string>({
  name: "Form",
  // The form around a field is the kit's own.
  appliesTo: (subject: unknown) => !(subject instanceof DataControlField),
  laws: eachDefectOnce({
    "inputs-commute": inputsCommute,
    "cancel-writes-nothing": sharpened(cancelRestores, cancelWritesNothing),
    "save-writes-input": sharpened(savedIsKept, saveWritesInput),
    "server-validates": serverValidates,
    "refresh-is-safe": refreshIsSafe,
  }),
});
