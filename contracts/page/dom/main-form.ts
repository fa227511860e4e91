import type { Element } from "domhandler";
import type { Action, Field } from "./model.js";

export interface MainForm {
  readonly form: Element | undefined;
  belongs(item: Field | Action): boolean;
}

const startOf = (element: Element): number => element.startIndex ?? 0;

/**
 * The form that carries the view state, or else the first one. A browser gives a form every field up to its closing
 * tag, even where a `</table>` or `</div>` has ended the element early, so ownership goes by position in the text.
 */
export function mainForm(html: string, forms: readonly Element[], fields: readonly Field[]): MainForm {
  const state = fields.find(({ name }) => name === "__VIEWSTATE" || name === "__EVENTTARGET");
  const form = (state && forms.findLast((candidate) => startOf(candidate) < startOf(state.node))) ?? forms[0];
  if (!form) return { form, belongs: () => false };
  const next = forms[forms.indexOf(form) + 1];
  const [start, limit] = [startOf(form), next ? startOf(next) : html.length];
  // The last closing tag counts, since a form nested in this one leaves its own behind.
  const closing = [...html.slice(start, limit).matchAll(/<\/form\b/gi)].at(-1);
  const end = closing ? start + closing.index : limit;
  return {
    form,
    belongs: ({ node }) =>
      node.attribs.form === undefined
        ? startOf(node) > start && startOf(node) < end
        : node.attribs.form === form.attribs.id,
  };
}
