import { type Control, DataBoundMasterDetail } from "../../../controls/index.js";
import { type Contract, defineContract, example } from "../kit.js";
import { isOfKind } from "../support/kinds.js";
import { settingCases } from "../support/control-settings.js";
import { inheritsSetting, showsInAnotherMode } from "./excuses.js";
import { settingShows } from "../support/setting.js";

const settingsShow = example({
  says: "a text, style or layout setting shows on the page, in the state that its name promises",
  about: "a setting with one of ASP.NET's names",
  follows: ["records-shown", "items-offered", "features-offered", "properties-read-back"],
  cases: (subject) => subject.once(settingCases),
  check: settingShows,
  excuses: [showsInAnotherMode, inheritsSetting],
});

export const SettingsContract: Contract<Control> = defineContract<Control>({
  name: "Settings",
  appliesTo: (control) => isOfKind("data-bound")(control) || control instanceof DataBoundMasterDetail,
  laws: { "settings-show": settingsShow },
});
