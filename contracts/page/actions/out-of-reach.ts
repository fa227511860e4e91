// The things to click that a page has, but that are not among the actions of its view.
import { selectAll } from "css-select";
import type { AnyNode, Element } from "domhandler";
import { closest, elementsUnder } from "../dom/dom.js";
import type { Action } from "../dom/model.js";
import { isButton, readAction, scriptAction, typeOf } from "../dom/read-actions.js";
import type { PageDocument } from "../dom/read-document.js";
import { onlyBrowses } from "../script/browsing.js";
import { scriptInUrl } from "../script/handlers.js";

export type Barrier = "script" | "hidden" | "ignored";

export interface OutOfReach {
  readonly title: string;
  readonly barrier: Barrier;
  /** For one that only script can work, this has no more than its label and name. */
  readonly action: Action;
}

const TOGGLES = /^(?:data-(?:bs-)?(?:toggle|dismiss)|aria-expanded|popovertarget)$/;

export function actionsOutOfReach(document: PageDocument, ignore: readonly string[] = []): OutOfReach[] {
  const { root, items, form, scripts } = document;
  const ignored = new Set(ignore.flatMap((selector) => selectAll<AnyNode, Element>(selector, root)));
  const inView = new Set<AnyNode>(
    items.filter(({ kind }) => kind === "action" || kind === "field").map(({ node }) => node),
  );

  return elementsUnder(root).flatMap((node): OutOfReach[] => {
    const { href, onclick, disabled } = node.attribs;
    const isClickable = isButton(node) || (node.name !== "input" && (href ?? onclick) !== undefined);
    if (!isClickable || disabled !== undefined || inView.has(node)) return [];
    const read = readAction(node, false, scripts);
    if (read === undefined || closest(node, ({ name }) => name === "template" || name === "noscript")) return [];
    const isScripted = read === "script only";
    if (isScripted && staysInBrowser(node)) return [];
    // The button of another form, such as a site search, is that form's page's to check.
    if (!isScripted && !read.postBack && closest(node, ({ name }) => name === "form") !== form) return [];
    const action = isScripted ? scriptAction(node) : read;
    const barrier = closest(node, (outer) => ignored.has(outer)) ? "ignored" : isScripted ? "script" : "hidden";
    const called = action.label || action.name || `<${node.name}>`;
    const title = isScripted ? `"${called}"` : `${action.role} "${called}"`;
    return [{ title, barrier, action }];
  });
}

/** It resets the form, folds a menu or leads elsewhere. Whatever it reveals counts by itself. */
function staysInBrowser(node: Element): boolean {
  if ((node.attribs.onclick ?? scriptInUrl(node.attribs.href)) !== undefined) return onlyBrowses(node);
  return typeOf(node) === "reset" || Object.keys(node.attribs).some((name) => TOGGLES.test(name));
}
