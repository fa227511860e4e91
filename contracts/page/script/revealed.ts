// What ASP.NET's own scripts, and the AJAX Control Toolkit's, let a visitor reach although the markup hides it.
import type { Element } from "domhandler";
import { hasClass } from "../dom/dom.js";
import { componentsIn } from "./components.js";
import { stringIn } from "./expressions.js";
import type { PageScripts } from "./page-scripts.js";
import { callsTo, parseScript } from "./parse.js";
import { isCollapsedBranch } from "./tree-view.js";

const TAB_PANELS = new Set(["Sys.Extended.UI.TabPanel", "AjaxControlToolkit.TabPanel"]);

export class Revealed {
  readonly #scripts: PageScripts;
  readonly #defaultButtons = new Set<string>();
  #disabledTabs: ReadonlySet<string> | undefined;

  constructor(scripts: PageScripts) {
    this.#scripts = scripts;
  }

  /** Takes each element that is shown, in order. */
  note(element: Element): void {
    const id = defaultButtonIdOf(element);
    if (id) this.#defaultButtons.add(id);
  }

  /** Whether Enter presses this button, as it does a hidden one too. */
  isDefaultButton({ attribs: { id } }: Element): boolean {
    return id !== undefined && this.#defaultButtons.has(id);
  }

  /** Whether a click shows this hidden element, without a request. */
  opensOnClick(element: Element): boolean {
    if (!hasClass(element, "ajax__tab_panel")) return isCollapsedBranch(element);
    this.#disabledTabs ??= disabledTabsIn(this.#scripts);
    return element.attribs.disabled === undefined && !this.#disabledTabs.has(element.attribs.id ?? "");
  }
}

/** The id of the button that Enter presses inside a panel or a form. */
export function defaultButtonIdOf({ attribs: { onkeypress } }: Element): string | undefined {
  if (onkeypress === undefined) return undefined;
  return stringIn(callsTo(parseScript(onkeypress), "WebForm_FireDefaultButton")[0]?.args[1]);
}

function disabledTabsIn(scripts: PageScripts): Set<string> {
  const components = scripts.blocksMentioning("TabPanel").flatMap(componentsIn);
  const disabled = components.filter(({ type, isEnabled }) => TAB_PANELS.has(type) && !isEnabled);
  return new Set(disabled.flatMap(({ elementId }) => elementId ?? []));
}
