import type { ControlHost } from "../../hosts/control-host.js";
import { type RowFrame, RowVisit } from "./row-visit.js";

/** What the laws of controls call a visit to rows, and its frames. */
export type RecordVisit = RowVisit<ControlHost>;
export const RecordVisit = RowVisit<ControlHost>;
export type RecordFrame = RowFrame;
