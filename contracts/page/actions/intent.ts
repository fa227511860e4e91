// What an action is for, as far as that can be told before it is taken: by the framework's command names, then by the
// words that authors give to labels, ids, images and commands.
import { isTag } from "domhandler";
import { elementsUnder } from "../dom/dom.js";
import type { Action, Field } from "../dom/model.js";
import { clickHandlersOf } from "../script/handlers.js";
import { readPostBack } from "../script/script-calls.js";
import { ACTION_WORDS, BOX_WORDS } from "../words.js";

/** "stores" changes records for certain; "submits" may; the others only move between modes. */
export type Intent = "signs out" | "stores" | "submits" | "edits" | "cancels" | "navigates";

/** ASP.NET's data controls post these, as in "Edit$0", in whatever language their labels are. */
const COMMANDS: ReadonlyMap<string, Intent> = new Map([
  ["Sort", "navigates"],
  ["Page", "navigates"],
  ["Select", "navigates"],
  ["Edit", "edits"],
  ["New", "edits"],
  ["Cancel", "cancels"],
  ["Update", "stores"],
  ["Insert", "stores"],
  ["Delete", "stores"],
]);
const CANCEL_ARGUMENT = /^Cancel\$-?\d+/;

function commandNameOf({ postBack }: Action | Field): string {
  const name = /^(\w+)\$/.exec(postBack?.argument ?? "")?.[1] ?? "";
  return COMMANDS.has(name) ? name : "";
}

/** A data control's Update and Insert validate, so they post as themselves. Its Cancel comes right after them. */
function standsBeforeCancel({ node }: Action): boolean {
  let next = node.next;
  while (next && !isTag(next)) next = next.next;
  const handlers = next ? clickHandlersOf(next) : [];
  return handlers.some((handler) => CANCEL_ARGUMENT.test(readPostBack(handler)?.argument ?? ""));
}

export function wordsOf(text: string): string {
  const spaced = text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/\P{L}*[_$]\P{L}*|\d+|-/gu, " ")
    .trim()
    .toLowerCase();
  return spaced.replace(/^(?:i?btn|imgbtn|lbtn|lnkbtn|lnk|cmd|img|chk)\s*/, "");
}

function cluesOf({ label, name, postBack, node }: Action | Field): string[] {
  const image = node.attribs.src ?? elementsUnder(node).find((inner) => inner.name === "img")?.attribs.src ?? "";
  // An icon from a font is known only by its class.
  const icons = label === "" ? [node, ...elementsUnder(node)].map(({ attribs }) => attribs.class ?? "") : [];
  const named = [
    name.slice(name.lastIndexOf("$") + 1),
    postBack?.argument ?? "",
    /([^/]*)\.\w+(?:\?|$)/.exec(image)?.[1] ?? "",
    ...icons,
  ];
  return [label.toLowerCase(), ...named.map(wordsOf)];
}

const says = (item: Action | Field, pattern: RegExp): boolean => cluesOf(item).some((clue) => pattern.test(clue));

/** It is kept on the item, and so lives as long as the run's cache keeps the page. */
const GUESSED = Symbol("intent");

/** "navigates" is also the answer where nothing is known. `run.intents` adds what was declared and what was seen. */
export function intentOf(item: (Action | Field) & { [GUESSED]?: Intent }): Intent {
  return (item[GUESSED] ??= item.kind === "action" ? guess(item) : guessForField(item));
}

function guess(action: Action): Intent {
  if (action.attaches) return "submits";
  const command = commandNameOf(action);
  // A column may be called anything.
  if (command === "Sort" || command === "Page" || action.role === "timer") return "navigates";
  const clues = cluesOf(action);
  const has = (pattern: RegExp): boolean => clues.some((clue) => pattern.test(clue));
  if (has(ACTION_WORDS.signsOut) || /LoginStatus/i.test(action.name)) return "signs out";
  if ((command === "Cancel" || ACTION_WORDS.cancels.test(action.label)) && !action.asks) return "cancels";
  // Authors borrow Select for their own writes, so words still guard it.
  if (COMMANDS.get(command) === "stores" || has(ACTION_WORDS.deletes) || has(ACTION_WORDS.saves)) return "stores";
  if (command === "" && standsBeforeCancel(action)) return "stores";
  if (action.asks) return "submits";
  if (command !== "") return COMMANDS.get(command) as Intent;
  if (has(ACTION_WORDS.submits)) return "submits";
  return has(ACTION_WORDS.edits) ? "edits" : has(ACTION_WORDS.cancels) ? "cancels" : "navigates";
}

function guessForField(field: Field): Intent {
  if (!field.postBack) return "navigates";
  const offers = (pattern: RegExp): boolean => field.choices.some(({ label }) => pattern.test(label));
  if (offers(ACTION_WORDS.signsOut)) return "signs out";
  if (field.asks || offers(ACTION_WORDS.deletes)) return "submits";
  // A box that posts by itself may set a record's status, unless it only filters by one.
  const setsStatus =
    field.role === "check box" &&
    !says(field, BOX_WORDS.filters) &&
    [BOX_WORDS.setsStatus, ACTION_WORDS.deletes, ACTION_WORDS.saves].some((pattern) => says(field, pattern));
  return setsStatus ? "submits" : "navigates";
}

export function isWrite(intent: Intent | undefined): boolean {
  return intent === "stores" || intent === "submits";
}

export function deletes(item: Action | Field): boolean {
  return commandNameOf(item) === "Delete" || says(item, ACTION_WORDS.deletes);
}

export function startsNewRecord(item: Action | Field): boolean {
  return commandNameOf(item) === "New" || ACTION_WORDS.startsNew.test(item.label);
}

/** Whether the framework itself says what the action does. */
export function isFrameworkCommand(item: Action | Field): boolean {
  return commandNameOf(item) !== "" || item.role === "timer";
}

/** Whether the action says that it only changes what is shown, be it only by its id or its image's name. */
export function saysItOnlyLooks(item: Action | Field): boolean {
  return isLabelledAsLooking(item) || says(item, ACTION_WORDS.looks);
}

/** A page's number or an arrow says so in any language. */
export function isLabelledAsLooking(item: Action | Field): boolean {
  const label = item.label.toLowerCase();
  return isFrameworkCommand(item) || /^[\d\s<>«»‹›←→|.…]+$/.test(label) || ACTION_WORDS.looks.test(label);
}
