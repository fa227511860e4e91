export { DetailsView } from "./details-view.js";
export type { Entry as ViewEntry } from "./draft.js";
export type {
  CancelEventArgs,
  PageEventArgs,
  SortDirection,
  SortEventArgs,
  ViewCommandEventArgs,
  ViewMode,
  WritingEventArgs,
  WrittenEventArgs,
} from "./events.js";
export { FormView } from "./form-view.js";
export { GridView, type GridViewEvents } from "./grid-view.js";
export type { DataKey } from "./keys.js";
export type { Layout as ViewLayout } from "./layout.js";
export { type CommandTarget, RecordView } from "./record-view.js";
export type { SingleRecordViewEvents } from "./single-record-view.js";
export { type RowType, ViewRow } from "./view-row.js";
