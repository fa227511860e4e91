import { attempt, type ControlSubject, isConvention, Subject, TREE, type Violation } from "../kit.js";
import { showsAChild } from "./children.js";

/** `isDirect` is set if createChildControls was called by itself, with the old children still there. */
export type Rebuilt = Violation & { readonly isDirect: boolean };

/** ASP.NET clears the children before it has them built again, so only the author's own call would find them there. */
export function clearedBeforeRebuild(found: Rebuilt, subject: ControlSubject): Rebuilt {
  return found.isDirect && isConvention(subject, "cleared-before-rebuild") ? { ...found, isAdvice: true } : found;
}

/** A control may choose among its children as it renders, by what the visitor has clicked. */
export function mayShowAfterClick(found: Violation): Violation | undefined {
  return found.visit.last.ownView.actions.length > 0 ? undefined : found;
}

/** It may also choose by a setting, or by its data. */
export async function shownInAnotherSetup(found: Violation, subject: Subject): Promise<Violation | undefined> {
  for (const setup of await subject.host.setups())
    if (await attempt(async () => showsAChild((await subject.open(setup, [TREE])).last))) return undefined;
  return found;
}
