import type { Control } from "../core/control.js";
import { controlsUnder, describeControl } from "../core/control-node.js";
import { listNames } from "../core/errors.js";
import { differsInCaseOnly } from "../core/naming.js";

/**
 * Finds what an id property names: in the control's own naming container, then in each one above. An exact id wins over
 * a nearer one in another letter case.
 */
export function findNearestControl(from: Control, id: string): Control | undefined {
  let inOtherCase: Control | undefined;
  for (let scope = from.namingContainer; scope; scope = scope.namingContainer) {
    const found = scope.findControl(id);
    if (found && !differsInCaseOnly(found.uniqueID.slice(-id.length), id)) return found;
    inOtherCase ??= found;
  }
  return inOtherCase;
}

/** The same, for a control that must exist and be of some kind. The error lists those that would do. */
export function requireNearestControl<T extends Control>(
  from: Control,
  id: string,
  kind: string,
  accepts: (control: Control) => control is T,
): T {
  const found = findNearestControl(from, id);
  if (found && accepts(found)) return found;
  const known = controlsUnder(from.page).filter((control) => accepts(control) && !/^(?:ctl\d+)?$/.test(control.id));
  throw new RangeError(
    `${describeControl(from)} names the ${kind} "${id}", but there is none. The known ones are ${listNames(known.map((control) => control.id))}.`,
  );
}
