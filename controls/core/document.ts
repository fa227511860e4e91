import { encodeHtml } from "./html-writer.js";
import type { Page } from "./page.js";
import type { StateFields } from "./page-state.js";
import type { DeltaEntry, RequestContext } from "./request-context.js";

export const FORM_ID = "aspnetForm";

const DO_POST_BACK =
  `function __doPostBack(target,argument){var form=document.getElementById("${FORM_ID}");` +
  "if(form.onsubmit&&form.onsubmit()===false)return;" +
  // A control with the id "submit" would hide the form's own method.
  "form.__EVENTTARGET.value=target;form.__EVENTARGUMENT.value=argument;HTMLFormElement.prototype.submit.call(form);}";

const EVENT_FIELDS = hidden("__EVENTTARGET", "") + hidden("__EVENTARGUMENT", "");

/** The whole document around the rendered children. */
export function renderDocument(page: Page, context: RequestContext, state: StateFields, content: string): string {
  const action = formAction(context.request.url);
  let links = "";
  for (const url of page.styleSheets) links += `<link rel="stylesheet" href="${encodeHtml(url)}" />`;
  let scripts = "";
  for (const script of context.scripts.values()) {
    const source = script();
    if (source) scripts += `<script>${source}</script>`;
  }
  return (
    `<!DOCTYPE html>\n<html lang="${encodeHtml(page.culture)}"><head><meta charset="utf-8" />` +
    `<meta name="viewport" content="width=device-width, initial-scale=1" /><title>${encodeHtml(page.title)}</title>${links}</head>` +
    `<body><form method="post" action="${encodeHtml(action)}" id="${FORM_ID}">` +
    EVENT_FIELDS +
    hidden("__VIEWSTATE", state.__VIEWSTATE) +
    hidden("__EVENTVALIDATION", state.__EVENTVALIDATION) +
    `<script>${DO_POST_BACK}</script>\n${content}\n${scripts}</form></body></html>`
  );
}

export function formAction({ pathname, search }: URL): string {
  return `./${pathname.slice(pathname.lastIndexOf("/") + 1)}${search}`;
}

/** A partial reply in the format of ASP.NET 4, which opens with its version entry. */
export function renderDelta(entries: readonly DeltaEntry[]): string {
  return entries.reduce(
    (reply, [type, id, content]) => `${reply}${content.length}|${type}|${id}|${content}|`,
    "1|#||4|",
  );
}

export function stateEntries(state: StateFields): DeltaEntry[] {
  return [
    ["hiddenField", "__EVENTTARGET", ""],
    ["hiddenField", "__EVENTARGUMENT", ""],
    ["hiddenField", "__VIEWSTATE", state.__VIEWSTATE],
    ["hiddenField", "__EVENTVALIDATION", state.__EVENTVALIDATION],
  ];
}

function hidden(name: string, value: string): string {
  return `<input type="hidden" name="${name}" id="${name}" value="${value}" />`;
}
