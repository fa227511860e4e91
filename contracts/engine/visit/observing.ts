// What a frame tells of the control under test, on any host.
import { contentRange } from "../../page/dom/screen.js";
import { type View, viewOf } from "../../page/dom/view.js";
import { type ControlHost, SUBJECT_REGION } from "../../hosts/control-host.js";
import type { Convention } from "../../hosts/description.js";
import type { Moment, Operation, Result, TreeNode } from "../../hosts/operations.js";
import { assume } from "./inconclusive.js";
import type { Run } from "./run.js";
import type { Frame, Visit } from "./visit.js";

export type ControlRun = Run<ControlHost>;
export type ControlVisit = Visit<ControlHost>;

export const TREE = { do: "tree", as: "tree" } as const satisfies Operation;

/** Reads a member at the end of each request, under its own name. */
export function get(member: string, fields?: readonly string[]): Operation {
  return { do: "get", path: member.split("."), as: member, ...(fields && { fields }) };
}

export function set(member: string, value: unknown, at: Moment, only?: Operation["only"]): Operation {
  return { do: "set", path: [member], value, at, ...(only && { only }) };
}

export function call(method: string, at: Moment, only?: Operation["only"]): Operation {
  return { do: "call", path: [method], at, ...(only && { only }) };
}

/** The result of a named operation in the frame's request. */
export function resultIn({ seen }: Frame, name: string): Result {
  const result = seen?.results[name];
  assume(result);
  return result;
}

/** The value that a named operation gave. */
export function valueIn<Value = unknown>(frame: Frame, name: string): Value {
  const { value, threw } = resultIn(frame, name);
  assume(!threw, `asking the control for its ${name} threw ${threw?.message}`);
  return value as Value;
}

/** For a visit that watches `TREE`. */
export function treeIn(frame: Frame): TreeNode {
  return valueIn<TreeNode>(frame, TREE.as);
}

/** What the control itself shows, without its siblings. */
export function ownView({ screen }: Pick<Frame, "screen">): View {
  return viewOf(screen, SUBJECT_REGION);
}

export function ownHtml({ screen: { document } }: Frame): string {
  const region = document.elementsById.get(SUBJECT_REGION);
  return region ? document.html.slice(...contentRange(document.html, region)) : "";
}

export function isConvention({ host }: ControlRun, convention: Convention): boolean {
  return host.description.conventions.includes(convention);
}
