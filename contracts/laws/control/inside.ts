// Reads what a request showed of the control's inside.
import {
  changed,
  changedLines,
  Frame,
  nodesUnder,
  type Operation,
  readDocument,
  type SavedState,
  TREE,
  type TreeNode,
  type View,
  viewOf,
  type Violation,
  Visit,
} from "../kit.js";

/** For a visit that watches `TREE`. */
export const controlsIn = (frame: Frame): TreeNode[] => nodesUnder(frame.value<TreeNode>(TREE.as));

/** The control of that name as the previous request left it, which is what the visitor saw. */
export function asRendered({ rendering }: Visit, uniqueID: string): TreeNode | undefined {
  return rendering && controlsIn(rendering).find((node) => node.uniqueID === uniqueID);
}

/** The functions below read the results of these. */
export const RENDER_TWICE: readonly Operation[] = [
  { at: "saveStateComplete", do: "state", as: "before" },
  { at: "saveStateComplete", do: "render", as: "first" },
  { at: "saveStateComplete", do: "render", as: "second" },
  { at: "saveStateComplete", do: "state", as: "after" },
];

const cause = "render() changes the control. State has been saved by then, so do that work in onPreRender.";

export const statesAround = ({ last }: Visit): [SavedState, SavedState] => [last.value("before"), last.value("after")];

export function stateChange(visit: Visit): Violation | undefined {
  const [before, after] = statesAround(visit);
  const lines = changedLines(before.lines, after.lines);
  return lines.length > 0 ? { visit, detail: ["Rendering changed the state:", ...lines], cause } : undefined;
}

export function markupChange(visit: Visit): Violation | undefined {
  const first = visit.last.value<string>("first");
  const { threw, value: second } = visit.last.result("second");
  if (threw) return { visit, detail: ["The second rendering threw:", threw.message, ...threw.frames], cause };
  if (first === second) return undefined;
  const viewOfHtml = (html: unknown): View =>
    viewOf({ ...visit.opening.screen, document: readDocument(`<form>${String(html)}</form>`) });
  const changes = visit.run.changes(viewOfHtml(first), viewOfHtml(second));
  return changed({ visit, changes, detail: "The first rendering (-) and the second (+):", cause });
}
