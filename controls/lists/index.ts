export { BulletedList, type BulletedListDisplayMode, type BulletStyle } from "./bulleted-list.js";
export { CheckBoxList, RadioButtonList } from "./button-lists.js";
export { ListControl, type ListControlEvents } from "./list-control.js";
export { ListItem, ListItemCollection } from "./list-item.js";
export { DropDownList, ListBox, type ListSelectionMode } from "./select-lists.js";
