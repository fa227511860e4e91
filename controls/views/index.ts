export { DetailsView } from "./details-view.js";
export type { SortDirection, ViewMode, WritingEventArgs, WrittenEventArgs } from "./events.js";
export { FormView } from "./form-view.js";
export { GridView, type GridViewEvents } from "./grid-view.js";
export type { DataKey } from "./keys.js";
export { RecordView } from "./record-view.js";
export type { SingleRecordViewEvents } from "./single-record-view.js";
export { ViewRow } from "./view-row.js";
