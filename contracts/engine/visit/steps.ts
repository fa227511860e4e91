import type { Action, Field, FieldValue } from "../../page/dom/model.js";
import { REDACTED } from "../../page/wire/secrets.js";
import type { View } from "../../page/dom/view.js";
import type { DataChange } from "../../hosts/data/store.js";

/**
 * Something on a page, as a visitor would point it out: the nth of those with this role and label. The name only breaks
 * ties.
 */
export interface Target {
  readonly role: string;
  readonly label: string;
  readonly nth: number;
  readonly name?: string;
}

/** `full` makes a postback full where the page would make it partial. */
export type ClickStep = {
  readonly do: "click";
  readonly on: Target;
  readonly full?: true;
  /** Sends the form even if the browser's validators would stop it, as a visitor without script can. */
  readonly skipsValidation?: true;
};
export type EnterStep = { readonly do: "enter"; readonly on: Target; readonly value: FieldValue; readonly full?: true };

/** What any other control in the same UpdatePanel can cause. Only a browser takes it. */
export type PanelStep = { readonly do: "update-panel"; readonly full?: true };

export type Step =
  | ClickStep
  | EnterStep
  | { readonly do: "idle"; readonly times?: number }
  | PanelStep
  | { readonly do: "back" | "refresh" | "new-tab" | "new-visitor" | "expire-session" }
  | { readonly do: "switch-tab"; readonly tab: number }
  | { readonly do: "change-data"; readonly change: DataChange };

export const IDLE: Step = { do: "idle" };
export const NEW_TAB: Step = { do: "new-tab" };
export const NEW_VISITOR: Step = { do: "new-visitor" };
export const FIRST_TAB: Step = { do: "switch-tab", tab: 0 };

export const OFF_PAGE_KINDS = [
  "back",
  "refresh",
  "new-tab",
  "switch-tab",
  "new-visitor",
  "expire-session",
  "change-data",
] as const;
export const STEP_KINDS = ["click", "type", "clear", "choose", "tick", "idle", ...OFF_PAGE_KINDS] as const;

export type StepKind = (typeof STEP_KINDS)[number];

export function kindOf(step: Step): StepKind {
  if (step.do !== "enter") return step.do === "update-panel" ? "idle" : step.do;
  if (typeof step.value === "string") return step.value === "" ? "clear" : "type";
  return typeof step.value === "boolean" ? "tick" : "choose";
}

/** Whether one visitor could take the step on the page itself, in one tab, with nothing changing behind it. */
export function staysOnPage(step: Step): boolean {
  return step.do === "click" || step.do === "enter" || step.do === "idle" || step.do === "update-panel";
}

/** A click on an action, or with a value an entry in a field. */
export interface Move {
  readonly item: Action | Field;
  readonly value?: FieldValue | undefined;
}

export function stepFor({ view }: { readonly view: View }, { item, value }: Move): Step {
  const on = targetOf(view, item);
  return value === undefined ? { do: "click", on } : { do: "enter", on, value };
}

function peersOf(view: View, role: string, label: string): (Action | Field)[] {
  const items: readonly (Action | Field)[] =
    role === "link" || role === "button" || role === "timer" ? view.actions : view.fields;
  // A saved case has no secrets in it, so a label that held one is matched by its start.
  const secretAt = label.indexOf(REDACTED);
  return items.filter(
    (item) =>
      item.role === role && (secretAt < 0 ? item.label === label : item.label.startsWith(label.slice(0, secretAt))),
  );
}

export function targetOf(view: View, item: Action | Field): Target {
  return {
    role: item.role,
    label: item.label,
    nth: peersOf(view, item.role, item.label).indexOf(item),
    name: item.name,
  };
}

export function resolveTarget(view: View, { role, label, nth, name }: Target): Action | Field | undefined {
  const peers = peersOf(view, role, label);
  const named = peers[nth]?.name === name ? [] : peers.filter((item) => item.name === name);
  return named.length === 1 ? named[0] : peers[nth];
}

const CHANGE_WORDS: Readonly<Record<DataChange, string>> = {
  "remove-first": "the first record is deleted",
  "remove-last": "the last record is deleted",
  "add-first": "a record is added before the first",
  "keep-one": "all records but the first are deleted",
};

/** `item` is what the step's target turned out to be. */
export function describeStep(step: Step, item?: Action | Field): string {
  switch (step.do) {
    case "click":
      if (item?.kind === "action" && item.attaches) return `attach a small file to file input (${item.name})`;
      return [
        `${step.on.role === "timer" ? "wait for" : "click"} ${describeTarget(step.on, item)}`,
        ...(step.full ? ["as a full postback"] : []),
        ...(step.skipsValidation ? ["without the browser's validation"] : []),
      ].join(", ");
    case "enter":
      return `${describeEntry(step, item)}${step.full ? ", as a full postback" : ""}`;
    case "idle":
      return `post back, changing nothing${step.times ? `, ${step.times} times` : ""}`;
    case "update-panel":
      return `let another control in the panel post back${step.full ? ", as a full postback" : ""}`;
    case "back":
      return "go back";
    case "refresh":
      return "refresh, sending the last request again";
    case "new-tab":
      return "open the page in a new tab";
    case "new-visitor":
      return "open the page as another visitor";
    case "switch-tab":
      return step.tab === 0 ? "return to the first tab" : `return to tab ${step.tab + 1}`;
    case "expire-session":
      return "let the session expire";
    case "change-data":
      return `behind the page, ${CHANGE_WORDS[step.change]}`;
  }
}

function describeTarget(on: Target, item: Action | Field | undefined): string {
  const argument = item?.kind === "action" && item.postBack?.argument ? `, ${item.postBack.argument}` : "";
  const name = item?.name ?? on.name;
  return [on.role, on.label && `"${on.label}"`, name && `(${name}${argument})`].filter(Boolean).join(" ");
}

function describeEntry({ on, value }: EnterStep, item: Action | Field | undefined): string {
  const target = describeTarget(on, item);
  if (typeof value === "boolean") return `${value ? "tick" : "untick"} ${target}`;
  if (typeof value === "string") return value === "" ? `clear ${target}` : `type ${JSON.stringify(value)} in ${target}`;
  const labels = value.map(
    (index) => `"${(item?.kind === "field" && item.choices[index]?.label) || `option ${index + 1}`}"`,
  );
  return `choose ${labels.join(" and ") || "nothing"} in ${target}`;
}
