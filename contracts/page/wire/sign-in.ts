import { namesSignIn } from "./address.js";
import type { PageDocument } from "../dom/read-document.js";
import { LOGIN_WORDS } from "../words.js";

/** Whether signing in is all that the page offers. A page of content with a login box at its side offers more. */
export function isSignInForm({ inputs, items, form, html }: PageDocument, url: string): boolean {
  const count = (...roles: string[]): number => inputs.filter(({ role }) => roles.includes(role)).length;
  const actions = items.filter((item) => item.kind === "action");
  if (
    count("password box") !== 1 ||
    count("text box") > 2 ||
    count("text area", "list box", "radio group", "file input") > 0
  )
    return false;
  const title = /<(?:title|h1|h2)\b[^<>]*>([^<]*)/i.exec(html)?.[1] ?? "";
  const signsIn = actions.filter(
    ({ label, name }) => LOGIN_WORDS.mention.test(`${label} ${name}`) || LOGIN_WORDS.besideLogin.test(label),
  );
  const action = form?.attribs.action ?? "";
  const isNamed =
    LOGIN_WORDS.mention.test(title) || (URL.canParse(action, url) && namesSignIn(new URL(action, url).href));
  if (isNamed) return actions.length - signsIn.length <= 1;
  return signsIn.length === actions.length && actions.some(({ label, name }) => LOGIN_WORDS.mention.test(label + name));
}
