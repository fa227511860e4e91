import { type Case, type ControlSubject, isConvention, type Violation } from "../kit.js";

export type MissingItems = Violation & { readonly showsSome: boolean };

/** A list may show a few items at a time, with a way to the others. */
export function fewAtATime(found: MissingItems): MissingItems | undefined {
  return found.showsSome && found.visit.last.ownView.actions.length > 0 ? undefined : found;
}

/** With view state off, ASP.NET's own lists cannot tell whether the selection changed either. */
export function selectionKnownFromViewState(found: Violation, subject: ControlSubject, { setup }: Case): Violation {
  if (setup.hosting !== "view-state-off" || !isConvention(subject, "changes-from-view-state")) return found;
  const cause = "the earlier selection is known only from view state. Keep it in control state.";
  return { ...found, cause, isAdvice: true };
}
