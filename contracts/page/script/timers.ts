import type { Element } from "domhandler";
import type { Action } from "../dom/model.js";
import { componentsIn } from "./components.js";
import { propertyIn, stringIn } from "./expressions.js";
import { scriptsMentioning } from "./page-scripts.js";

/** What script has said of a Timer. */
export interface Timer {
  /** Its event target. */
  readonly name: string;
  readonly isRunning: boolean;
}

/** By the id of the element. */
export type Timers = ReadonlyMap<string, Timer>;

const TIMER = "Sys.UI._Timer";

/** The timers that the scripts create. */
export function readTimers(scripts: readonly string[]): Timers {
  const timers = new Map<string, Timer>();
  for (const { type, elementId, isEnabled, properties } of scriptsMentioning(scripts, TIMER).flatMap(componentsIn)) {
    const name = stringIn(propertyIn(properties, "uniqueID"));
    if (type === TIMER && name && elementId) timers.set(elementId, { name, isRunning: isEnabled });
  }
  return timers;
}

/** A tick of each running timer that `elementOf` finds on the page. */
export function ticksOf(timers: Timers, elementOf: (id: string) => Element | undefined): Action[] {
  return [...timers].flatMap(([id, { name, isRunning }]): Action[] => {
    const node = isRunning && elementOf(id);
    if (!node) return [];
    const postBack = { target: name, argument: "" };
    return [
      {
        kind: "action",
        role: "timer",
        node,
        label: "",
        name,
        disabled: false,
        postBack,
        submits: false,
        url: undefined,
        asks: false,
      },
    ];
  });
}
