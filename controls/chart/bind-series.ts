import { readField } from "../data/records.js";
import type { Series, XValue } from "./series.js";

/** Replaces the points of a series that names its fields. */
export function bindSeries(series: Series, records: readonly unknown[]): void {
  const { xValueMember, yValueMembers } = series;
  if (yValueMembers.trim() === "") return;
  const yFields = yValueMembers.split(",").map((field) => field.trim());
  const points = records.map((record) => ({
    xValue: xValueMember === "" ? null : toXValue(readField(record, xValueMember)),
    yValues: yFields.map((field) => toYValue(readField(record, field), field)),
  }));
  series.points.clear();
  for (const point of points) series.points.add(point);
}

function toXValue(value: unknown): XValue {
  if (value == null) return null;
  if (typeof value === "number" || value instanceof Date) return Number.isFinite(Number(value)) ? value : null;
  return typeof value === "bigint" ? Number(value) : String(value);
}

/** Numbers often arrive as text, as those of XML always do. */
function toYValue(value: unknown, field: string): number | null {
  if (value == null || String(value).trim() === "") return null;
  const number = typeof value === "object" ? Number.NaN : Number(value);
  if (Number.isNaN(number) && typeof value !== "number") {
    throw new TypeError(`A chart's y values must be numbers, but the field "${field}" holds "${String(value)}".`);
  }
  return Number.isFinite(number) ? number : null;
}
