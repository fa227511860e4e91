export { HierarchicalDataBoundControl } from "./hierarchical-data-bound-control.js";
export { HierarchyNode, NodeCollection, nodesUnder } from "./hierarchy-node.js";
export { Menu, type MenuEvents, type Orientation } from "./menu.js";
export { MenuItem } from "./menu-item.js";
export { NodeBinding } from "./node-binding.js";
export { SiteMapDataSource, type SiteMapNode } from "./site-map-data-source.js";
export { TreeNode, type TreeNodeSelectAction } from "./tree-node.js";
export { type TreeNodeTypes, TreeView, type TreeViewEvents } from "./tree-view.js";
export { XmlDataSource } from "./xml-data-source.js";
