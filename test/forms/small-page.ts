// Pages of a few lines behind a mock `fetch`, with a session for each visitor and state for each tab.
import { checkPage } from "control-contracts";
import { html, mockSite, PAGE, redirect, resultOf } from "../client/mock-site.js";

export const submit = (name, label) => `<input type="submit" name="${name}" value="${label}">`;
export const box = (name, value = "", type = "text") =>
  `<input type="${type}" name="${name}" id="${name}" value="${value}">`;
const posting = (name, event) => `${event}="__doPostBack('${name}','')"`;
export const tick = (name, on, posts = false) =>
  `<input type="checkbox" name="${name}" ${on ? "checked" : ""} ${posts ? posting(name, "onclick") : ""}>`;
export const list = (name, options, chosen, posts = false) =>
  `<select name="${name}" ${posts ? posting(name, "onchange") : ""}>${options
    .map((option) => `<option ${option === chosen ? "selected" : ""}>${option}</option>`)
    .join("")}</select>`;
export const required = (name) =>
  `<span controltovalidate="${name}" evaluationfunction="RequiredFieldValidatorEvaluateIsValid" hidden>*</span>`;
export const validating = (name, label) => submit(name, label).replace(">", ' onclick="Page_ClientValidate()">');
export const lines = (texts) => `<ul>${texts.map((text) => `<li>${text}</li>`).join("")}</ul>`;

/** `page` gets the posted fields, the state and the session. It gives the content, a redirect or a status. */
export function siteOf(page) {
  const sessions = [];
  return mockSite(({ fields, headers, isPost, path }) => {
    if (!path.endsWith("Page.aspx")) return "<p>Another page</p>";
    const id = Number(/id=(\d+)/.exec(headers.get("cookie") ?? "")?.[1] ?? sessions.push({}) - 1);
    const state = isPost ? JSON.parse(decodeURIComponent(fields.__VIEWSTATE)) : {};
    const content = page({ posted: fields, changed: fields.__EVENTTARGET, isPost, state, session: sessions[id] });
    if (content.redirect) return redirect(content.redirect);
    if (content.status)
      return html(content.body ?? "<title>Input string was not in a correct format.</title>", content);
    const hidden = `${box("__VIEWSTATE", encodeURIComponent(JSON.stringify(state)), "hidden")}${box("__EVENTTARGET", "", "hidden")}${box("__EVENTARGUMENT", "", "hidden")}`;
    const body = `<html><body><form method="post" action="./Page.aspx">${hidden}${content}</form></body></html>`;
    return html(body, { headers: { "set-cookie": `id=${id}; path=/` } });
  });
}

/** The law's status, or "advice". `page` is for `siteOf`, or is a mock site itself. */
export async function judge(law, page, options = {}) {
  const { fetch } = page.fetch ? page : siteOf(page);
  const report = await checkPage(PAGE, { fetch, writes: true, only: [law, "unique-names"], cases: false, ...options });
  const { status, advice, failure, reason, excuses = [] } = resultOf(report, law);
  const { message, cause = "" } = failure ?? advice ?? {};
  return { level: advice ? "advice" : status, told: message ?? reason ?? "", cause, excuses };
}
