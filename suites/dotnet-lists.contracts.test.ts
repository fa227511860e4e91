import { dotnet } from "control-contracts/dotnet";
import { describeControl } from "control-contracts/vitest";

// Whatever a stock class does is advice, so these suites fail only if the kit no longer reaches the laws of their kind.
// The advice itself is held by test/dotnet/stock-advice.slow.test.ts.
const BINDING = ["records-shown", "binding-twice-equals-once", "source-id-wins", "parameter-rebinds"];
const ITEMS = [...BINDING, "items-offered", "append-or-replace", "items-survive", "selection-agrees"];
const CHOICE = [
  ...ITEMS,
  "input-kept",
  "selection-as-declared",
  "change-event-exact",
  "choice-kept-without-view-state",
];
const CLICKS = [...ITEMS, "action-reaches-control", "event-raised-once"];

describeControl(dotnet("System.Web", "DropDownList"), { name: "System.Web.DropDownList", mustExercise: CHOICE });
describeControl(dotnet("System.Web", "ListBox"), { name: "System.Web.ListBox", mustExercise: CHOICE });
describeControl(dotnet("System.Web", "CheckBoxList"), { name: "System.Web.CheckBoxList", mustExercise: CHOICE });
describeControl(dotnet("System.Web", "RadioButtonList"), { name: "System.Web.RadioButtonList", mustExercise: CHOICE });
describeControl(dotnet("System.Web", "BulletedList"), { name: "System.Web.BulletedList", mustExercise: CLICKS });
