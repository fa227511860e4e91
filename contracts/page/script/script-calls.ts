// What a handler does to a postback: whether it makes one, validates first, asks first, or cancels the click.
import type { AnyNode } from "acorn";
import type { PostBack } from "../dom/model.js";
import { SCRIPT_WORDS } from "../words.js";
import { isBoolean, nameOf, writtenValue } from "./expressions.js";
import type { PageScripts } from "./page-scripts.js";
import { callsTo, parseScript, returnedBy, type Script } from "./parse.js";

export interface ScriptedPostBack extends PostBack {
  /** False when the script only prepares the form, and leaves a submit button to send it. */
  readonly submits: boolean;
}

type PostBackOptions = Readonly<
  Record<"target" | "argument" | "validates" | "group" | "url" | "tracksFocus" | "submits", AnyNode | undefined>
>;

/** .NET Framework and Mono take the same options for a postback, each in its own order. */
function postBackOptionsIn(script: Script): PostBackOptions | undefined {
  const [microsoft] = callsTo(script, "WebForm_PostBackOptions");
  if (microsoft) {
    const [target, argument, validates, group, url, tracksFocus, submits] = microsoft.args;
    return { target, argument, validates, group, url, tracksFocus, submits };
  }
  const [mono] = callsTo(script, "WebForm_DoPostback");
  if (!mono) return undefined;
  const [target, argument, url, , validates, tracksFocus, submits, group] = mono.args;
  return { target, argument, validates, group, url, tracksFocus, submits };
}

/** The postback that a handler or a `javascript:` URL makes, if its target and argument are written out. */
export function readPostBack(script: Script): ScriptedPostBack | undefined {
  if (script.calls.length === 0) return undefined;
  const [plain] = callsTo(script, "__doPostBack");
  const options = postBackOptionsIn(script);
  const [givenTarget, givenArgument] = plain?.args ?? [options?.target, options?.argument];
  const target = writtenValue(givenTarget);
  const argument = givenArgument ? writtenValue(givenArgument) : "";
  if (target === undefined || argument === undefined) return undefined;
  const url = writtenValue(options?.url);
  return {
    target,
    argument,
    submits: plain !== undefined || isBoolean(options?.submits, true),
    ...(url && { url }),
    ...(isBoolean(options?.tracksFocus, true) && { tracksFocus: true }),
  };
}

/** Whether a handler runs the validators of this group. */
export function validatesGroup(script: Script, group: string): boolean {
  const options = postBackOptionsIn(script);
  if (isBoolean(options?.validates, true) && writtenValue(options?.group) === group) return true;
  // HTML buttons, and authors' own handlers, call this directly. Without an argument it validates every group.
  return callsTo(script, "Page_ClientValidate").some(({ args: [given] }) => !given || writtenValue(given) === group);
}

/** Whether a handler cancels the click whatever was entered, and whatever the visitor answers to a question. */
export function cancelsClick({ statements }: Script, page: PageScripts): boolean {
  if (statements.at(-1)?.type !== "ReturnStatement") return false;
  const isFalse = (node: AnyNode | undefined): boolean => isBoolean(node, false);
  const callsFalseFunction = (node: AnyNode | undefined): boolean =>
    node?.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    page.returnedByFunction(node.callee.name)?.every(isFalse) === true;
  return returnedBy(statements).every((node) => isFalse(node) || callsFalseFunction(node));
}

const FRAMEWORK_GUARD = /^(?:window\.)?(?:Page_ClientValidate$|WebForm_)/;

/** Whether a function of the author's decides if the click goes through, as a form's own validation does. */
export function hasOwnGuard(handler: string | undefined): boolean {
  const conditions = parseScript(handler).nodes.flatMap((node) =>
    node.type === "IfStatement" ? node.test : node.type === "ReturnStatement" ? (node.argument ?? []) : [],
  );
  return conditions
    .flatMap(functionsDeciding)
    .some((name) => !FRAMEWORK_GUARD.test(name) && !SCRIPT_WORDS.asks.test(name));
}

/** The names of the functions on whose results a condition depends. */
function functionsDeciding(condition: AnyNode): string[] {
  switch (condition.type) {
    case "CallExpression":
      return [nameOf(condition.callee)];
    case "UnaryExpression":
      return functionsDeciding(condition.argument);
    case "ConditionalExpression":
      return functionsDeciding(condition.test);
    case "BinaryExpression":
    case "LogicalExpression":
      return [condition.left, condition.right].flatMap(functionsDeciding);
    default:
      return [];
  }
}

/** Whether a handler puts a question to the visitor. One that could not be read in full may do so too. */
export function asksFirst(handler: string | undefined): boolean {
  if (!handler?.includes("confirm")) return false;
  const script = parseScript(handler);
  return !script.isComplete || callsTo(script, "confirm").length > 0;
}
