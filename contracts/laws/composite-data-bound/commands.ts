import type { Control } from "../../../controls/core/control.js";
import { type Contract, defineContract, property, type RaisedEvent, type RowFrame, type Verb } from "../kit.js";
import { ownEvents } from "../support/examples.js";
import { eachStep, type Transition } from "../support/each-step.js";
import { isOfKind } from "../support/kinds.js";
import { scenarios } from "../support/row-scenarios.js";

const EFFECTS: Readonly<Partial<Record<Verb, string>>> = {
  edit: "open an editor",
  new: "open a form",
  cancel: "close the editor",
  update: "save",
  insert: "save",
  delete: "delete",
};
/** A control with one of these carries its commands out itself. A Repeater or a DataList only passes them on. */
const SELF_EDITING = ["autoGenerateEditButton", "defaultMode"];

/** A listener may do something else instead. */
export function isTakenOver({ handlers, args }: RaisedEvent): boolean {
  return handlers.length > 0 || (args as { cancel?: unknown } | undefined)?.cancel === true;
}

/** A template may offer a command in a mode that has no use for it. */
function isInItsMode({ visit, before }: Transition, verb: Verb): boolean {
  const isOpen = (frame: RowFrame): boolean => frame.page.offering("update", "insert").length > 0;
  if (verb === "edit" || verb === "new" || verb === "delete") return !isOpen(before);
  return isOpen(before) && !isOpen(visit.opening);
}

const commandsTakeEffect = property({
  says: "Edit, New, Cancel, Update, Insert and Delete do something, in a control that handles them itself",
  about: "one of those commands, in a control with generated buttons or modes",
  ...eachStep({
    scenarios,
    afterStep(transition) {
      const { visit, before, now } = transition;
      const { command } = now;
      const effect = command?.isNamed && EFFECTS[command.verb];
      const handlesCommands = SELF_EDITING.some((member) => visit.run.host.description.members.includes(member));
      if (!effect || !handlesCommands || !isInItsMode(transition, command.verb)) return undefined;
      // With no event, the command was for a control inside this one.
      const events = ownEvents(now);
      if (events.length === 0 || events.some(isTakenOver)) return undefined;
      if (now.writes.length > 0 || visit.run.changes(before.view, now.view).length > 0) return "held";
      return {
        detail: `"${command.action.label}" did not ${effect}: the page is as it was, and nothing was written.`,
        cause: "the command is not passed to the base class, or the mode changes and the control is not bound again.",
      };
    },
  }),
});

export const CommandsContract: Contract<Control> = defineContract<Control>({
  name: "Commands",
  appliesTo: isOfKind("rows"),
  laws: { "commands-take-effect": commandsTakeEffect },
});
