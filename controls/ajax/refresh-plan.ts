import type { Control } from "../core/control.js";
import { type ControlNode, describeControl, node } from "../core/control-node.js";
import type { RequestContext } from "../core/request-context.js";
import { findNearestControl } from "../data/lookup.js";
import { AsyncPostBackTrigger, type PostBackTrigger } from "./triggers.js";
import { outcome, UpdatePanel } from "./update-panel.js";

/** A panel's element in the browser: its unique id, that of the panel around it or "", and whether it was emptied. */
export type Slot = readonly [id: string, outer: string, emptied?: true];

export interface RefreshPlan {
  /** The visible panels by unique id, outer ones first. */
  readonly panels: ReadonlyMap<string, UpdatePanel>;
  /** The elements that the browser has once it has the response. */
  readonly slots: readonly Slot[];
  /** The outermost elements whose content the reply replaces. */
  readonly refreshed: readonly string[];
  /** The elements that the browser had inside those. */
  readonly discarded: readonly string[];
}

/** Adds the visible panels under a node in page order, each with the unique id of the panel around it. */
function findPanels(from: ControlNode, outer: string, panels: Map<string, UpdatePanel>, slots: Slot[]): void {
  const { control, children } = from;
  const isPanel = control instanceof UpdatePanel;
  if ((!isPanel && !children) || !control.visible) return;
  const inner = isPanel ? control.uniqueID : outer;
  if (isPanel) {
    panels.set(inner, control);
    slots.push([inner, outer]);
  }
  if (children) for (const child of children) findPanels(child, inner, panels, slots);
}

export function controlOf(panel: UpdatePanel, trigger: AsyncPostBackTrigger | PostBackTrigger): Control {
  const control = findNearestControl(panel, trigger.controlID);
  if (control) return control;
  throw new RangeError(
    `A trigger of ${describeControl(panel)} names the control "${trigger.controlID}", but no naming container around the panel has one.`,
  );
}

/**
 * Decides what a response holds. `before` is what the browser has, and `posted` is the manager's field: `panel|source`.
 */
export function planRefresh(
  page: Control,
  serving: RequestContext,
  before: readonly Slot[] | undefined,
  posted: string,
): RefreshPlan {
  const panels = new Map<string, UpdatePanel>();
  const visible: Slot[] = [];
  findPanels(page[node], "", panels, visible);
  if (!serving.request.isPartial) return { panels, slots: visible, refreshed: [], discarded: [] };

  const had = before ?? visible;
  const [named = "", source = ""] = posted.split("|");
  const origin = originOf(had, panels, [...serving.postBackPath, named]);
  const slots: Slot[] = [];
  const refreshed = new Set<string>();
  const discarded = new Set<string>();
  for (const [id, outer, emptied] of had) {
    if (refreshed.has(outer) || discarded.has(outer)) {
      discarded.add(id);
      continue;
    }
    // A panel that has gone is emptied, so that the visitor is not left with controls that no longer answer.
    const panel = panels.get(id);
    if (panel ? emptied || needsRefresh(panel, id === origin, source, serving) : !emptied) refreshed.add(id);
    slots.push(panel ? [id, outer] : [id, outer, true]);
  }
  const replaced = new Set(refreshed);
  for (const slot of visible) {
    if (!replaced.has(slot[1])) continue;
    replaced.add(slot[0]);
    slots.push(slot);
  }
  return { panels, slots, refreshed: [...refreshed], discarded: [...discarded] };
}

/**
 * The nearest panel that held the cause of the postback and is still there. It goes by name, since both may have been
 * rebuilt.
 */
function originOf(
  had: readonly Slot[],
  panels: ReadonlyMap<string, UpdatePanel>,
  candidates: readonly string[],
): string | undefined {
  const outerOf = new Map(had.map(([id, outer]) => [id, outer]));
  let id = candidates.find((candidate) => outerOf.has(candidate));
  while (id && !panels.has(id)) id = outerOf.get(id);
  return id;
}

function needsRefresh(panel: UpdatePanel, isOrigin: boolean, source: string, serving: RequestContext): boolean {
  if (panel.updateMode === "always" || panel[outcome].updateRequested || (isOrigin && panel.childrenAsTriggers))
    return true;
  return panel.triggers.some((trigger) => {
    if (!(trigger instanceof AsyncPostBackTrigger)) return false;
    const { uniqueID } = controlOf(panel, trigger);
    const wanted = trigger.eventName.toLowerCase();
    if (wanted !== "")
      return serving.raisedEvents.some(
        (raised) => raised.uniqueID === uniqueID && raised.event.toLowerCase() === wanted,
      );
    return serving.postBackPath.includes(uniqueID) || `${source}$`.startsWith(`${uniqueID}$`);
  });
}
