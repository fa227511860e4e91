import {
  type ControlSubject,
  isConvention,
  isKeptInFieldByConvention,
  type Mangling,
  type TreeNode,
  type Violation,
} from "../kit.js";
import type { LostValue } from "./causes.js";
import { asRendered, controlsIn, markupChange, stateChange, statesAround } from "./inside.js";

/** On .NET a property may live in a plain field, for markup to set. */
export function declaredOnEachRequest(found: LostValue, subject: ControlSubject): LostValue {
  const cause = "the property is kept in a field, so it holds only where markup or code sets it on every request.";
  return isKeptInFieldByConvention(subject, found.property) ? { ...found, cause, isAdvice: true } : found;
}

/** A probe that was not rendered as text. `next` is what became of the next probe, if that was not either. */
export type Mangled = Violation & { readonly kind: Mangling["kind"]; readonly next?: Mangled | undefined };

/** On .NET a string may be an element's raw content, as `Label.Text` is. It must still not break out of an attribute. */
export function rawContent(found: Mangled, subject: ControlSubject): Mangled {
  if (found.kind !== "element" || !isConvention(subject, "raw-content")) return found;
  return found.next ? rawContent(found.next, subject) : { ...found, isAdvice: true };
}

/** On .NET children are styled while rendering on purpose, to keep their styles out of view state. */
export function childrenStyledInRender(found: Violation, subject: ControlSubject): Violation | undefined {
  const [before, after] = statesAround(found.visit);
  const isOnlyInChildren = before.own === after.own && stateChange(found.visit) !== undefined;
  return isOnlyInChildren && isConvention(subject, "rendered-once") ? markupChange(found.visit) : found;
}

/** ASP.NET renders a control once in a request, so no visitor sees the second rendering. */
export function renderedOnce(found: Violation, subject: ControlSubject): Violation {
  return isConvention(subject, "rendered-once") ? { ...found, isAdvice: true } : found;
}

/** `unanswered` is the action's name, if no control that handles clicks had it. */
export type StrayClick = Violation & { readonly unanswered?: string };

/** A control that takes posted data may read a button or a target of its own out of the form. */
export function readFromPostedData(found: StrayClick): StrayClick | undefined {
  const { visit, unanswered } = found;
  const isReader = (node: TreeNode): boolean => node.handlesPostData && unanswered?.startsWith(node.uniqueID) === true;
  return unanswered !== undefined && controlsIn(visit.last).some(isReader) ? undefined : found;
}

/** No control ever had the name, and yet the page answered. So some code looks for the name in the request. */
export function answeredWithoutControl(found: StrayClick, subject: ControlSubject): StrayClick | undefined {
  const { visit, unanswered } = found;
  if (unanswered === undefined || asRendered(visit, unanswered)) return found;
  return subject.changes(visit.previous.view, visit.view).length > 0 ? undefined : found;
}
