import { displayIndex } from "../core/client-id.js";
import { Control } from "../core/control.js";
import { controlsUnder, describeControl } from "../core/control-node.js";
import { instantiate, type Template } from "../data/templates.js";

/**
 * Takes a placeholder's place, and holds the items or groups. It scopes their names, so that those around it keep
 * theirs.
 */
export class Slot extends Control {
  override get isNamingContainer(): boolean {
    return true;
  }

  /** Like a header, it adds nothing to a predictable client id. */
  get [displayIndex](): number {
    return -1;
  }

  /** Removes the items. Their saved state goes too, unless it is wanted for those that come next. */
  empty(keepState: boolean): void {
    this.controls.clear();
    if (!keepState) this.clearChildState();
  }
}

/** One use of a group template. */
export class Group extends Control {
  override get isNamingContainer(): boolean {
    return true;
  }
}

/**
 * Fills `container` from the template, and returns the slot that has replaced its placeholder. With no template there
 * is only the slot.
 */
export function instantiateWithSlot(
  template: Template | undefined,
  container: Control,
  placeholderID: string,
  owner: Control,
): Slot {
  const slot = new Slot({ id: placeholderID });
  if (!template) {
    container.controls.add(slot);
    return slot;
  }
  instantiate(template, container);
  const placeholder = controlsUnder(container).find((control) => control.id === placeholderID);
  const siblings = placeholder?.parent?.controls;
  if (!placeholder || !siblings) {
    throw new RangeError(
      `A template of ${describeControl(owner)} has no placeholder. Add new PlaceHolder({ id: "${placeholderID}" }) to it.`,
    );
  }
  siblings.addAt(siblings.indexOf(placeholder), slot);
  siblings.remove(placeholder);
  return slot;
}
