// What the script of a TreeView does in the browser, which the client has to know without running it.
import { type Element, isTag } from "domhandler";
import { elementsUnder } from "../dom/dom.js";
import { elementIdIn, nameOf, stringIn } from "./expressions.js";
import { clickHandlersOf } from "./handlers.js";
import type { PageScripts } from "./page-scripts.js";
import { callsTo, type Script } from "./parse.js";

const SELECTED_CLASS = /_Data\.selected(?:HyperLink)?Class$/;

/** The hidden field that `TreeView_SelectNode(tree_Data, this, "node")` fills in, with its value. */
export function selectionSetBy(handler: Script): Record<string, string> | undefined {
  const [data, , node] = callsTo(handler, "TreeView_SelectNode")[0]?.args ?? [];
  const nodeId = stringIn(node);
  return nodeId ? { [nameOf(data).replace(/_Data$/, "_SelectedNode")]: nodeId } : undefined;
}

/** A TreeView puts a node's children right after the table that holds the link to expand them. */
export function isCollapsedBranch({ attribs: { id }, prev }: Element): boolean {
  if (!id?.endsWith("Nodes")) return false;
  const node = prev && !isTag(prev) ? prev.prev : prev;
  if (!node || !isTag(node)) return false;
  const toggles = elementsUnder(node)
    .flatMap(clickHandlersOf)
    .flatMap((handler) => callsTo(handler, "TreeView_ToggleNode"));
  return toggles.some(({ args }) => args.some((given) => (elementIdIn(given) ?? nameOf(given)) === id));
}

/**
 * A TreeView's script moves its highlight to the clicked node. After a partial postback that leaves the tree alone, only
 * a script engine would know where it is.
 */
export function classesMovedByScript(page: PageScripts): Set<string> {
  const settings = page.blocksMentioning("_Data.selected").flatMap(({ assignments }) => assignments);
  const highlights = settings.filter(({ name }) => SELECTED_CLASS.test(name));
  if (highlights.length === 0 || !page.mayCall("PageRequestManager._initialize")) return new Set();
  if (!page.mayCall("TreeView_SelectNode")) return new Set();
  return new Set(highlights.flatMap(({ value }) => stringIn(value)?.split(" ") ?? []));
}
