export { BoundField } from "./bound-field.js";
export { ButtonField } from "./button-field.js";
export { CheckBoxField } from "./check-box-field.js";
export { CommandField } from "./command-field.js";
export { type CellType, DataControlField, type RowState } from "./data-control-field.js";
export { DataControlFieldCell } from "./field-cells.js";
export { HyperLinkField } from "./hyper-link-field.js";
export { ImageField } from "./image-field.js";
export { TemplateField } from "./template-field.js";
