import type { Element } from "domhandler";
import { wrapsHiddenFields } from "./dom.js";

/** The attributes that a visitor sees, hears or runs into. */
const MET = new Set(
  (
    "class style title placeholder maxlength accesskey target dir align valign bgcolor color width height " +
    "aria-current aria-selected aria-expanded aria-pressed aria-checked aria-label aria-sort aria-disabled"
  ).split(" "),
);
const SEPARATORS: Readonly<Record<string, string>> = { style: ";", class: " " };

/** How an element looks, as a tag with only the attributes that matter; "" if it has none. */
export function lookOf(element: Element, unknownClasses: ReadonlySet<string>): string {
  let look = "";
  for (const name in element.attribs) {
    const value = element.attribs[name];
    const tidied = value && MET.has(name) && tidy(name, value, unknownClasses);
    if (tidied) look += ` ${name}="${tidied}"`;
  }
  if (element.name === "option" && element.attribs.disabled !== undefined) look += " disabled";
  if (look === "" || wrapsHiddenFields(element) || isHiddenInput(element)) return "";
  return `<${element.name}${look}>`;
}

/** Servers write declarations and classes in whatever order their state gives them back. */
function tidy(name: string, value: string, unknownClasses: ReadonlySet<string>): string {
  const separator = SEPARATORS[name];
  if (separator === undefined) return value;
  const parts = value.split(separator).map((part) => part.trim());
  return parts
    .filter((part) => part !== "" && !unknownClasses.has(part))
    .sort()
    .join(separator);
}

function isHiddenInput({ name, attribs }: Element): boolean {
  return name === "input" && attribs.type?.toLowerCase() === "hidden";
}
