export { DataList, type DataListEvents } from "./data-list.js";
export { DataPager, type PageableItemContainer } from "./data-pager.js";
export { ListView, type ListViewEvents } from "./list-view.js";
export type { InsertItemPosition } from "./paged-list.js";
export { DataPagerField, NextPreviousPagerField, NumericPagerField, type PagerEntry } from "./pager-fields.js";
export { Repeater } from "./repeater.js";
export { SelectableListControl } from "./selectable-list-control.js";
export { ItemCommandEventArgs, type ItemType, TemplatedItem } from "./templated-item.js";
export { type ItemTemplate, TemplatedListControl, type TemplatedListEvents } from "./templated-list-control.js";
