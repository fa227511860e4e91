// Tells what an action is for, from its command name, its postback argument or its label.
import { closest } from "../dom/dom.js";
import type { Action } from "../dom/model.js";
import { AROUND_SORT_FIELD, COMMAND_WORDS, PAGER_WORDS } from "../words.js";

export type Verb = "select" | "edit" | "update" | "cancel" | "delete" | "new" | "insert" | "sort" | "page" | "other";

/** What a host can tell of a control that rendered part of the page. */
export interface Renderer {
  readonly uniqueID: string;
  readonly isNamingContainer: boolean;
  readonly text?: string;
  readonly commandName?: string;
  readonly commandArgument?: string;
  readonly children: readonly Renderer[];
}

export interface Command {
  readonly action: Action;
  readonly verb: Verb;
  readonly argument: string;
  /** Whether the control itself names the command, so that the verb is more than a guess from a label. */
  readonly isNamed: boolean;
}

const VERBS = Object.keys(COMMAND_WORDS) as (keyof typeof COMMAND_WORDS)[];

const verbNamed = (name: string): Verb | undefined => VERBS.find((verb) => COMMAND_WORDS[verb].test(name));

/** `control` is the one that the action posts to, if it is known. `fields` are the records'. */
export function commandOf(action: Action, control: Renderer | undefined, fields: readonly string[]): Command {
  const { commandName = "", commandArgument = "" } = control ?? {};
  const [, postedName = "", postedArgument = ""] =
    /^([a-z]*)[$:|_ ]?(.*)$/is.exec(action.postBack?.argument ?? "") ?? [];
  const [name, argument] = commandName === "" ? [postedName, postedArgument] : [commandName, commandArgument];
  const named = verbNamed(name);
  return { action, argument, verb: named ?? guess(action, fields), isNamed: named !== undefined };
}

function guess(action: Action, fields: readonly string[]): Verb {
  const isHeading = closest(action.node, ({ name }) => name === "th" || name === "thead") !== undefined;
  const labelled = verbNamed(action.label);
  if (labelled && labelled !== "page") return labelled;
  if (PAGER_WORDS.any.test(action.label)) return "page";
  return isHeading || fieldNamedBy(action.label, fields) !== undefined ? "sort" : "other";
}

/** The field that a heading such as "Unit price ▲" or "Sort by name" stands for. */
export function fieldNamedBy(text: string, fields: readonly string[]): string | undefined {
  const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = letters(text.replace(AROUND_SORT_FIELD, ""));
  return fields.find((field) => letters(field) === wanted);
}

export const isNext = ({ action, argument }: Command): boolean =>
  PAGER_WORDS.next.test(action.label) || /^next$/i.test(argument);

/** To the previous page, or to the first. */
export const isBack = ({ action, argument }: Command): boolean =>
  PAGER_WORDS.back.test(action.label) || /^(?:prev|first)$/i.test(argument);

export const isLast = ({ action, argument }: Command): boolean =>
  PAGER_WORDS.last.test(action.label) || /^last$/i.test(argument);

export const isEllipsis = ({ action }: Command): boolean => /^(?:\.\.\.|…)$/.test(action.label);

export function pageNumberOf(link: Command): number | undefined {
  const digits =
    PAGER_WORDS.number.exec(link.action.label)?.[1] ?? (link.isNamed && isEllipsis(link) ? link.argument : "");
  return /^\d+$/.test(digits) ? Number(digits) : undefined;
}
