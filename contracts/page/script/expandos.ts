// The properties that ASP.NET's script gives to elements, which is how a validator gets its settings.
import type { AnyNode } from "acorn";
import { elementIdIn, nameOf, stringIn } from "./expressions.js";
import type { PageScripts } from "./page-scripts.js";
import { type Assignment, parseScript } from "./parse.js";

/** The properties by the element's id, and then by name in lower case. */
export type Expandos = ReadonlyMap<string, Readonly<Record<string, string>>>;

/** A page has `var v = document.all ? document.all["v"] : document.getElementById("v");` and then `v.name = "…";`. */
export function expandosOn(page: PageScripts): Expandos {
  const declarations = page.blocksMentioning("document.all").flatMap(({ assignments }) => assignments);
  const idsByVariable = new Map<string, string | undefined>();
  for (const { name, value } of declarations) {
    if (value.type === "ConditionalExpression" && nameOf(value.test) === "document.all")
      idsByVariable.set(name, elementIdIn(value.alternate));
  }
  if (idsByVariable.size === 0) return new Map();
  const assignments = page.blocks.flatMap((block) => parseScript(block).assignments);
  return collect(assignments, (owner) => idsByVariable.get(nameOf(owner)));
}

/** A partial reply gives all the properties of each validator that it renders anew, as the two sides of assignments. */
export function expandosAfter(
  earlier: Expandos | undefined,
  entries: readonly { readonly type: string; readonly id: string; readonly content: string }[],
): Expandos | undefined {
  const assignments = entries
    .filter(({ type }) => type === "expando")
    .flatMap(({ id: target, content: value }) => parseScript(`${target} = ${value}`).assignments);
  const given = collect(assignments, elementIdIn);
  return given.size === 0 ? earlier : new Map([...(earlier ?? []), ...given]);
}

function collect(assignments: readonly Assignment[], idOf: (owner: AnyNode) => string | undefined): Expandos {
  const expandos = new Map<string, Record<string, string>>();
  for (const { name, target, value } of assignments) {
    const id = target.type === "MemberExpression" ? idOf(target.object) : undefined;
    const property = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
    const text = stringIn(value);
    if (id && text !== undefined) expandos.set(id, { ...expandos.get(id), [property]: text });
  }
  return expandos;
}
