// What ASP.NET's own scripts, and the AJAX Control Toolkit's, let a visitor reach although the markup hides it.
import { type Element, isTag } from "domhandler";
import { elementsUnder, hasClass } from "../dom/dom.js";

const DEFAULT_BUTTON = /WebForm_FireDefaultButton\(event, '([^']+)'/;
const TAB_PANEL = /\$create\((?:Sys\.Extended\.UI|AjaxControlToolkit)\.TabPanel,/;

export class Revealed {
  readonly #html: string;
  readonly #defaultButtons = new Set<string>();
  #disabledTabs: ReadonlySet<string> | undefined;

  constructor(html: string) {
    this.#html = html;
  }

  /** Takes each element that is shown, in order. */
  note({ attribs: { onkeypress } }: Element): void {
    const id = onkeypress && DEFAULT_BUTTON.exec(onkeypress)?.[1];
    if (id) this.#defaultButtons.add(id);
  }

  /** Whether Enter presses this button, as it does a hidden one too. */
  isDefaultButton({ attribs: { id } }: Element): boolean {
    return id !== undefined && this.#defaultButtons.has(id);
  }

  /** Whether a click shows this hidden element, without a request. */
  opensOnClick(element: Element): boolean {
    if (!hasClass(element, "ajax__tab_panel")) return isCollapsedBranch(element);
    this.#disabledTabs ??= disabledTabsIn(this.#html);
    return element.attribs.disabled === undefined && !this.#disabledTabs.has(element.attribs.id ?? "");
  }
}

/** A TreeView puts a node's children right after the table that holds the link to expand them. */
function isCollapsedBranch({ attribs: { id }, prev }: Element): boolean {
  if (!id?.endsWith("Nodes")) return false;
  const node = prev && !isTag(prev) ? prev.prev : prev;
  const toggles = ({ attribs: { href = "" } }: Element): boolean =>
    href.includes("TreeView_ToggleNode(") && href.includes(id);
  return node !== null && isTag(node) && elementsUnder(node).some(toggles);
}

function disabledTabsIn(html: string): Set<string> {
  const calls = html
    .split(TAB_PANEL)
    .slice(1)
    .map((rest) => rest.split(");", 1)[0] ?? "");
  // The panel's own element is the last argument.
  const idIn = (call: string): string => call.slice(call.lastIndexOf('$get("') + 6).split('"', 1)[0] ?? "";
  return new Set(calls.filter((call) => call.includes('"enabled":false')).map(idIn));
}
