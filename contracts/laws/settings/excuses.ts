import { attempt, type ControlSubject, type Violation } from "../kit.js";
import { memberOf, type SettingCase, settingShows } from "../support/setting.js";

/** A control may have a switch of its own for the part that the setting is about. */
export async function showsInAnotherMode(
  found: Violation,
  subject: ControlSubject,
  given: SettingCase,
): Promise<Violation | undefined> {
  for (const { properties } of await subject.host.setups()) {
    if (!properties) continue;
    const setup = { ...given.setup, properties: { ...given.setup.properties, ...properties } };
    if (await attempt(async () => !(await settingShows(subject, { ...given, setup })))) return undefined;
  }
  return found;
}

/** A subclass that draws itself in its own way may mean to drop what it inherits. */
export function inheritsSetting(found: Violation, { host }: ControlSubject, { setting }: SettingCase): Violation {
  return host.description.ownMembers?.includes(memberOf(setting)) ? found : { ...found, isAdvice: true };
}
