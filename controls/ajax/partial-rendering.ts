import type { Control } from "../core/control.js";
import { type ControlNode, node } from "../core/control-node.js";
import { FORM_ID, formAction } from "../core/document.js";
import type { Page } from "../core/page.js";
import type { DeltaEntry, RequestContext } from "../core/request-context.js";
import type { StateManager } from "../core/state-bag.js";
import { scriptString } from "../core/urls.js";
import { BROWSER_SCRIPT } from "./browser-script.js";
import { controlOf, planRefresh, type RefreshPlan, type Slot } from "./refresh-plan.js";
import { AsyncPostBackTrigger } from "./triggers.js";
import { outcome } from "./update-panel.js";

const LIBRARY_KEY = "ScriptManager.library";
const START_KEY = "ScriptManager.start";

interface Manager {
  readonly control: Control & { readonly enablePartialRendering: boolean; readonly asyncPostBackTimeout: number };
  readonly asyncControls: Iterable<Control>;
  readonly fullControls: Iterable<Control>;
}

/** Client ids by unique id. */
function idsOf(controls: Iterable<Control> = []): Map<string, string> {
  const ids = new Map<string, string>();
  for (const control of controls) ids.set(control.uniqueID, control.clientID);
  return ids;
}

/** ASP.NET 4 lists each control as its unique id and its client id in turn. */
function listOf(ids: ReadonlyMap<string, string>, except?: ReadonlyMap<string, string>): string[] {
  const list: string[] = [];
  for (const [uniqueID, clientID] of ids) if (!except?.has(uniqueID)) list.push(uniqueID, clientID);
  return list;
}

/**
 * Partial rendering for one page. It is part of the page's control state, not a manager's, and it looks for panels only
 * when state is saved, so it does not matter where or when managers and panels join the page.
 */
export class PartialRendering implements StateManager {
  readonly isTrackingViewState = true;
  readonly managers: Map<Control, Manager> = new Map();
  readonly #page: Page;
  readonly #serving: RequestContext;
  #before: readonly Slot[] | undefined;
  #manager: Manager | undefined;
  #plan: RefreshPlan | undefined;
  #script: string | undefined;

  constructor(page: Page, serving: RequestContext) {
    this.#page = page;
    this.#serving = serving;
    serving.partialReply = () => this.#reply();
    page.registerStartupScript(LIBRARY_KEY, () => (this.#start === "" ? "" : BROWSER_SCRIPT));
    page.registerStartupScript(START_KEY, () => this.#start);
  }

  trackViewState(): void {}
  loadViewState(state: unknown): void {
    this.#before = state as Slot[];
  }

  saveViewState(): unknown {
    this.#manager = this.#firstManagerUnder(this.#page[node]);
    let posted: string | undefined;
    for (const manager of this.managers.keys()) posted ??= this.#serving.request.form.get(manager.uniqueID);
    this.#plan = planRefresh(this.#page, this.#serving, this.#before, posted ?? "");
    return this.#plan.slots;
  }

  /** The first visible one, in page order. */
  #firstManagerUnder({ control, children }: ControlNode): Manager | undefined {
    if (!control.visible) return undefined;
    let manager = this.managers.get(control);
    for (let at = 0; !manager && children && at < children.length; at++)
      manager = this.#firstManagerUnder(children[at] as ControlNode);
    return manager;
  }

  get #start(): string {
    return (this.#script ??= this.#startScript());
  }

  get #planned(): RefreshPlan {
    if (!this.#plan)
      throw new Error(
        "A ScriptManager must join the page before state is saved, and the page must call super.saveControlState().",
      );
    return this.#plan;
  }

  /** What the browser needs in order to tell a partial postback from a full one. */
  #registrations(): { panels: string[]; async: string[]; full: string[] } {
    const [async, full] = [idsOf(this.#manager?.asyncControls), idsOf(this.#manager?.fullControls)];
    const panels: string[] = [];
    for (const [id] of this.#planned.slots) {
      const panel = this.#planned.panels.get(id);
      if (panel?.[outcome].content === undefined) continue;
      panels.push((panel.childrenAsTriggers ? "t" : "f") + id, panel.clientID);
      for (const trigger of panel.triggers) {
        const { uniqueID, clientID } = controlOf(panel, trigger);
        (trigger instanceof AsyncPostBackTrigger ? async : full).set(uniqueID, clientID);
      }
    }
    return { panels, async: listOf(async, full), full: listOf(full) };
  }

  #startScript(): string {
    if (!this.#manager?.control.enablePartialRendering) return "";
    const { uniqueID, asyncPostBackTimeout } = this.#manager.control;
    const { panels, async, full } = this.#registrations();
    // Nothing on this page can post partially, so it is spared the script.
    if (panels.length + async.length === 0) return "";
    const lists = [panels, async, full].map((list) => `[${list.map(scriptString).join(",")}]`).join(", ");
    return `Sys.WebForms.PageRequestManager._initialize(${scriptString(uniqueID)}, '${FORM_ID}', ${lists}, ${asyncPostBackTimeout}, '');`;
  }

  #clientIDOf(panelID: string): string {
    return this.#planned.panels.get(panelID)?.clientID ?? panelID.replaceAll("$", "_");
  }

  #reply(): DeltaEntry[] {
    const { panels, async, full } = this.#registrations();
    const { refreshed, discarded } = this.#planned;
    const entries = refreshed.map((id): DeltaEntry => [
      "updatePanel",
      this.#clientIDOf(id),
      this.#planned.panels.get(id)?.[outcome].content ?? "",
    ]);
    entries.push(
      ["asyncPostBackControlIDs", "", async.join()],
      ["postBackControlIDs", "", full.join()],
      ["updatePanelIDs", "", panels.join()],
      ["childUpdatePanelIDs", "", discarded.join()],
      ["panelsToRefreshIDs", "", refreshed.map((id) => `${id},${this.#clientIDOf(id)}`).join()],
      ["asyncPostBackTimeout", "", String(this.#manager?.control.asyncPostBackTimeout ?? 0)],
      ["formAction", "", formAction(this.#serving.request.url)],
      ["pageTitle", "", this.#page.title],
    );
    for (const [key, script] of this.#serving.scripts) {
      const source = key === LIBRARY_KEY || key === START_KEY ? "" : script();
      if (source) entries.push(["scriptStartupBlock", "ScriptContentNoTags", source]);
    }
    return entries;
  }
}
