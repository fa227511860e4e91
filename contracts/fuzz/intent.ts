// Guesses what an action is for, from the words that authors give to labels, ids and commands.
import type { Action } from "../client/model.js";

/** "stores" changes records for certain; "submits" may; the others only move between modes. */
export type Intent = "signs out" | "stores" | "submits" | "edits" | "cancels" | "navigates";

const SIGN_OUT = /\b(?:(?:log|sign) ?(?:out|off)|abmelden|déconnexion|cerrar sesión)\b/;
const STORES = /\b(?:save|update|delete|del|remove|insert|erase|destroy|purge|speichern|löschen|enregistrer|supprimer|guardar|eliminar|borrar)\b/;
const SUBMITS = new RegExp(
  "\\b(?:add|create|submit|send|post|publish|upload|import|pay|buy|purchase|place|checkout|check out|confirm|approve|reject|archive|reset|register|" +
    "subscribe|unsubscribe|vote|transfer|refund|assign|move|rename|merge|restore|revoke|activate|deactivate|disable|enable|finish|commit|book|ship|" +
    "cancel (?:order|booking|subscription|account)|order now|mark|duplicate|clear all|empty)\\b|^order$",
);
const EDITS = /^(?:edit|modify|change|new)\b/;
const CANCELS = /^cancel$/;
/** ASP.NET's own commands for moving about, whatever a column or row is called. */
const MOVES = /^(?:Sort|Page|Select)\$/;

function words(text: string): string {
  return text.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[\W_\d]*[_$][\W_\d]*|\d+/g, " ").trim().toLowerCase();
}

const known = new WeakMap<Action, Intent>();

export function intentOf(action: Action): Intent {
  let intent = known.get(action);
  if (!intent) known.set(action, (intent = guess(action)));
  return intent;
}

function guess({ label, name, postBack, node }: Action): Intent {
  if (MOVES.test(postBack?.argument ?? "")) return "navigates";
  const clues = [label.toLowerCase(), words(name.slice(name.lastIndexOf("$") + 1)), words(postBack?.argument ?? "")];
  const says = (pattern: RegExp): boolean => clues.some((clue) => pattern.test(clue));
  if (says(SIGN_OUT) || /LoginStatus/i.test(name)) return "signs out";
  if (CANCELS.test(clues[0] ?? "")) return "cancels";
  if (says(STORES)) return "stores";
  if (says(SUBMITS) || /\bconfirm\s*\(/.test(node.attribs.onclick ?? "")) return "submits";
  return says(EDITS) ? "edits" : says(CANCELS) ? "cancels" : "navigates";
}

export function isWrite(intent: Intent | undefined): boolean {
  return intent === "stores" || intent === "submits";
}
