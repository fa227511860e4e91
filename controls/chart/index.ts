export { Chart } from "./chart.js";
export { type Axis, ChartArea } from "./chart-area.js";
export { type ChartCollection, type ChartType, DataPoint, Series, type XValue } from "./series.js";
