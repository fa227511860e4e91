// Parses script with acorn, and lists what it calls and assigns. No script is ever run.
import { type AnyNode, type Options, parse } from "acorn";
import { parse as parseLoosely } from "acorn-loose";
import { full, recursive } from "acorn-walk";
import { nameOf, stringIn } from "./expressions.js";

export interface Call {
  /** Such as "document.getElementById". */
  readonly name: string;
  readonly args: readonly AnyNode[];
  readonly isNew: boolean;
}

export interface Assignment {
  /** Such as "this.disabled". */
  readonly name: string;
  readonly target: AnyNode;
  readonly value: AnyNode;
}

/** A script block, or the body of a handler. The lists include functions, and text that is given to `setTimeout`. */
export interface Script {
  /** False if it has a syntax error, or is too large to parse. The lists then hold only what could be made out. */
  readonly isComplete: boolean;
  /** Those at the top level. */
  readonly statements: readonly AnyNode[];
  /** In the order of the text. */
  readonly nodes: readonly AnyNode[];
  readonly calls: readonly Call[];
  readonly assignments: readonly Assignment[];
}

/** A handler may return, and a module may import and await. Only in a plain script does `<!--` start a comment. */
const OPTIONS: Options = {
  ecmaVersion: "latest",
  sourceType: "script",
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowAwaitOutsideFunction: true,
};
const MAX_LENGTH = 2_000_000;
/** acorn counts the lines before each error that it meets, so reading broken script can take quadratic time. */
const MAX_BROKEN_LENGTH = 20_000;
/** Characters of script to keep. A syntax tree takes about twenty times its text. */
const CACHE_CAPACITY = 2 * MAX_LENGTH;

const EMPTY: Script = { isComplete: true, statements: [], nodes: [], calls: [], assignments: [] };
const UNREADABLE: Script = { ...EMPTY, isComplete: false };

/** Nearly all the pages of a run have the same few scripts. The result depends on the text alone, so runs share it. */
const cache = new Map<string, Script>();
let cachedLength = 0;

export function parseScript(text: string | undefined): Script {
  if (!text) return EMPTY;
  if (text.length > MAX_LENGTH) return UNREADABLE;
  // It is copied because a piece of a page's text would keep the whole page in memory.
  return cache.get(text) ?? parseIntoCache(structuredClone(text));
}

function parseIntoCache(text: string): Script {
  const script = parseStrictly(text) ?? parseBroken(text) ?? UNREADABLE;
  if (cachedLength + text.length > CACHE_CAPACITY) {
    cache.clear();
    cachedLength = 0;
  }
  cache.set(text, script);
  cachedLength += text.length;
  return script;
}

function parseStrictly(text: string): Script | undefined {
  return unlessMalformed(() => scriptOf(parse(text, OPTIONS).body, true));
}

function parseBroken(text: string): Script | undefined {
  if (text.length > MAX_BROKEN_LENGTH) return undefined;
  return unlessMalformed(() => scriptOf(parseLoosely(text, OPTIONS).body, false));
}

/** Besides its syntax errors, a script may be nested deeply enough to overflow the stack. */
function unlessMalformed(read: () => Script): Script | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function scriptOf(body: readonly AnyNode[], isComplete: boolean): Script {
  const statements = reachable(body);
  const own: AnyNode[] = [];
  for (const statement of statements) full(statement, (node) => own.push(node));
  const nodes = own.sort((left, right) => left.start - right.start).flatMap((node) => [node, ...deferredBy(node)]);
  return { isComplete, statements, nodes, calls: nodes.flatMap(callIn), assignments: nodes.flatMap(assignmentIn) };
}

/** ASP.NET appends its own call to the author's handler, even after a `return`, where it cannot run. */
function reachable(body: readonly AnyNode[]): AnyNode[] {
  const statements = body.map(withoutLabel).filter(({ type }) => type !== "EmptyStatement");
  const end = statements.findIndex(({ type }) => type === "ReturnStatement");
  return end < 0 ? statements : statements.slice(0, end + 1);
}

/** The "javascript:" that starts many handlers is a label. */
function withoutLabel(statement: AnyNode): AnyNode {
  return statement.type === "LabeledStatement" ? withoutLabel(statement.body) : statement;
}

/** An input that posts back by itself does so with `setTimeout('__doPostBack(…)', 0)`. */
function deferredBy(node: AnyNode): readonly AnyNode[] {
  const isTimeout = node.type === "CallExpression" && endsInName(nameOf(node.callee), "setTimeout");
  return isTimeout ? parseScript(stringIn(node.arguments[0])).nodes : [];
}

function callIn(node: AnyNode): Call[] {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return [];
  return [{ name: nameOf(node.callee), args: node.arguments, isNew: node.type === "NewExpression" }];
}

function assignmentIn(node: AnyNode): Assignment[] {
  if (node.type === "AssignmentExpression") return [{ name: nameOf(node.left), target: node.left, value: node.right }];
  if (node.type !== "VariableDeclarator" || !node.init) return [];
  return [{ name: nameOf(node.id), target: node.id, value: node.init }];
}

function endsInName(path: string, name: string): boolean {
  return path.endsWith(name) && (path.length === name.length || path.at(-name.length - 1) === ".");
}

/** The calls of a function, on whatever object: "confirm" finds `window.confirm()` too. */
export function callsTo({ calls }: Script, name: string): Call[] {
  return calls.filter((call) => endsInName(call.name, name));
}

/** The assignments to a variable, or to a property of that name on whatever object. */
export function assignmentsTo({ assignments }: Script, name: string): Assignment[] {
  return assignments.filter((assignment) => endsInName(assignment.name, name));
}

/**
 * Each expression that a handler or a function with these statements may return. It has `undefined` for a bare
 * `return`, and if the statements may run to their end.
 */
export function returnedBy(body: readonly AnyNode[]): (AnyNode | undefined)[] {
  const statements = reachable(body);
  const returned: (AnyNode | undefined)[] = statements.at(-1)?.type === "ReturnStatement" ? [] : [undefined];
  for (const statement of statements) {
    recursive(statement, undefined, {
      ReturnStatement: ({ argument }) => returned.push(argument ?? undefined),
      // What a callback returns is not what the function around it returns.
      Function: () => {},
    });
  }
  return returned;
}
