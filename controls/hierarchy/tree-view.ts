import { oneOf, wholeNumber } from "../core/errors.js";
import type { builtInEvents } from "../core/events.js";
import type { HtmlWriter } from "../core/html-writer.js";
import { applyOptions, type Options } from "../core/options.js";
import type { PostBackDataHandler, PostBackEventHandler, PostData } from "../core/post-data.js";
import { Style } from "../core/style.js";
import type { DataBoundEvents } from "../data/base-data-bound-control.js";
import { HierarchicalDataBoundControl } from "./hierarchical-data-bound-control.js";
import { type NodeCollection, nodesUnder } from "./hierarchy-node.js";
import { nodesByKey } from "./node-keys.js";
import { TreeNode } from "./tree-node.js";
import { checkBoxName, SELECT, TOGGLE, TreeRenderer } from "./tree-renderer.js";

const NODE_TYPES = ["none", "root", "parent", "leaf", "all"] as const;
export type TreeNodeTypes = (typeof NODE_TYPES)[number];

export interface TreeViewEvents extends DataBoundEvents {
  selectedNodeChanged: { readonly node: TreeNode };
  treeNodeExpanded: { readonly node: TreeNode };
  treeNodeCollapsed: { readonly node: TreeNode };
  treeNodeCheckChanged: { readonly node: TreeNode };
  treeNodeDataBound: { readonly node: TreeNode };
}

/**
 * Nodes that a visitor can expand, select and tick. Expanding posts back, and collapsed nodes' children are not sent.
 */
export class TreeView
  extends HierarchicalDataBoundControl<TreeNode>
  implements PostBackDataHandler, PostBackEventHandler
{
  declare readonly eventTypes: TreeViewEvents;
  declare readonly [builtInEvents]: TreeViewEvents;
  /** The posted state of each box whose node has not been found yet, by key. */
  readonly #postedChecks = new Map<string, boolean>();
  readonly #changedChecks: string[] = [];

  constructor(options?: Options<TreeView>) {
    super();
    applyOptions(this, options);
  }

  /** ASP.NET's name for `roots`. */
  get nodes(): NodeCollection<TreeNode> {
    return this.roots;
  }
  get checkedNodes(): readonly TreeNode[] {
    return nodesUnder(this.currentRoots).filter((node) => node.checked);
  }

  /** How many levels are expanded at first. Default: -1, for all. */
  get expandDepth(): number {
    return this.viewState.get("expandDepth", -1);
  }
  set expandDepth(value: number) {
    this.viewState.set("expandDepth", wholeNumber("expandDepth", value, -1));
  }
  get showLines(): boolean {
    return this.viewState.get("showLines", false);
  }
  set showLines(value: boolean) {
    this.viewState.set("showLines", value);
  }
  get showExpandCollapse(): boolean {
    return this.viewState.get("showExpandCollapse", true);
  }
  set showExpandCollapse(value: boolean) {
    this.viewState.set("showExpandCollapse", value);
  }
  get showCheckBoxes(): TreeNodeTypes {
    return this.viewState.get<TreeNodeTypes>("showCheckBoxes", "none");
  }
  set showCheckBoxes(value: TreeNodeTypes) {
    this.viewState.set("showCheckBoxes", oneOf("showCheckBoxes", value, NODE_TYPES));
  }
  /** The name of the link that expands a node, with "{0}" for the node's text. */
  get expandImageToolTip(): string {
    return this.viewState.get<string>("expandImageToolTip", "Expand {0}");
  }
  set expandImageToolTip(value: string) {
    this.viewState.set("expandImageToolTip", value);
  }
  get collapseImageToolTip(): string {
    return this.viewState.get<string>("collapseImageToolTip", "Collapse {0}");
  }
  set collapseImageToolTip(value: string) {
    this.viewState.set("collapseImageToolTip", value);
  }
  /** The name of a link with which a screen reader passes over the tree, or "" for none. */
  get skipLinkText(): string {
    return this.viewState.get<string>("skipLinkText", "Skip Navigation Links.");
  }
  set skipLinkText(value: string) {
    this.viewState.set("skipLinkText", value);
  }
  get nodeStyle(): Style {
    return this.viewState.part("nodeStyle", () => new Style());
  }
  get selectedNodeStyle(): Style {
    return this.viewState.part("selectedNodeStyle", () => new Style());
  }

  expandAll(): void {
    for (const root of this.currentRoots) root.expandAll();
  }
  collapseAll(): void {
    for (const root of this.currentRoots) root.collapseAll();
  }

  /**
   * The tree's own field lists the boxes that were shown, because one that is unticked posts no more than one that is
   * hidden.
   */
  loadPostData(key: string, form: PostData): boolean {
    for (const shown of form.get(key)?.split(" ") ?? [])
      this.#postedChecks.set(shown, form.has(checkBoxName(this, shown)));
    this.#applyChecks(this.roots);
    return this.#changedChecks.length + this.#postedChecks.size > 0;
  }

  raisePostDataChangedEvent(): void {
    // Without view state, the nodes may not have existed until now.
    const nodes = this.#applyChecks(this.currentRoots);
    for (const key of this.#changedChecks) {
      const node = nodes.get(key);
      if (node) this.emit("treeNodeCheckChanged", { node });
    }
  }

  raisePostBackEvent(argument: string): void {
    const node = nodesByKey(this.currentRoots).get(argument.slice(1));
    if (node && argument.startsWith(TOGGLE)) this.#expand(node, !node.expanded);
    if (!node || !argument.startsWith(SELECT)) return;
    if (node.selectAction === "selectExpand" && !node.expanded && node.children.length > 0) this.#expand(node, true);
    if (node.selected) return;
    node.select();
    this.emit("selectedNodeChanged", { node });
  }

  protected override get tagName(): string {
    return "div";
  }
  protected override createNode(): TreeNode {
    return new TreeNode();
  }
  protected override onNodeDataBound(node: TreeNode): void {
    this.emit("treeNodeDataBound", { node });
  }
  protected override renderContents(writer: HtmlWriter): void {
    new TreeRenderer(this, writer).render();
  }

  #expand(node: TreeNode, expanded: boolean): void {
    node.expanded = expanded;
    this.emit(expanded ? "treeNodeExpanded" : "treeNodeCollapsed", { node });
  }

  #applyChecks(roots: Iterable<TreeNode>): Map<string, TreeNode> {
    const nodes = nodesByKey(roots);
    for (const [key, checked] of this.#postedChecks) {
      const node = nodes.get(key);
      if (!node) continue;
      this.#postedChecks.delete(key);
      if (node.checked === checked) continue;
      node.checked = checked;
      this.#changedChecks.push(key);
    }
    return nodes;
  }
}
