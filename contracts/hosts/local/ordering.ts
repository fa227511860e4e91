import { Control } from "../../../controls/core/control.js";
import type { Page } from "../../../controls/core/page.js";
import { copyOf } from "./properties.js";
import type { Deviation, Setup } from "../setup.js";

type SetupPhase = "before joining" | "init" | "load" | "preRender";
const MOMENTS: readonly SetupPhase[] = ["before joining", "init", "load", "preRender"];

/** What each deviation has the page do, and when. */
const PLANS: readonly { deviation: Deviation; act: "touch" | "rebuild" | "set" | "bind"; at: SetupPhase }[] = [
  { deviation: "children-in-init", act: "touch", at: "init" },
  { deviation: "children-in-load", act: "touch", at: "load" },
  { deviation: "children-in-pre-render", act: "touch", at: "preRender" },
  { deviation: "children-rebuilt", act: "rebuild", at: "init" },
  { deviation: "properties-in-init", act: "set", at: "init" },
  { deviation: "properties-in-load", act: "set", at: "load" },
  { deviation: "bound-in-init", act: "bind", at: "init" },
  { deviation: "bound-in-load", act: "bind", at: "load" },
  { deviation: "bound-twice", act: "bind", at: "load" },
  { deviation: "bound-twice", act: "bind", at: "preRender" },
];

/**
 * Does to the control what a page's author would, at the moments that the setup's order asks for. Within one moment
 * the control joins, has its children touched, has its properties set and is bound, in that order. Nothing but
 * declared properties comes before joining, unless the order says so.
 */
export function arrange(page: Page, slot: Control, control: Control, setup: Setup, note: (what: string) => void): void {
  const order = setup.order ?? [];
  if (order.includes("children-before-joining")) touchChildren(control, note);
  if (!order.includes("properties-in-init") && !order.includes("properties-in-load")) setProperties(control, setup);
  if (!order.some((deviation) => deviation.startsWith("joins-"))) slot.controls.add(control);
  if (order.length === 0) return;
  const arrangement = { page, slot, control, setup, order, note };
  for (const moment of ["init", "load", "preRender"] as const) page.on(moment, () => actAt(moment, arrangement));
}

interface Arrangement {
  readonly page: Page;
  readonly slot: Control;
  readonly control: Control;
  readonly setup: Setup;
  readonly order: readonly Deviation[];
  readonly note: (what: string) => void;
}

function actAt(moment: SetupPhase, { page, slot, control, setup, order, note }: Arrangement): void {
  const joining = joiningMoment(order, page);
  // What was meant for a moment before the control joined is done as soon as it has.
  const due = PLANS.filter(
    ({ deviation, at }) =>
      order.includes(deviation) && MOMENTS.indexOf(moment) === Math.max(MOMENTS.indexOf(at), MOMENTS.indexOf(joining)),
  ).map(({ act }) => act);
  if (joining === moment) {
    note("(the page adds the control)");
    slot.controls.add(control);
  }
  if (due.includes("touch")) touchChildren(control, note);
  if (due.includes("rebuild") && (moment === "init" || !page.isPostBack)) buildAndDiscard(control, note);
  if (page.isPostBack) return;
  if (due.includes("set")) {
    note("(the page sets properties)");
    setProperties(control, setup);
  }
  if (due.includes("bind")) control.dataBind();
}

function joiningMoment(order: readonly Deviation[], page: Page): SetupPhase {
  if (order.includes("joins-in-init")) return "init";
  if (order.includes("joins-in-load")) return "load";
  if (!order.includes("joins-in-pre-render")) return "before joining";
  return page.isPostBack ? "load" : "preRender";
}

function setProperties(control: Control, { properties }: Setup): void {
  for (const name in properties) (control as unknown as Record<string, unknown>)[name] = copyOf(properties[name]);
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
