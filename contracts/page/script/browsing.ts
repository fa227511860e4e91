// Handlers that do what an ordinary link or the browser's own buttons do.
import type { AnyNode } from "acorn";
import type { Element } from "domhandler";
import { isBoolean, nameOf, stringIn } from "./expressions.js";
import { clickHandlersOf } from "./handlers.js";
import { assignmentsTo, callsTo } from "./parse.js";

const WINDOW = /^(?:(?:window|document|self|top|parent)\.)*/;
const BROWSER_FUNCTIONS = new Set(["print", "close", "open", "history.back", "history.go"]);
const ADDRESS_PROPERTIES = ["location", "location.href"];
const ADDRESS_FUNCTIONS = ["location.assign", "location.replace", "open"];

export function onlyBrowses(element: Element): boolean {
  const [first, ...rest] = clickHandlersOf(element)[0]?.statements ?? [];
  const returnsFalse = (node: AnyNode): boolean => node.type === "ReturnStatement" && isBoolean(node.argument, false);
  return first?.type === "ExpressionStatement" && browses(first.expression) && rest.every(returnsFalse);
}

function browses(expression: AnyNode): boolean {
  const nameInWindow = (node: AnyNode): string => nameOf(node).replace(WINDOW, "");
  if (expression.type === "CallExpression") return BROWSER_FUNCTIONS.has(nameInWindow(expression.callee));
  return expression.type === "AssignmentExpression" && ADDRESS_PROPERTIES.includes(nameInWindow(expression.left));
}

/** The address that a click's script goes to, if it is written out whole. */
export function addressOpenedBy(element: Element): string | undefined {
  const addresses = clickHandlersOf(element).flatMap((script) => [
    ...ADDRESS_PROPERTIES.flatMap((name) => assignmentsTo(script, name)).map(({ value }) => value),
    ...ADDRESS_FUNCTIONS.flatMap((name) => callsTo(script, name)).map(({ args }) => args[0]),
  ]);
  return addresses.map(stringIn).find(Boolean);
}
