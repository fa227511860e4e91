// A page as forms. Web Forms has one <form> for everything, so a form here is a button with the inputs that are its
// own: those that its validators check, and those that stand nearer to it than to any other button.
import type { AnyNode } from "domhandler";
import { closest } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import type { Screen } from "../dom/screen.js";
import { type Check, checksFor } from "./validation.js";
import type { View } from "../dom/view.js";
import { isEditable } from "./forms.js";
import { deletes, type Intent, intentOf, isFrameworkCommand, isWrite, saysItOnlyLooks } from "../actions/intent.js";
import { familyOf, withoutRowNumbers } from "../identity/families.js";

export interface Form {
  readonly fields: readonly Field[];
  /** The validators that the save runs in the browser. */
  readonly validators: readonly Check[];
  /** The button that sends it. Whether that stores anything, only trying can tell. */
  readonly save: Action;
  readonly cancel: Action | undefined;
}

interface Page {
  readonly screen: Screen;
  readonly view: View;
}

/** Of the buttons that stand together, this many may send the form. The rest are likely a menu. */
const MAX_SAVES = 2;

/** The same for one input in all rows. */
export const kindOfInput = ({ name }: Field): string => withoutRowNumbers(name);

/** The likeliest to store something come first. `intent` may know more of an action than its markup tells. */
export function formsOn({ screen, view }: Page, intent: (action: Action) => Intent = intentOf): Form[] {
  const inputs = view.fields.filter(isEditable);
  const buttons = inputs.length === 0 ? [] : formButtons(view, intent);
  const validatorsOf = (action: Action): Check[] => checksFor(screen, action).filter(({ rule }) => rule);
  const promise = (action: Action): number =>
    2 * Number(validatorsOf(action).length > 0) + 2 * Number(isWrite(intent(action))) + Number(action.submits);
  const byPromise = (left: Action, right: Action): number => promise(right) - promise(left);

  const forms = new Map<Action, Form>();
  for (const { bar, fields } of buttonBars(view, inputs, buttons)) {
    const senders = bar.filter((action) => intent(action) !== "cancels").sort(byPromise);
    for (const save of senders.slice(0, MAX_SAVES)) {
      const validators = validatorsOf(save);
      const own = [...(forms.get(save)?.fields ?? []), ...fields, ...validators.map(({ field }) => field)];
      // A cancel must get past the validators, so of two buttons it is the one that does not run them.
      const unchecked = bar.length === 2 && validators.length > 0 ? bar.filter((one) => !validatorsOf(one)[0]) : [];
      const cancel =
        bar.find((action) => intent(action) === "cancels") ?? unchecked.find((action) => !isWrite(intent(action)));
      forms.set(save, { fields: inputs.filter((field) => own.includes(field)), validators, save, cancel });
    }
  }
  const cancels = [...forms.values()].map(({ cancel }) => cancel);
  return [...forms.values()].filter(({ save }) => !cancels.includes(save)).sort((a, b) => byPromise(a.save, b.save));
}

/** Whether the form is a search or a filter, going by its button. */
export function isSearch({ save }: Form): boolean {
  return !isWrite(intentOf(save)) && saysItOnlyLooks(save);
}

/** An action that asks first, or that each row has, may be a delete unless it says what it is. */
function formButtons({ actions }: View, intentOfAction: (action: Action) => Intent): Action[] {
  const kindOf = (action: Action): string => `${familyOf(action)} ${action.label}`;
  const counts = new Map<string, number>();
  for (const action of actions) counts.set(kindOf(action), (counts.get(kindOf(action)) ?? 0) + 1);
  return actions.filter((action) => {
    const intent = intentOfAction(action);
    if (intent === "navigates") return !isFrameworkCommand(action) && counts.get(kindOf(action)) === 1;
    if (intent === "submits") return !action.asks;
    return intent === "cancels" || (intent === "stores" && !deletes(action));
  });
}

/** Buttons that stand together, with no input between them, and the inputs that are theirs. */
interface ButtonBar {
  readonly bar: readonly Action[];
  readonly fields: Field[];
}

function buttonBars({ lines }: View, inputs: readonly Field[], buttons: readonly Action[]): ButtonBar[] {
  const inputsBefore = new Map<AnyNode, number>();
  let count = 0;
  for (const { kind, node } of lines) {
    if (kind === "field" || kind === "action") inputsBefore.set(node, kind === "field" ? count++ : count);
  }
  const placeOf = ({ node }: Action | Field): number => inputsBefore.get(node) ?? 0;

  const within = new Map<AnyNode, Action[]>();
  for (const button of buttons) {
    for (let around = button.node.parent; around; around = around.parent) {
      if (!within.has(around)) within.set(around, []);
      within.get(around)?.push(button);
    }
  }

  const panelOf = ({ node }: Field): AnyNode | undefined => closest(node.parent, (element) => within.has(element));
  const panels = new Set(inputs.map(panelOf));
  const homes = new Map(buttons.map((one) => [one, closest(one.node.parent, (element) => panels.has(element))]));

  const bars = new Map<string, ButtonBar>();
  for (const field of inputs) {
    const panel = panelOf(field);
    const near = (panel && within.get(panel)) ?? [];
    // Buttons follow their inputs, except in a toolbar or a row's first cell. One in an inner panel has its own inputs.
    const following = near.filter((button) => placeOf(button) > placeOf(field));
    const next = following.find((button) => homes.get(button) === panel) ?? following[0] ?? near.at(-1);
    const bar = near.filter((button) => next && placeOf(button) === placeOf(next));
    const key = bar.map((button) => buttons.indexOf(button)).join();
    if (!bars.has(key)) bars.set(key, { bar, fields: [] });
    bars.get(key)?.fields.push(field);
  }
  return [...bars.values()];
}

/** The inputs of `view` that the page before it did not offer. */
export function inputsBrought(before: View | undefined, view: View): Field[] {
  const known = new Set(before?.fields.filter(isEditable).map(kindOfInput));
  return view.fields.filter((field) => isEditable(field) && !known.has(kindOfInput(field)));
}
