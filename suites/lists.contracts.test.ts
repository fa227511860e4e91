import { BulletedList, CheckBoxList, DropDownList, ListBox, RadioButtonList } from "control-contracts/controls";
import { describeControl } from "control-contracts/vitest";

describeControl(() => new DropDownList());
describeControl(() => new ListBox());
describeControl(() => new CheckBoxList());
describeControl(() => new RadioButtonList());
describeControl(() => new BulletedList({ displayMode: "linkButton" }));
