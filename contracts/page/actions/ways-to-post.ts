// Whether, and how, a browser could send a page's form.
import { closest, elementsUnder } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import { isButton, readAction } from "../dom/read-actions.js";
import type { Screen } from "../dom/screen.js";
import type { Cause } from "../wire/submission.js";
import { type View, viewOf } from "../dom/view.js";

const POSTBACK_FUNCTIONS = ["__doPostBack", "WebForm_DoPostBackWithOptions", "WebForm_DoPostback"];

/** The actions, and the fields that post by themselves. */
export function waysToPost({ actions, fields }: View): (Action | Field)[] {
  const posts = (field: Field): boolean =>
    !field.disabled && [field, ...field.choices].some(({ postBack }) => postBack);
  return [...actions, ...fields.filter(posts)];
}

export function canPostBack(screen: Screen): boolean {
  const view = viewOf(screen);
  if (waysToPost(view).some((item) => item.kind === "field" || !item.byScript)) return true;
  const { fields, scripts, root } = screen.document;
  // Enter sends a form that has one box and no button. Script may use a link or a button that is hidden.
  const boxes = fields.filter(({ role }) => role === "text box" || role === "password box");
  const submits = (node: Action["node"]): boolean =>
    isButton(node) && node.attribs.disabled === undefined && typeof readAction(node, false, scripts) === "object";
  return (
    boxes.length === 1 || elementsUnder(root).some(submits) || POSTBACK_FUNCTIONS.some((name) => scripts.mayCall(name))
  );
}

/**
 * A postback that raises no event. An empty target would run the validators, and pages look the target up without
 * expecting null, so it names the page itself, unless the page takes events of its own.
 */
export function idleCause({ document }: Screen): Cause {
  const takesEvents = document.html.includes("__Page") && /["';]__Page\b/.test(document.html);
  return { postBack: { target: takesEvents ? "controlContractsIdle" : "__Page", argument: "" } };
}

/** An input without a name is never posted. In a control that posts nothing else, that is the defect itself. */
export function isForScriptAlone(field: Field, isInBuiltPage: boolean): boolean {
  if (field.name !== "") return false;
  const form = closest(field.node, ({ name }) => name === "form");
  const isPosted = (node: Field["node"]): boolean => !isButton(node) && /^(?!__)./.test(node.attribs.name ?? "");
  return !isInBuiltPage || !form || elementsUnder(form).some(isPosted);
}

/** A form that ASP.NET did not render. Its handler is told of no event, and may take any post for its button's. */
export function isPlainForm({ document }: Screen): boolean {
  return !document.fields.some(({ name }) => name === "__VIEWSTATE" || name === "__EVENTTARGET");
}
