// Tells an input that was written as plain HTML from a server control's. Only a control gets its posted value back.
import type { Field } from "../dom/model.js";
import type { PageDocument } from "../dom/read-document.js";
import type { Screen } from "../dom/screen.js";
import type { View } from "../dom/view.js";
import { waysToPost } from "../actions/ways-to-post.js";
import { handlersOf } from "../script/handlers.js";

/** ASP.NET gives this name to a form that stands in a naming container, such as a master page. */
const CONTAINED_FORM = "aspnetForm";
const FRAMEWORK_FUNCTION = /WebForm_|Validator|__doPostBack/;

const outermostContainerOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf("$")));

/** Inside a naming container, a control's name starts with the container's. */
export function isPlainHtml(field: Field, { form, items }: PageDocument): boolean {
  if (field.postBack || field.name.includes("$") || field.name.includes(":")) return false;
  if (form?.attribs.id === CONTAINED_FORM) return true;
  const containers = items.map((item) => ("name" in item ? outermostContainerOf(item.name) : ""));
  const at = items.indexOf(field);
  const before = containers.slice(0, at).findLast(Boolean);
  return at >= 0 && before !== undefined && before === containers.slice(at).find(Boolean);
}

/** A box that ticks all the others, say, or one on a page that only script can finish. The server never reads it. */
export function servesScript(field: Field, document: PageDocument, view: View): boolean {
  const hasOwnHandler = handlersOf(field.node).some(
    ({ calls }) => !calls.some(({ name }) => FRAMEWORK_FUNCTION.test(name)),
  );
  return hasOwnHandler && (isPlainHtml(field, document) || waysToPost(view).length === 0);
}

/**
 * In a browser, an input that script has put on the page, and that the server never had. A partial reply's are its own.
 */
export function isMadeByScript({ name }: Field, { live, partial }: Screen): boolean {
  if (!live || name.includes("$") || live.arrived.inputs.some((sent) => sent.name === name)) return false;
  return partial === undefined || name === "";
}
