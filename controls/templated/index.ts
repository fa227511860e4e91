export { Repeater } from "./repeater.js";
export { ItemCommandEventArgs, type ItemType, TemplatedItem } from "./templated-item.js";
export { type ItemTemplate, TemplatedListControl, type TemplatedListEvents } from "./templated-list-control.js";
