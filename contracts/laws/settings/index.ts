import type { Control } from "../../../controls/core/control.js";
import { DataBoundMasterDetail } from "../../../controls/master-detail/data-bound-master-detail.js";
import { type Contract, defineContract } from "../../define/contract.js";
import type { Case } from "../../engine/cases/cases.js";
import { attempt } from "../../engine/visit/attempt.js";
import { controlLaw } from "../support/controls.js";
import { isOfKind } from "../support/kinds.js";
import type { ControlRun } from "../support/old-shape.js";
import { assumeUnshrunk, settingCases, settingNamed } from "./control-settings.js";
import { ignoredSetting, memberOf, type Setting } from "./setting.js";

const ITSELF = { path: [] };

const settingsShow = controlLaw({
  says: "a text, style or layout setting shows on the page, in the state that its name promises",
  needs: "a setting with one of ASP.NET's names",
  follows: ["records-shown", "items-offered", "features-offered", "properties-read-back"],
  weight: 0,
  cases: (_, run) => run.once(settingCases),

  async checkCase(run, given) {
    await assumeUnshrunk(run, given);
    const setting = settingNamed(given.variant);
    const ignored = await ignoredSetting(run, given, ITSELF, setting);
    if (!ignored || (await showsInSomeMode(run, given, setting))) return undefined;
    // A subclass that draws itself in its own way may mean to drop what it inherits.
    return { ...ignored, isAdvice: !run.host.description.ownMembers?.includes(memberOf(setting)) };
  },
});

/** A control may have a switch of its own for the part that the setting is about. */
async function showsInSomeMode(run: ControlRun, given: Case, setting: Setting): Promise<boolean> {
  for (const { properties } of await run.host.setups()) {
    if (!properties) continue;
    const setup = { ...given.setup, properties: { ...given.setup.properties, ...properties } };
    if (await attempt(async () => !(await ignoredSetting(run, { ...given, setup }, ITSELF, setting)))) return true;
  }
  return false;
}

export const SettingsContract: Contract<Control> = defineContract<Control>({
  name: "Settings",
  appliesTo: (control) => isOfKind("data-bound")(control) || control instanceof DataBoundMasterDetail,
  laws: { "settings-show": settingsShow },
});
