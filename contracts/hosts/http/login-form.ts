// Finds a login form by its structure, and fills it in.
import type { Element } from "domhandler";
import { closest, elementsUnder } from "../../page/dom/dom.js";
import type { Action, Field } from "../../page/dom/model.js";
import { readAction } from "../../page/dom/read-actions.js";
import { type PageDocument, readDocument } from "../../page/dom/read-document.js";
import { screenOf, withInput } from "../../page/dom/screen.js";
import { defaultButtonIdOf } from "../../page/script/revealed.js";
import { submissionFor } from "../../page/wire/submission.js";
import type { Reply, Submission } from "../../page/wire/transport.js";
import { LOGIN_WORDS } from "../../page/words.js";

const startOf = ({ node }: Action | Field): number => node.startIndex ?? 0;
const isBox = ({ role }: Field): boolean => role === "text box" || role === "password box";

/** What a browser would send. Nothing, if the page has no password box in a form. */
export function filledLoginForm(reply: Reply, user: string, password: string): Submission | undefined {
  const document = withLoginFormAsMain(readDocument(reply.body));
  const boxes = usableBoxes(document, document.fields);
  const passwordBox = passwordBoxIn(boxes);
  if (!passwordBox) return undefined;
  const nameBox = boxes.slice(0, boxes.indexOf(passwordBox)).findLast(({ role }) => role === "text box");
  let screen = withInput(screenOf(reply, document), passwordBox, password);
  if (nameBox) screen = withInput(screen, nameBox, user);
  const action = buttonFor(passwordBox, boxes, document);
  return submissionFor(screen, action ? { action, postBack: action.postBack, element: action.node } : {}, false);
}

/** The names of a page's password boxes. */
export function passwordNamesIn(html: string): string[] {
  if (!/type\s*=\s*["']?password/i.test(html)) return [];
  return readDocument(html).inputs.flatMap(({ role, name }) => (role === "password box" ? name : []));
}

/** A hidden box is a trap for robots, unless the whole form waits for script to show it. */
function usableBoxes({ items }: PageDocument, fields: readonly Field[]): Field[] {
  const boxes = fields.filter((field) => isBox(field) && !field.disabled && field.name !== "");
  const shown = boxes.filter((box) => items.includes(box));
  return shown.some(({ role }) => role === "password box") ? shown : boxes;
}

/** Two in a row are for choosing a password, as in a form to register beside the login. */
function passwordBoxIn(boxes: readonly Field[]): Field | undefined {
  const isPassword = (at: number): boolean => boxes[at]?.role === "password box";
  return boxes.find((_, at) => isPassword(at) && !isPassword(at - 1) && !isPassword(at + 1));
}

/** The login may be a plain form beside the page's own. */
function withLoginFormAsMain(document: PageDocument): PageDocument {
  if (document.fields.some(({ role }) => role === "password box")) return document;
  const box = passwordBoxIn(usableBoxes(document, document.inputs));
  const forms = elementsUnder(document.root).filter(({ name }) => name === "form");
  const form = box && forms.findLast(({ startIndex }) => (startIndex ?? 0) < startOf(box));
  if (!form) return document;
  return readDocument(
    document.html.slice(form.startIndex ?? 0, forms[forms.indexOf(form) + 1]?.startIndex ?? undefined),
  );
}

function buttonFor(passwordBox: Field, boxes: readonly Field[], { root, scripts }: PageDocument): Action | undefined {
  const all = elementsUnder(root).flatMap((element) => {
    const action = readAction(element, false, scripts);
    return typeof action === "object" ? action : [];
  });
  const nextBox = boxes[boxes.indexOf(passwordBox) + 1];
  const following = all.filter((action) => startOf(action) > startOf(passwordBox));
  const near = following.filter((action) => !nextBox || startOf(action) < startOf(nextBox));
  const defaultId = defaultButtonOf(passwordBox.node);
  const isButton = ({ role }: Action): boolean => role === "button";
  return (
    following.find(({ node }) => defaultId !== undefined && node.attribs.id === defaultId) ??
    near.find(saysSignIn) ??
    near.find(isButton) ??
    near[0] ??
    following[0] ??
    all.findLast(isButton)
  );
}

function defaultButtonOf(box: Element): string | undefined {
  const panel = closest(box, (element) => defaultButtonIdOf(element) !== undefined);
  return panel && defaultButtonIdOf(panel);
}

function saysSignIn({ label, name }: Action): boolean {
  return LOGIN_WORDS.label.test(label) || LOGIN_WORDS.id.test(name.slice(name.lastIndexOf("$") + 1));
}
