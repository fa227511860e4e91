import { dotnet } from "control-contracts/dotnet";
import { describeControl } from "control-contracts/vitest";

// Whatever a stock class does is advice, so these suites fail only if the kit no longer reaches the laws of their kind.
// The advice itself is held by test/dotnet/stock-advice.slow.test.ts.
const ROWS = ["records-shown", "parameter-rebinds", "rebuilt-from-state", "action-reaches-control"];
const PAGING = ["features-offered", "pages-hold-each-once", "page-in-range", "works-without-view-state"];
const WRITES = [
  "command-reaches-record",
  "save-writes-input",
  "cancel-writes-nothing",
  "unchanged-save",
  "writes-shown",
];
const VIEW = [...ROWS, ...PAGING, ...WRITES, "edit-follows-key"];
const GRID = [...VIEW, "sorting-orders", "selection-follows-key"];

describeControl(dotnet("System.Web", "GridView"), { name: "System.Web.GridView", mustExercise: GRID });
describeControl(dotnet("System.Web", "DetailsView"), { name: "System.Web.DetailsView", mustExercise: VIEW });
describeControl(dotnet("System.Web", "Repeater"), { name: "System.Web.Repeater", mustExercise: ROWS });
