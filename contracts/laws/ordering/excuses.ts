import { type Case, type ControlSubject, isConvention, type Setup, type Violation } from "../kit.js";

/**
 * ASP.NET's base class builds rows empty if they are asked for before view state is loaded. It is abstract, so the kit
 * cannot run it beside the control to show that it does the same.
 */
export function rowsBuiltOnce(found: Violation, subject: ControlSubject, { setup }: Case): Violation {
  return asksForRowsTooEarly(subject, setup) ? { ...found, isAdvice: true } : found;
}

export function asksForRowsTooEarly(subject: ControlSubject, { order = [] }: Setup): boolean {
  return (
    isConvention(subject, "rows-built-once") &&
    subject.host.description.kinds.includes("rows-in-state") &&
    order.some((one) => one === "children-in-init" || one === "children-before-joining")
  );
}
