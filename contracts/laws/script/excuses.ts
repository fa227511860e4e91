import { type Field, isPlainHtml, type Violation } from "../kit.js";

/** The visit ends with the postback that lost what script had put in the field. */
export interface LostValue extends Violation {
  readonly field: Field;
}

export function plainHtmlField(found: LostValue): LostValue {
  if (!isPlainHtml(found.field, found.visit.previous.screen.document)) return found;
  const cause =
    'the input is plain HTML, so nothing puts its value back. If it should be kept, give it runat="server".';
  return { ...found, cause, isAdvice: true };
}

/** Script may tick or choose for one postback only, as "Select all" does. */
export function choiceMadeByScript(found: LostValue): LostValue {
  const { readOnly, disabled, initial } = found.field;
  return readOnly || disabled || typeof initial === "string" ? found : { ...found, isAdvice: true };
}
