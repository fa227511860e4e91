import { isInside } from "./dom.js";
import type { Action, Field, FieldValue, Item, Line, View } from "./model.js";
import { type Screen, valueOf } from "./screen.js";
import { ticksOf } from "../script/timers.js";

export type { Line, View };

/** The view of the whole screen, or of the element whose id is `region`. */
export function viewOf(screen: Screen, region = ""): View {
  if (screen.entered.size > 0 || screen.timers.size > 0) return buildView(screen, region);
  const { views } = screen.document;
  let view = views.get(region);
  if (!view) views.set(region, (view = buildView(screen, region)));
  return view;
}

const isTimer = (item: Item): boolean => item.kind === "action" && item.role === "timer";

function itemsOn({ document, timers }: Screen): readonly Item[] {
  if (timers.size === 0) return document.items;
  const ticks = ticksOf(new Map([...document.timers, ...timers]), document.watchedElement);
  return [...document.items.filter((item) => !isTimer(item)), ...ticks];
}

function buildView(screen: Screen, region: string): View {
  const all = itemsOn(screen);
  const container = screen.document.elementsById.get(region);
  const items = region === "" ? all : all.filter((item) => container && isInside(item.node, container));
  const lines = items
    .filter((item) => !isTimer(item))
    .map((item) => ({ kind: item.kind, text: textOf(screen, item), node: item.node }));
  return {
    lines,
    signature: lines.map((line) => line.text).join("\n"),
    actions: items.filter((item): item is Action => item.kind === "action" && !item.disabled),
    fields: items.filter((item): item is Field => item.kind === "field"),
  };
}

function textOf(screen: Screen, item: Item): string {
  switch (item.kind) {
    case "action":
      return `${item.role} "${item.label}"${item.disabled ? " (disabled)" : ""}`;
    case "field":
      return (
        describeField(item, valueOf(screen, item)) +
        (item.disabled ? " (disabled)" : item.readOnly ? " (read-only)" : "")
      );
    case "text":
    case "look":
      return item.text;
    default:
      return `${item.kind} ${item.text}`;
  }
}

export function describeField(field: Field, value: FieldValue): string {
  // Passwords and files come back empty, and a password is never to be shown in a report.
  if (field.role === "password box" || field.role === "file input") return field.role;
  if (typeof value === "string") return `${field.role} ${JSON.stringify(value)}`;
  if (typeof value === "boolean") return `check box ${value ? "ticked" : "not ticked"}`;
  const chosen = new Set(value);
  return `${field.role}: ${field.choices.map(({ label }, index) => (chosen.has(index) ? `[${label}]` : label)).join(", ")}`;
}
