import type { Element } from "domhandler";
import { collapseSpace, elementsUnder, shownText } from "./dom.js";
import { excerpt } from "../wire/error-page.js";
import type { Action } from "./model.js";
import { scriptInUrl } from "../script/handlers.js";
import type { PageScripts } from "../script/page-scripts.js";
import { assignmentsTo, parseScript } from "../script/parse.js";
import { asksFirst, cancelsClick, readPostBack } from "../script/script-calls.js";
import { selectionSetBy } from "../script/tree-view.js";

const BUTTON_TYPES = new Set(["submit", "image", "button", "reset"]);
/** A GridView or DetailsView that pages and sorts by callback keeps a postback that does the same in the link. */
const VIEW_CALLBACK = /^__[gd]v\w+\.callback$/;

export function typeOf(element: Element): string {
  return element.attribs.type?.trim().toLowerCase() ?? "";
}

export function isButton(element: Element): boolean {
  return element.name === "button" || (element.name === "input" && BUTTON_TYPES.has(typeOf(element)));
}

export function labelOfClickable(element: Element): string {
  const { value, alt, title, "aria-label": spoken } = element.attribs;
  if (element.name === "input")
    return collapseSpace((typeOf(element) === "image" ? alt : value) || spoken || title || "");
  const imageText = (): string | undefined => elementsUnder(element).find((inner) => inner.attribs.alt)?.attribs.alt;
  return shownText(element) || collapseSpace(imageText() ?? spoken ?? title ?? "");
}

/** What a click on the element does: a postback, something that only a script engine could do, or nothing of ours. */
export function readAction(element: Element, disabled: boolean, page: PageScripts): Action | "script only" | undefined {
  const { href, onclick, name = "", formaction } = element.attribs;
  const button = isButton(element);
  const handler = parseScript(onclick);
  const cancelled = cancelsClick(handler, page);
  const hrefScript = element.name === "a" || element.name === "area" ? scriptInUrl(href) : undefined;
  const followsLink = !cancelled || handler.calls.some((call) => VIEW_CALLBACK.test(call.name));
  const scripted = readPostBack(handler) ?? (followsLink ? readPostBack(parseScript(hrefScript)) : undefined);
  const postBack = scripted?.submits ? scripted : undefined;
  const submits = button && !cancelled && typeOf(element) !== "button" && typeOf(element) !== "reset";
  if (!postBack && !submits) {
    const navigates = href !== undefined && hrefScript === undefined && !href.startsWith("#") && !cancelled;
    return !navigates && (onclick !== undefined || hrefScript !== undefined || button) ? "script only" : undefined;
  }
  const sets = selectionSetBy(handler);
  return {
    kind: "action",
    role: button ? "button" : "link",
    node: element,
    label: labelOfClickable(element),
    name: postBack?.target ?? name,
    disabled: button && disabled,
    postBack,
    // A button that disables itself against double clicks is left out of the form that its script sends.
    submits: submits && !(postBack && assignmentsTo(handler, "disabled").length > 0),
    url: scripted?.url ?? formaction,
    asks: asksFirst(onclick) || asksFirst(hrefScript),
    ...(sets && { sets }),
  };
}

/** Whether the element is an ordinary link too, whatever its script does. */
export function leadsElsewhere({ attribs: { href = "#" } }: Element): boolean {
  return !href.startsWith("#") && scriptInUrl(href) === undefined;
}

/** A whole row or card may take clicks. */
const MAX_LABEL_LENGTH = 80;

/** An element whose click is for script to answer, or the button of a file input. */
export function scriptAction(node: Element, disabled = false): Action {
  const attaches = node.name === "input" && typeOf(node) === "file";
  return {
    kind: "action",
    role: isButton(node) || attaches ? "button" : "link",
    node,
    label: attaches ? "" : excerpt(labelOfClickable(node), MAX_LABEL_LENGTH),
    name: node.attribs.name ?? node.attribs.id ?? "",
    disabled: disabled && (isButton(node) || attaches),
    postBack: undefined,
    submits: false,
    url: undefined,
    asks: asksFirst(node.attribs.onclick) || asksFirst(scriptInUrl(node.attribs.href)),
    byScript: true,
    attaches,
  };
}
