export { BaseDataBoundControl, type DataBoundEvents } from "./base-data-bound-control.js";
export { CompositeDataBoundControl } from "./composite-data-bound-control.js";
export { ConversionError, convertValue, type DataType, dataTypeOf } from "./conversion.js";
export { DataBoundControl } from "./data-bound-control.js";
export { DataSourceControl, type DataSourceEvents, type SelectArguments } from "./data-source-control.js";
export { fieldList } from "./field-list.js";
export { formatValue } from "./format.js";
export { findNearestControl, requireNearestControl } from "./lookup.js";
export { ObjectDataSource } from "./object-data-source.js";
export { ControlParameter, Parameter } from "./parameters.js";
export { fieldNames, type FieldValues, readField, sameValue } from "./records.js";
export { parseSortExpression, sortRecords } from "./sorting.js";
export {
  Bind,
  type DataItemContainer,
  Eval,
  extractBoundValues,
  instantiate,
  type Template,
  type TemplateContent,
} from "./templates.js";
