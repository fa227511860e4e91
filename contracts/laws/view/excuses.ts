import { isStock, type LocalSubject, type Violation } from "../local.js";

/** The law states a choice that the kit's own views have made. A subclass may choose otherwise, and only gets advice. */
export function subclassMayMeanIt(found: Violation, { host }: LocalSubject): Violation {
  return isStock(host.create()) ? found : { ...found, isAdvice: true };
}
