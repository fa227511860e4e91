import { BulletedList, CheckBoxList, DropDownList, ListBox, RadioButtonList } from "control-contracts/controls";
import { describeControl } from "control-contracts/vitest";

// A control that stops offering a feature breaks no law, so each suite names the laws that its features must reach.
const ITEMS = ["items-offered", "append-or-replace", "settings-show", "selection-follows-code", "listener-finds-items"];
const VALIDATING = ["validates-events"];
const CHOICE = {
  capabilities: VALIDATING,
  mustExercise: [...ITEMS, "input-kept", "selection-as-declared", "change-event-exact"],
};
const LABELLED = { ...CHOICE, capabilities: [...VALIDATING, "accessible"] };
const CLICKS = { capabilities: VALIDATING, mustExercise: [...ITEMS, "action-reaches-control", "event-raised-once"] };
const PROMPTED = { items: [{ text: "Choose", value: "" }], appendDataBoundItems: true, autoPostBack: true };
const PARTS = ["changes-round-trip", "parts-survive", "binding-twice-equals-once"];

describeControl(() => new DropDownList(), CHOICE);
describeControl(() => new ListBox(), CHOICE);
describeControl(() => new CheckBoxList(), LABELLED);
describeControl(() => new RadioButtonList(), LABELLED);
describeControl(() => new BulletedList({ displayMode: "linkButton" }), CLICKS);
describeControl(() => new DropDownList(PROMPTED), {
  name: "DropDownList with a prompt",
  only: PARTS,
  mustExercise: PARTS,
});
describeControl(() => new RadioButtonList({ repeatColumns: 3 }), {
  name: "RadioButtonList in columns",
  capabilities: ["accessible"],
  only: ["no-crash", "items-offered", "tables-readable"],
});
