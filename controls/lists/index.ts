export { BulletedList, type BulletedListDisplayMode, type BulletStyle } from "./bulleted-list.js";
export { CheckBoxList, RadioButtonList } from "./button-lists.js";
export { InputList } from "./input-list.js";
export { ListControl, type ListControlEvents } from "./list-control.js";
export { ListItem, ListItemCollection } from "./list-item.js";
export type { RepeatDirection } from "./repeat-grid.js";
export { DropDownList, ListBox, type ListSelectionMode } from "./select-lists.js";
