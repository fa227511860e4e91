import type { Element } from "domhandler";
import type { Action } from "../dom/model.js";

/** What script has said of a Timer. */
export interface Timer {
  /** Its event target. */
  readonly name: string;
  readonly isRunning: boolean;
}

/** By the id of the element. */
export type Timers = ReadonlyMap<string, Timer>;

/** The timers that the scripts create. */
export function readTimers(scripts: readonly string[]): Timers {
  const timers = new Map<string, Timer>();
  for (const call of scripts.flatMap((script) => script.split("$create(Sys.UI._Timer,").slice(1))) {
    const settings = call.slice(0, call.indexOf("}"));
    const [name, id] = [/"uniqueID":"([^"]+)"/.exec(settings)?.[1], /\$get\("([^"]+)"\)/.exec(call)?.[1]];
    if (name && id) timers.set(id, { name, isRunning: !settings.includes('"enabled":false') });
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
