import type { Element } from "domhandler";
import { closest, collapseSpace, elementsUnder, rawText } from "./dom.js";
import type { Choice, Field, FieldRole, FieldValue, PostBack } from "./model.js";
import { typeOf } from "./read-actions.js";
import { parseScript } from "../script/parse.js";
import { asksFirst, readPostBack } from "../script/script-calls.js";

const INPUT_ROLES: ReadonlyMap<string, FieldRole> = new Map([
  ["hidden", "hidden"],
  ["password", "password box"],
  ["file", "file input"],
  ["checkbox", "check box"],
  ["radio", "radio group"],
]);

/** Reads an input, a select or a text area. A radio button comes back as a group of one. */
export function readField(element: Element, disabled: boolean): Field {
  const { name = "", readonly, multiple, size, onchange, onclick } = element.attribs;
  const isList = multiple !== undefined || Number(size) > 1;
  const role =
    element.name === "select"
      ? isList
        ? "list box"
        : "drop-down"
      : element.name === "textarea"
        ? "text area"
        : (INPUT_ROLES.get(typeOf(element)) ?? "text box");
  const postBack =
    readPostBack(parseScript(onchange)) ??
    (role === "check box" || role === "radio group" ? readPostBack(parseScript(onclick)) : undefined);
  const choices =
    element.name === "select"
      ? readOptions(element, postBack)
      : role === "radio group"
        ? [{ node: element, label: "", value: element.attribs.value ?? "on", disabled, postBack }]
        : [];
  return {
    kind: "field",
    role,
    node: element,
    name,
    label: "",
    disabled,
    choices,
    postBack,
    asks: asksFirst(onchange) || asksFirst(onclick),
    initial: initialValue(element, role, choices),
    readOnly: readonly !== undefined && (role === "text box" || role === "text area" || role === "password box"),
    multiple: role === "list box" && multiple !== undefined,
  };
}

/** Adds a radio button to the group of its name. The last one marked wins, as in a browser. */
export function joinRadioGroup(group: Field, button: Field): void {
  if ((button.initial as readonly number[]).length > 0) group.initial = [group.choices.length];
  group.choices.push(...button.choices);
  group.disabled &&= button.disabled;
  group.asks ||= button.asks;
}

function readOptions(select: Element, postBack: PostBack | undefined): Choice[] {
  return elementsUnder(select)
    .filter((element) => element.name === "option")
    .map((node) => {
      const text = rawText(node)
        .replace(/[\t\n\f\r ]+/g, " ")
        .replace(/^ | $/g, "");
      const disabled =
        closest(node, (element) => element.name.startsWith("opt") && element.attribs.disabled !== undefined) !==
        undefined;
      return {
        node,
        label: collapseSpace(node.attribs.label ?? text),
        value: node.attribs.value ?? text,
        disabled,
        postBack,
      };
    });
}

function initialValue(element: Element, role: FieldRole, choices: readonly Choice[]): FieldValue {
  const { value = "", checked, multiple } = element.attribs;
  switch (role) {
    case "check box":
      return checked !== undefined;
    case "radio group":
      return checked === undefined ? [] : [0];
    case "text area":
      return rawText(element).replace(/\r\n?/g, "\n").replace(/^\n/, "");
    case "hidden":
      return value;
    case "file input":
      return "";
    case "list box":
    case "drop-down": {
      const marked = choices.flatMap((choice, index) => (choice.node.attribs.selected === undefined ? [] : [index]));
      if (marked.length > 0 || role === "list box") return multiple === undefined ? marked.slice(-1) : marked;
      const first = choices.findIndex((choice) => !choice.disabled);
      return first < 0 ? [] : [first];
    }
    default:
      return value.replace(/[\r\n]/g, "");
  }
}
