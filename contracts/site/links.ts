// Where a page leads by GET.
import type { Element } from "domhandler";
import { closest, elementsUnder } from "../page/dom/dom.js";
import type { Field } from "../page/dom/model.js";
import { isButton, labelOfClickable } from "../page/dom/read-actions.js";
import type { PageDocument } from "../page/dom/read-document.js";
import { addressOpenedBy } from "../page/script/browsing.js";
import { scriptInUrl } from "../page/script/handlers.js";
import { SCRIPT_WORDS } from "../page/words.js";
import { addressOf } from "./addresses.js";

export interface Link {
  readonly url: string;
  readonly label: string;
  /** The ids, classes and image names that say what a link without words is for. */
  readonly marks: readonly string[];
  /** Whether it asks the visitor first, or has script send it as something other than a GET. */
  readonly asks: boolean;
}

const REFRESH = /;\s*url\s*=\s*["']?([^"']+)/i;

export function linksIn(document: PageDocument, url: string): Link[] {
  const base = (document.base !== undefined && addressOf(document.base, url)) || url;
  return elementsUnder(document.root).flatMap((element) => {
    const reference = referenceIn(element, document)?.trim();
    const address = reference && !reference.startsWith("#") ? addressOf(reference, base) : undefined;
    return address === undefined ? [] : linkTo(address, element.name === "form" ? buttonOf(element) : element);
  });
}

export function plainLink(url: string): Link {
  return { url, label: "", marks: [], asks: false };
}

function referenceIn(element: Element, document: PageDocument): string | undefined {
  const { href, src, content = "", "http-equiv": header } = element.attribs;
  if (element.name === "frame" || element.name === "iframe") return src;
  if (element.name === "meta") return header?.toLowerCase() === "refresh" ? REFRESH.exec(content)?.[1] : undefined;
  if (element.name === "form") return targetOf(element, document);
  const isLink = (element.name === "a" || element.name === "area") && href !== undefined;
  if (isLink && scriptInUrl(href) === undefined && !href.startsWith("#")) return href;
  return addressOpenedBy(element);
}

/** Where a GET form goes as it stands, such as a search for nothing. */
function targetOf(form: Element, { inputs }: PageDocument): string | undefined {
  const { method = "get", action } = form.attribs;
  const fields = inputs.filter(({ node, name }) => name !== "" && closest(node, (outer) => outer === form));
  const isPlain = fields.every(({ role, name }) => role !== "password box" && !name.startsWith("__"));
  if (method.toLowerCase() !== "get" || !action || !isPlain) return undefined;
  return `${action.replace(/[?#].*/s, "")}?${new URLSearchParams(fields.flatMap(pairsOf))}`;
}

function pairsOf({ name, initial, choices, node }: Field): [string, string][] {
  if (typeof initial === "string") return [[name, initial]];
  if (typeof initial === "boolean") return initial ? [[name, node.attribs.value ?? "on"]] : [];
  return initial.map((index) => [name, choices[index]?.value ?? ""]);
}

function buttonOf(form: Element): Element | undefined {
  return elementsUnder(form).find(isButton);
}

function linkTo(url: string, element: Element | undefined): Link {
  if (!element) return plainLink(url);
  const { onclick = "", href = "", id = "", "data-method": method = "get" } = element.attribs;
  const label = labelOfClickable(element) || (element.attribs.alt ?? "");
  const parts = [element, ...elementsUnder(element)];
  const icons = parts.flatMap(({ attribs }) => [
    attribs.class ?? "",
    /([^/]*)\.\w+(?:\?|$)/.exec(attribs.src ?? "")?.[1] ?? "",
  ]);
  const isFrame = element.name.endsWith("frame");
  return {
    url,
    label,
    marks: isFrame
      ? []
      : [id.slice(id.lastIndexOf("_") + 1), ...(/\p{L}{2}/u.test(label) ? [] : icons)].filter(Boolean),
    asks:
      SCRIPT_WORDS.asks.test(onclick + (scriptInUrl(href) ?? "")) ||
      "data-confirm" in element.attribs ||
      method.toLowerCase() !== "get",
  };
}
