// Short ways to write the usual operations.
import type { Moment, Operation } from "../../hosts/operations.js";

export const TREE = { do: "tree", as: "tree" } as const satisfies Operation;

/** Reads a member at the end of each request, under its own name. */
export function get(member: string, fields?: readonly string[]): Operation {
  return { do: "get", path: member.split("."), as: member, ...(fields && { fields }) };
}

export function set(member: string, value: unknown, at: Moment, only?: Operation["only"]): Operation {
  return { do: "set", path: member.split("."), value, at, ...(only && { only }) };
}

export function call(method: string, at: Moment, only?: Operation["only"]): Operation {
  return { do: "call", path: [method], at, ...(only && { only }) };
}

export function callWith(method: string, args: readonly unknown[], at: Moment): Operation {
  return { do: "call", path: method.split("."), args, at };
}
