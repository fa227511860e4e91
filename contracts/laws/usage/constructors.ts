// Reads the source of a user's class, since types are gone at run time.
import type { AnyNode, FunctionExpression } from "acorn";
import { callsTo, parseScript } from "../kit.js";

type Parsed = ReturnType<typeof parseScript>;

/**
 * Whether the constructor takes options and does nothing with them but hand them on. One that reads or keeps them may
 * take any shape, which only its type would tell.
 */
export function takesProperties(type: unknown): boolean {
  if (typeof type !== "function") return false;
  const base: unknown = Object.getPrototypeOf(type);
  const script = parseClass(type);
  const declared = constructorIn(script);
  if (!declared) return takesProperties(base);
  const name = nameOfOptions(declared);
  if (name === undefined) return false;

  const { start, end } = declared.body;
  const inBody = script.nodes.filter((node) => node.start >= start && node.end <= end);
  const uses = inBody.filter((node) => node.type === "Identifier" && node.name === name);
  const toBase = inBody.flatMap(soleArgumentOfSuper).filter((argument) => uses.includes(argument));
  const applied = callsTo(script, "applyOptions").flatMap(({ args }) =>
    args[0]?.type === "ThisExpression" ? args.slice(1) : [],
  );
  if (!uses.every((use) => toBase.includes(use) || applied.includes(use))) return false;
  // A base class whose constructor has no parameter drops whatever it is handed.
  return toBase.length === 0 || takesProperties(base) || constructorIn(parseClass(base))?.params.length === 0;
}

/** The brackets make an expression of a class that has no name. */
const parseClass = (type: unknown): Parsed => parseScript(`(${String(type)})`);

/** The one that the class declares itself. */
function constructorIn({ statements: [statement] }: Parsed): FunctionExpression | undefined {
  if (statement?.type !== "ExpressionStatement" || statement.expression.type !== "ClassExpression") return undefined;
  const methods = statement.expression.body.body.filter((member) => member.type === "MethodDefinition");
  return methods.find(({ kind }) => kind === "constructor")?.value;
}

/** The only parameter, if its name is "options" or ends so. It may have a default. */
function nameOfOptions({ params: [first, ...more] }: FunctionExpression): string | undefined {
  const parameter = first?.type === "AssignmentPattern" ? first.left : first;
  const isOptions = more.length === 0 && parameter?.type === "Identifier" && /[oO]ptions$/.test(parameter.name);
  return isOptions ? parameter.name : undefined;
}

function soleArgumentOfSuper(node: AnyNode): AnyNode[] {
  const isSuper = node.type === "CallExpression" && node.callee.type === "Super";
  return isSuper && node.arguments.length === 1 ? node.arguments : [];
}
