// The components that ASP.NET AJAX sets up, with `$create(Type, {properties}, events, references, $get("id"))`.
import type { AnyNode } from "acorn";
import { elementIdIn, isBoolean, nameOf, propertyIn } from "./expressions.js";
import { callsTo, type Script } from "./parse.js";

export interface Component {
  /** Such as "Sys.UI._Timer". */
  readonly type: string;
  readonly elementId: string | undefined;
  readonly isEnabled: boolean;
  readonly properties: AnyNode | undefined;
}

export function componentsIn(script: Script): Component[] {
  return callsTo(script, "$create").map(({ args: [type, properties, , , element] }) => ({
    type: nameOf(type),
    elementId: elementIdIn(element),
    isEnabled: !isBoolean(propertyIn(properties, "enabled"), false),
    properties,
  }));
}
