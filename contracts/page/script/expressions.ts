// What an expression says, where the script writes it out and does not compute it.
import type { AnyNode } from "acorn";

type Expression = AnyNode | null | undefined;

/** A variable, or a path such as "document.body.style". A computed part is empty: `find().style` gives ".style". */
export function nameOf(node: Expression): string {
  switch (node?.type) {
    case "Identifier":
      return node.name;
    case "ThisExpression":
      return "this";
    case "MemberExpression":
      return `${nameOf(node.object)}.${keyOf(node.property, node.computed)}`;
    case "SequenceExpression":
      // Compilers write an imported name as `(0, module.name)`.
      return nameOf(node.expressions.at(-1));
    default:
      return "";
  }
}

function keyOf(key: AnyNode, isComputed: boolean): string {
  return writtenValue(key) ?? (isComputed ? "" : nameOf(key));
}

/** The text of a string in any kind of quotes. */
export function stringIn(node: Expression): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** A string, a number, a boolean or `null`, as the text that a form field would hold if it were given it. */
export function writtenValue(node: Expression): string | undefined {
  return node?.type === "Literal" && !node.regex ? String(node.value ?? "") : stringIn(node);
}

export function isBoolean(node: Expression, value: boolean): boolean {
  return node?.type === "Literal" && node.value === value;
}

/** The items of an array, with "" for one that is computed. */
export function listIn(node: Expression): string[] | undefined {
  return node?.type === "ArrayExpression" ? node.elements.map((item) => writtenValue(item) ?? "") : undefined;
}

/** What an object such as `{"enabled": false}` has under a key. */
export function propertyIn(node: Expression, key: string): AnyNode | undefined {
  const properties = node?.type === "ObjectExpression" ? node.properties.filter((one) => one.type === "Property") : [];
  return properties.findLast((property) => keyOf(property.key, property.computed) === key)?.value;
}

/** The id in `document.getElementById("id")` or `$get("id")`. */
export function elementIdIn(node: Expression): string | undefined {
  if (node?.type !== "CallExpression") return undefined;
  return ["document.getElementById", "$get"].includes(nameOf(node.callee)) ? stringIn(node.arguments[0]) : undefined;
}
