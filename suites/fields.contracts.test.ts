import { DataControlFieldContract } from "control-contracts";
import {
  Bind,
  BoundField,
  ButtonField,
  CheckBox,
  CheckBoxField,
  CommandField,
  Eval,
  HyperLinkField,
  ImageField,
  TemplateField,
  TextBox,
} from "control-contracts/controls";
import { describeContract } from "control-contracts/vitest";

const SEARCH_URL = { dataNavigateUrlFields: ["name"], dataNavigateUrlFormatString: "find?q={0}" };
const TEMPLATES = { itemTemplate: () => Eval("name"), editItemTemplate: () => new TextBox({ text: Bind("name") }) };
const offer = () => [new TextBox({ text: Bind("name") }), new CheckBox({ text: "In stock", checked: Bind("inStock") })];

// A control that stops offering a feature breaks no law, so each suite names the laws that its features must reach.
const SHOWING = ["field-settings-show", "field-changes-show"];
const EDITING = [...SHOWING, "extracts-what-was-bound", "extracts-input"];
const ACCESSIBLE = { capabilities: ["accessible"] };
const VALUES = { ...ACCESSIBLE, mustExercise: [...EDITING, "read-only-respected", "extracts-what-is-shown"] };

describeContract(
  DataControlFieldContract,
  () => new BoundField({ dataField: "name", dataFormatString: "({0})", nullDisplayText: "unnamed" }),
  { ...ACCESSIBLE, mustExercise: [...VALUES.mustExercise, "shows-null", "shows-format"] },
);
describeContract(DataControlFieldContract, () => new CheckBoxField({ dataField: "inStock" }), VALUES);
describeContract(DataControlFieldContract, () => new ButtonField({ dataTextField: "name", commandName: "Select" }), {
  mustExercise: SHOWING,
});
describeContract(DataControlFieldContract, () => new ButtonField({ text: "Buy" }), {
  name: "ButtonField with a fixed text",
  only: ["no-crash"],
});
describeContract(
  DataControlFieldContract,
  () => new CommandField({ showEditButton: true, showDeleteButton: true, showInsertButton: true }),
  { mustExercise: SHOWING },
);
describeContract(DataControlFieldContract, () => new HyperLinkField({ dataTextField: "name", ...SEARCH_URL }), {
  mustExercise: SHOWING,
});
describeContract(
  DataControlFieldContract,
  () => new ImageField({ dataImageUrlField: "name", dataImageUrlFormatString: "images/{0}.png" }),
  VALUES,
);
describeContract(DataControlFieldContract, () => new TemplateField(TEMPLATES), { mustExercise: EDITING });
describeContract(DataControlFieldContract, () => new TemplateField({ headerText: "Offer", editItemTemplate: offer }), {
  ...ACCESSIBLE,
  name: "TemplateField with a header",
  only: ["inputs-named"],
});
describeContract(DataControlFieldContract, () => new BoundField({ nullDisplayText: "none" }), {
  name: "BoundField with no dataField",
  data: [{ id: 1 }],
  only: ["no-crash"],
});
describeContract(DataControlFieldContract, () => new BoundField({ dataField: "address" }), {
  name: "BoundField with line breaks",
  data: [{ id: 1, address: "1 High Street\nYork" }],
  only: ["extracts-what-was-bound", "unchanged-save"],
});
