// What the functions in a page's own script blocks return, as far as reading them can tell. No script is ever run.
import type { AnyNode, Element, ParentNode } from "domhandler";
import { scriptsUnder } from "../dom/dom.js";
import { blank, readHandler, withBlankStrings } from "./script-calls.js";

const CALL = /^([\w$]+)\s*\([^()]*\)$/;
const DECLARATION = /\bfunction\s+([\w$]+)\s*\([^()]*\)\s*\{/g;
const INNER_FUNCTION = /(?:\bfunction\b[^(){}]*\([^()]*\)|=>)\s*\{/;
const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** For each page, its code and where the body of each function starts. */
const READ = new WeakMap<AnyNode, { readonly code: string; readonly starts: ReadonlyMap<string, number> }>();

/** Whether a handler of the element that returns this expression cancels the click, whatever was entered. */
export function isAlwaysFalse(expression: string, element: Element): boolean {
  const name = CALL.exec(expression)?.[1];
  if (name === undefined) return expression === "false";
  const { code, starts } = scriptsAround(element);
  const start = starts.get(name);
  return start !== undefined && readHandler(withoutInnerFunctions(code.slice(start, endOfBlock(code, start)))).cancels;
}

function scriptsAround(element: Element): NonNullable<ReturnType<typeof READ.get>> {
  let root: ParentNode = element;
  while (root.parent) root = root.parent;
  const known = READ.get(root);
  if (known) return known;
  const code = scriptsUnder(root)
    .map((script) => withBlankStrings(script.replace(STRING_OR_COMMENT, blank)))
    .join("\n");
  const starts = new Map(
    [...code.matchAll(DECLARATION)].map(({ 0: head, 1: name = "", index }) => [name, index + head.length]),
  );
  READ.set(root, { code, starts });
  return { code, starts };
}

/** `start` is just past an opening brace. */
function endOfBlock(code: string, start: number): number {
  let depth = 1;
  for (let at = start; at < code.length; at++) {
    depth += code[at] === "{" ? 1 : code[at] === "}" ? -1 : 0;
    if (depth === 0) return at;
  }
  return code.length;
}

/** What a callback returns is not what the function does. */
function withoutInnerFunctions(body: string): string {
  let [own, rest] = ["", body];
  for (let inner = INNER_FUNCTION.exec(rest); inner; inner = INNER_FUNCTION.exec(rest)) {
    own += `${rest.slice(0, inner.index)}{}`;
    rest = rest.slice(endOfBlock(rest, inner.index + inner[0].length) + 1);
  }
  return own + rest;
}
