import { Control } from "../../../controls/core/control.js";
import type { Page } from "../../../controls/core/page.js";
import { copyOf } from "./properties.js";
import type { Deviation, Setup } from "../setup.js";

type SetupPhase = "before joining" | "init" | "load" | "preRender";
const MOMENTS: readonly SetupPhase[] = ["before joining", "init", "load", "preRender"];

/**
 * Does to the control what a page's author would, at the moments that the setup's order asks for. Within one moment
 * the control joins, has its children touched, has its properties set and is bound, in that order. Nothing but
 * declared properties comes before joining, unless the order says so.
 */
export function arrange(page: Page, slot: Control, control: Control, setup: Setup, note: (what: string) => void): void {
  const setProperties = (): void => {
    for (const [name, value] of Object.entries(setup.properties ?? {}))
      Object.assign(control, { [name]: copyOf(value) });
  };
  const order = setup.order ?? [];
  if (order.length === 0) {
    setProperties();
    return slot.controls.add(control);
  }
  const has = (deviation: Deviation): boolean => order.includes(deviation);
  const joining = (): SetupPhase =>
    has("joins-in-init")
      ? "init"
      : has("joins-in-load")
        ? "load"
        : !has("joins-in-pre-render")
          ? "before joining"
          : page.isPostBack
            ? "load"
            : "preRender";
  const setsLate = has("properties-in-init") || has("properties-in-load");

  if (has("children-before-joining")) touchChildren(control, note);
  if (!setsLate) setProperties();
  if (!order.some((deviation) => deviation.startsWith("joins-"))) slot.controls.add(control);

  for (const moment of ["init", "load", "preRender"] as const) {
    page.on(moment, () => {
      // What was meant for a moment before the control joined is done as soon as it has.
      const isDue = (deviation: Deviation, wanted: SetupPhase): boolean =>
        has(deviation) && MOMENTS.indexOf(moment) === Math.max(MOMENTS.indexOf(wanted), MOMENTS.indexOf(joining()));
      if (joining() === moment) {
        note("(the page adds the control)");
        slot.controls.add(control);
      }
      if (
        isDue("children-in-init", "init") ||
        isDue("children-in-load", "load") ||
        isDue("children-in-pre-render", "preRender")
      )
        touchChildren(control, note);
      if (isDue("children-rebuilt", "init") && (moment === "init" || !page.isPostBack)) buildAndDiscard(control, note);
      if (page.isPostBack) return;
      if (isDue("properties-in-init", "init") || isDue("properties-in-load", "load")) {
        note("(the page sets properties)");
        setProperties();
      }
      const bindsNow =
        isDue("bound-in-init", "init") ||
        isDue("bound-in-load", "load") ||
        isDue("bound-twice", "load") ||
        isDue("bound-twice", "preRender");
      if (bindsNow) control.dataBind();
    });
  }
}

function touchChildren(control: Control, note: (what: string) => void): void {
  note("(the page touches the children)");
  control.ensureChildControls();
}

/**
 * Children that already exist may hold declared values, and discarding those would not be a legal order. Neither would
 * discarding loaded state.
 */
function buildAndDiscard(control: Control, note: (what: string) => void): void {
  if (control.childControlsCreated || !buildsChildren(control)) return;
  note("(the page has the children built, and discards them)");
  control.ensureChildControls();
  control.childControlsCreated = false;
}

export function buildsChildren(control: Control): boolean {
  return control["createChildControls"] !== Control.prototype["createChildControls"];
}
